"""A whole study, and its file."""

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple, Self

from pydantic import BaseModel, model_validator

from hxcore.errors import InputError, located, shown
from hxcore.reading import kinds, plausible
from hxcore.reading.toml import read_toml
from hxcore.study.base import KeyFault, StudyTable
from hxcore.study.cleaning import CleaningPlan
from hxcore.study.cost import Cost, Uncertainty
from hxcore.study.exchanger import Exchanger
from hxcore.study.fields import (
    key,
    measured,
    required,
    table,
    takes,
    text,
    within,
)
from hxcore.study.project import Project
from hxcore.study.settings import Method, Search
from hxcore.study.stream import Stream
from hxcore.units import Quantity

#: In a case, this value frees a key for the heat balance.
BALANCE = "balance"
#: Keys that state the same end in two ways: giving one withdraws the other.
_ALTERNATIVES = {
    "inlet": "inlet_quality",
    "inlet_quality": "inlet",
    "outlet": "outlet_quality",
    "outlet_quality": "outlet",
    "pressure": "saturation_temperature",
    "saturation_temperature": "pressure",
}
#: Each case is rated for every candidate, so time and memory grow with their number.
MOST_CASES = 50
_DUTY = measured("50 kW", kinds.POWER, plausible.DUTY)


@takes({"$ref": "#/definitions/StreamOverrides"})
def _overrides(value: object) -> dict[str, Any]:
    if not isinstance(value, Mapping):
        raise InputError(f'expected a table such as {{ inlet = "30 °C" }}, not {shown(value)}.')
    return dict(value)


@takes(_DUTY.schema)
def _duty_or_balance(value: object) -> Any:
    return value if isinstance(value, str) and value == BALANCE else _DUTY(value)


class Case(StudyTable):
    """Another operating point, as overrides of the base case's keys."""

    name: str = required(text, "The case's name in the results.")
    hot: dict[str, Any] = key(
        _overrides,
        'The keys that differ. `"balance"` frees a flow or an outlet.',
        default_factory=dict,
    )
    cold: dict[str, Any] = key(_overrides, "The same, for the cold stream.", default_factory=dict)
    duty: Any = key(_duty_or_balance, 'The duty in this case, or `"balance"`.')


@takes({"type": "array", "items": table(Case).schema, "maxItems": MOST_CASES}, table(Case).schema)
def _cases(given: object) -> tuple[Case, ...]:
    """`[case]`, in single brackets, is one case."""
    is_one = isinstance(given, Mapping | StudyTable | str)
    cases = list(given) if isinstance(given, Iterable) and not is_one else [given]
    if len(cases) > MOST_CASES:
        raise InputError(
            f"there are {len(cases):,} cases, and the limit is {MOST_CASES}. Keep those that "
            "size the exchanger, and check the rest with `hxcore sweep --job rate`."
        )
    return tuple(within(str(at), Case.read, case) for at, case in enumerate(cases, 1))


class StudyOrigin(NamedTuple):
    """Paths are held as text: a pickled Windows `Path` cannot be loaded on another system."""

    folder: str = "."
    path: str | None = None


class Study(StudyTable):
    """Two streams, their limits, and the exchanger to rate or the choices to search.

    Its attributes mirror the keys of a study file. A nested table may be given as a dict.
    """

    title: str | None = key(text, "The heading of the reports.")
    duty: Quantity | None = key(_DUTY, "The heat to move. It stands in for one flow or outlet.")
    project: Project | None = key(table(Project), "The head of the datasheet.")
    hot: Stream = required(table(Stream), "The stream that is cooled, and its limits.")
    cold: Stream = required(table(Stream), "The stream that is heated, and its limits.")
    exchanger: Exchanger = key(
        table(Exchanger),
        "The exchanger to rate, or the choices to search.",
        default_factory=Exchanger,
    )
    method: Method = key(table(Method), "The correlations and the model.", default_factory=Method)
    search: Search = key(table(Search), "What `design` looks for, and how.", default_factory=Search)
    cost: Cost | None = key(table(Cost), "The cost model, the prices and the running costs.")
    cleaning: CleaningPlan | None = key(table(CleaningPlan), "The run between two cleanings.")
    uncertainty: Uncertainty | None = key(table(Uncertainty), "What is not known exactly.")
    case: tuple[Case, ...] = key(
        _cases, f"Up to {MOST_CASES} other operating points for the same exchanger.", default=()
    )

    _origin: StudyOrigin = StudyOrigin()

    @property
    def _path(self) -> Path | None:
        """Its file, as the user named it."""
        return Path(self._origin.path) if self._origin.path else None

    @property
    def _folder(self) -> Path:
        """Where the paths within it start from."""
        return Path(self._origin.folder)

    def replace(self, changes: Mapping[str, Any]) -> "Study":
        """A new study with some keys changed, and checked again.

        Args:
            changes: values as in a study file, by dotted key: `{"hot.inlet": "95 °C"}`. None
                leaves a key out. Cases count from 1: "case.2.hot.flow". "exchanger" may be the
                `exchanger` of a result.
        """
        if not isinstance(changes, Mapping) or not all(isinstance(name, str) for name in changes):
            raise InputError(
                f'expected keys such as {{"hot.inlet": "95 °C"}}, not {shown(changes)}.'
            )
        # A whole table is put in before any key within it.
        return changed(self, dict(sorted(changes.items(), key=lambda pair: pair[0].count("."))))

    @model_validator(mode="after")
    def _cases_are_sound(self) -> Self:
        names = ["base"]
        for at, case in enumerate(self.case, start=1):
            if case.name.casefold() in names:
                raise KeyFault(f"case.{at}.name", f"{case.name!r} is taken. Give another.")
            names.append(case.name.casefold())
            within(f"case.{at}", lambda case: under_case(self, case), case)
        return self


def load_study(path: str | os.PathLike[str]) -> Study:
    """Read a study file. It is data: opening one never runs code.

    Args:
        path: of a TOML file. Paths within the study are relative to its folder.
    """
    with located(path):
        return placed(Study.read(read_toml(Path(path))), Path(path))


def placed(study: Study, path: Path) -> Study:
    """The study, as that of this file."""
    return study._with_origin(folder=path.absolute().parent.as_posix(), path=path.as_posix())


def changed(study: Study, changes: Mapping[str, Any]) -> Study:
    """As `Study.replace`, in the order given. "balance" also leaves a flow or an outlet out."""
    keys = study.stated()
    for dotted, value in changes.items():
        *parents, last = dotted.split(".")
        freed = isinstance(value, str) and value == BALANCE
        if freed and last not in ("flow", "outlet", "outlet_quality", "duty"):
            raise KeyFault(dotted, "only a flow, an outlet or the duty can be left to the balance.")
        own = _opened(keys, parents)
        if value is not None and parents[-1:] in (["hot"], ["cold"]):
            for other in _displaced(own, last):
                if ".".join([*parents, other]) not in changes:
                    own.pop(other, None)
        own[last] = None if freed and parents[:1] != ["case"] else value
    if any(dotted.startswith("case.") for dotted in changes):
        keys["case"] = [case for case in keys["case"].values() if case is not None]
    for side in ("hot", "cold"):
        if isinstance(keys[side], dict) and not {side, f"{side}.flow"} & changes.keys():
            with suppress(InputError):  # The study reports it, with all its other faults.
                gallons = getattr(study, side)._origin.flow_in_gallons
                keys[side] = Stream.read(keys[side])._with_origin(flow_in_gallons=gallons)
    return Study.read(keys)._with_origin(**study._origin._asdict())


def _opened(keys: dict[str, Any], path: list[str]) -> dict[str, Any]:
    """The table at this path, made a dict of its own to change. Cases are keyed by number."""
    for name in path:
        child = keys.get(name)
        if name == "case" and not isinstance(child, dict):
            child = {str(at): case for at, case in enumerate(_cases(child or ()), start=1)}
        elif name == "exchanger" and child is not None and not isinstance(child, Mapping):
            child = within(name, Exchanger.read, child)
        child = child.stated() if isinstance(child, StudyTable) else child
        keys[name] = dict(child) if isinstance(child, Mapping) else {}
        keys = keys[name]
    return keys


def _displaced(stream: Mapping[str, Any], given: str) -> list[str]:
    """The keys of a stream that giving this one withdraws."""
    # An end with both a temperature and a quality fixes the pressure, until that is given.
    fixing = [end for end in ("inlet", "outlet") if {end, f"{end}_quality"} <= stream.keys()]
    if given not in _ALTERNATIVES or given.removesuffix("_quality") in fixing:
        return []
    return [_ALTERNATIVES[given], *fixing * (given in ("pressure", "saturation_temperature"))]


def under_case(study: Study, case: Case) -> Study:
    """The study of one case alone."""
    changes = {
        f"{side}.{name}": v for side in ("hot", "cold") for name, v in getattr(case, side).items()
    }
    if case.duty is not None:
        changes["duty"] = case.duty
    alone = changed(study, {**changes, "case": None})
    for side in ("hot", "cold"):
        own, base = getattr(alone, side), getattr(study, side)
        if getattr(case, side) and own.fluid == base.fluid:
            alone = with_stream(alone, side, own._with_origin(base_flow=base.flow))
    return alone


def with_stream(study: Study, side: str, stream: Stream) -> Study:
    """A copy that is not checked again: its cases would be tried once more."""
    return BaseModel.model_copy(study, update={side: stream})
