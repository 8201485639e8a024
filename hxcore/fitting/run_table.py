"""A table of measured runs: two flows and four temperatures in each row."""

import os
from collections.abc import Iterable
from typing import Unpack

from hxcore.errors import InputError, listed, shown
from hxcore.reading.columns import Columns, read_columns
from hxcore.reading.header_words import words_of
from hxcore.reading.headers import Column
from hxcore.reading.kinds import FLOW, PRESSURE, TEMPERATURE
from hxcore.reading.numbers import starts_with_number
from hxcore.reading.other_columns import direction_in, name_unused
from hxcore.reading.table import TableOptions

MOST_RUNS, MOST_READINGS = 5000, 50_000
#: A column that has one of these words, and only those that follow, describes the rig.
_OF_THE_RIG = {
    "direction", "arrangement", "configuration", "config", "exchanger", "rig", "hairpins", "legs",
    "length", "insert", "fluid", "concentration", "glycol", "annulus", "tube", "pattern", "mode",
}  # fmt: skip
_BESIDE = set(words_of("flow type name id no hot cold inner side stream in leg m mm ft % wt vol"))

_OF_A_STREAM = "water oil air fluid liquid side stream measured average"


def _columns(side: str) -> list[Column]:
    letter = side[0]
    symbols = (
        f"{symbol} {name}" for symbol in ("m", "mdot", "m dot", "v") for name in (side, letter)
    )
    flows = ", ".join([side, f"{side} inlet flow", *symbols])
    words = f"{_OF_A_STREAM} flow rate mass volume"
    columns = [Column(f"{side} flow", FLOW, flows, required=False, qualifiers=words)]
    for end, short in ("inlet", "in"), ("outlet", "out"):
        # Numbered ends are left out: Tc1 is the inlet in some books and the outlet in others.
        names = (
            f"t {letter} {short}, t {letter} {short[0]}, t {side} {short}, t {short} {side}, "
            f"t {side} {end}, t {end} {side}, t {letter} {end}, t {end} {letter}"
        )
        words = f"{_OF_A_STREAM} temperature"
        columns.append(Column(f"{side} {end}", TEMPERATURE, names, qualifiers=words))
    return columns


COLUMNS = (
    Column("run", aliases="run no, test, test no, trial, no, date, day, time", required=False),
    *_columns("hot"),
    *_columns("cold"),
)
#: Where the hot stream condenses, its pressure may stand for its temperatures.
_CONDENSING = (
    COLUMNS[0],
    Column(
        "hot flow",
        FLOW,
        "hot, m hot, steam flow, condensate flow, condensate",
        required=False,
        qualifiers="flow rate mass steam",
    ),
    *(
        one._replace(required=False, aliases=f"{one.aliases}, {more}")
        for one, more in zip(
            COLUMNS[2:4],
            (
                "hot temperature, steam temperature, steam inlet, t steam, saturation temperature",
                "condensate temperature, steam outlet, condensate outlet",
            ),
            strict=True,
        )
    ),
    Column("hot pressure", PRESSURE, "steam pressure, p steam, p hot, hot inlet pressure", False),
    *_columns("cold"),
)


def read_run_table(
    path: str | os.PathLike[str],
    *,
    condensing: bool = False,
    may_idle: bool = False,
    **options: Unpack[TableOptions],
) -> Columns:
    """Read the runs, leaving out a bad row with a warning. Errors do not name the file."""
    wanted = _CONDENSING if condensing else COLUMNS
    if may_idle:
        idle = {"allow_zero": True, "allow_negative": True}
        wanted = tuple(one._replace(**idle) if one.kind is FLOW else one for one in wanted)  # type: ignore[arg-type]
    table = read_columns(path, wanted, **options)
    if not {"hot flow", "cold flow"} & table.values.keys():
        raise InputError(
            "no column gives a flow, and a duty needs one. Add 'hot flow [kg/h]' or "
            "'cold flow [L/min]', or point to the column with `columns`."
        )
    if len(table.row_numbers) > (most := MOST_READINGS if may_idle else MOST_RUNS):
        raise InputError(
            f"it has {len(table.row_numbers):,} runs, and the limit is {most:,}. "
            "Average each steady period into one row."
        )
    table.texts["direction"] = _direction(table)
    unread = table.reading.unread_columns
    if condensing or not unread or {"hot flow", "cold flow"} <= table.values.keys():
        weighty = "steam|hot|pressure|condens" if condensing else "fluid|arrang|direction"
        named = (one for one, cells in table.unread if not any(map(direction_in, cells.values())))
        warnings = name_unused(named, weighty=weighty, harmless="time|day|hour|week|month|date")
    else:
        warnings = [
            f"not used: {listed(map(shown, unread[:8]))}. "
            "If the other flow is among them, point to its column."
        ]
    return table._replace(warnings=(*table.warnings, *warnings))


def _direction(table: Columns) -> tuple[str, ...]:
    """The direction that the table states for each run, or "". Runs of two rigs are refused."""
    labelled = [(header, table.labels(cells)) for header, cells in table.unread]
    found: set[str] = set()
    for header, labels in (*labelled, ("run", list(table.texts.get("run", ())))):
        stated = {direction for label in set(labels) if (direction := direction_in(label))}
        words, kinds = set(words_of(header)), {label.casefold(): label for label in labels if label}
        is_of_rig = (words & _OF_THE_RIG and words <= _OF_THE_RIG | _BESIDE) or direction_in(header)
        # Numbers under "tube flow" are readings.
        is_reading = words & {"tube", "annulus", "fluid"} and all(map(starts_with_number, kinds))
        found |= stated
        if len(found) > 1 or (is_of_rig and not is_reading and _differ(kinds.values())):
            what = "two directions" if len(found) > 1 else "more than one set-up"
            where = f"column {shown(header)}" if header else "the table"
            raise InputError(
                f"the runs have {what}: {where} has {listed(map(shown, list(kinds.values())[:6]))}"
                ". A study describes one, so give each its own table and study."
            )
    return (found.pop() if found else "",) * len(table.row_numbers)


def _differ(labels: Iterable[str]) -> bool:
    return len({direction_in(label) or label for label in labels}) > 1
