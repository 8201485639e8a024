"""Sentences that hold their values, and are worded in the units in force when they are read.

Write a notice as an f-string, with `hold` where other text has `show`. A value is then kept
in the text, in SI units and between two control characters, until `worded` shows it.
"""

import re
from collections.abc import Callable, Iterable
from typing import Any

from hxcore.display import SYSTEMS, UNITS, in_si, show, system, using

_VALUE = re.compile(rf"\x02(-?(?:\d+\.?\d*(?:e[-+]\d+)?|inf|nan)) ({'|'.join(UNITS)}) (\d)\x03")
_CHOICE = re.compile("\x02" + "\x1f".join(["([^\x02\x1f]*)"] * len(SYSTEMS)) + "\x03")


def hold(value: object, kind: str, digits: int = 3) -> str:
    """As `show`, for the text of a notice."""
    return show(None, kind) if value is None else f"\x02{float(in_si(value))!r} {kind} {digits}\x03"


def in_every_system(word: Callable[[], Iterable[str]]) -> list[str]:
    """Sentences for notices, from code that calls `show` and may edit its text, as a plugin may."""
    wordings = []
    for name in SYSTEMS:
        with using(name):
            wordings.append(list(word()))
        if not wordings[0]:
            return []
    if len(set(map(len, wordings))) > 1:
        return wordings[SYSTEMS.index(system())]
    return [
        each[0] if len(set(each)) == 1 else "\x02" + "\x1f".join(each) + "\x03"
        for each in zip(*wordings, strict=True)
    ]


def worded(template: str) -> str:
    text = _VALUE.sub(lambda held: show(float(held[1]), held[2], int(held[3])), template)
    return _CHOICE.sub(lambda held: held[1 + SYSTEMS.index(system())], text)


class Wording:
    """A dataclass's field that keeps such a sentence as `_template`, and reads as plain text."""

    def __get__(self, record: Any, owner: type | None = None) -> str:
        return worded(record._template)

    def __set__(self, record: Any, template: str) -> None:
        vars(record)["_template"] = template
