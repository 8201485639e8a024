"""An error's message, split among the keys that it is about."""

import re
from typing import Any

from hxcore.study.study import Study

_KEY = rf"(?:{'|'.join(Study.model_fields)})(?:\.\w+)*"
_KEYS = rf"{_KEY}(?:(?:, | and ){_KEY})*"
_PLACED = re.compile(rf"({_KEYS})(?:: | (?=\(from the heat balance\)))(.*)", re.DOTALL)
#: Advice for the command line, and what stands for it in the page.
_IN_THE_PAGE = {
    r"describe it under \[exchanger\], or run `hxcore design`": "fill in the marked fields, or "
    "press Design",
    r"`hxcore list (?:fluids|fouling|materials)`": "the field's list",
}


def faults(message: str) -> list[dict[str, Any]]:
    """`missing` marks what is yet to be typed, which the page tells more gently than a mistake."""
    for advice, instead in _IN_THE_PAGE.items():
        message = re.sub(advice, instead, message)
    found = []
    for part in re.split(rf"\n(?={_KEY}: )", message):
        placed = _PLACED.fullmatch(part)
        keys, problem = placed.groups() if placed else ("", part)
        key, *others = re.split(", | and ", keys)
        missing = problem.startswith("missing.") or "are both left out" in problem
        found.append(
            {"key": key, "others": others, "problem": problem, "message": part, "missing": missing}
        )
    return found
