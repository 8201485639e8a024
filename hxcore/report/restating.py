"""A result's sentences in a report's units, which need not be those that it was run in."""

import re
from typing import Any

from hxcore.analysis.ranges import uses
from hxcore.analysis.warnings import warnings_of
from hxcore.display import SYSTEMS, UNITS, show, using
from hxcore.results.limits import limit_sentence
from hxcore.results.parts import Diagnosis
from hxcore.results.rating import Rating

_ASSUMED_KINDS = {
    "design_pressure": "pressure",
    "design_temperature": "temperature",
    "max_pressure_drop": "pressure_drop",
    "max_velocity": "velocity",
}


class Restater:
    """Words each sentence again from the values behind it, so that nothing is rounded twice."""

    def __init__(self, rating: Rating | None, diagnosis: Diagnosis | None) -> None:
        wanted = _sentences(rating, diagnosis)
        self._wording: dict[str, str] = {}
        for system in SYSTEMS if wanted else ():
            with using(system):
                self._wording |= zip(_sentences(rating, diagnosis), wanted, strict=True)

    def sentence(self, text: str) -> str:
        for made, wanted in self._wording.items():
            text = text.replace(made, wanted)
        return text

    def json(self, value: Any) -> Any:
        """A result's JSON, with its messages and assumptions restated."""
        if isinstance(value, list):
            return [self.json(item) for item in value]
        if not isinstance(value, dict):
            return value
        restated = {key: self.json(item) for key, item in value.items()}
        if "message" in value:
            restated["message"] = self.sentence(value["message"])
        if set(value) == {"key", "value"}:
            restated["value"] = assumed_value(value["key"], value["value"])
        return restated


def assumed_value(key: str, text: str) -> str:
    """An assumption is kept only as text, so a change of units starts from its rounded value."""
    kind = _ASSUMED_KINDS.get(key.rpartition(".")[2])
    found = re.fullmatch(r"(-?\d[\d,.]*) (\S+)(.*)", text)
    if kind and found:
        for label, size, offset in UNITS[kind].values():
            if label == found[2]:
                return show((float(found[1].replace(",", "")) + offset) * size, kind) + found[3]
    return text


def _sentences(rating: Rating | None, diagnosis: Diagnosis | None) -> list[str]:
    sentences = [limit_sentence(limit) for limit in diagnosis.limits] if diagnosis else []
    cases = [rating, *rating.cases] if rating else []
    for case in cases + [case.clean for case in cases if case.clean]:
        if case.warnings:
            solved = case._solved
            sentences += [each.message for each in warnings_of(solved, list(uses(solved)))[0]]
    return sentences
