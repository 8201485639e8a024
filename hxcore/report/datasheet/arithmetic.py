"""Formulas that print themselves twice: in symbols, and in the numbers that a reader checks."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from hxcore.display import significant, unit
from hxcore.report.datasheet.tables import Formula, Number, ReportTable, Row, unit_label

#: Enough that a difference of two printed numbers is still good to three digits.
DIGITS = 5
_SUM, _PRODUCT, _ATOM = range(3)


@dataclass(frozen=True)
class Term:
    """`value` is in SI units. The printed `numbers` work out to it in a unit of `size`."""

    symbols: str
    numbers: str
    value: float
    size: float = 1.0
    binding: int = _ATOM

    def __add__(self, other: Term) -> Term:
        return self._joined("+", other, self.value + other.value, self._common_size(other), _SUM)

    def __sub__(self, other: Term) -> Term:
        return self._joined("−", other, self.value - other.value, self._common_size(other), _SUM)

    def __mul__(self, other: Term) -> Term:
        return self._joined("×", other, self.value * other.value, self.size * other.size, _PRODUCT)

    def __truediv__(self, other: Term) -> Term:
        value = self.value / other.value if other.value else math.nan
        return self._joined("/", other, value, self.size / other.size, _PRODUCT)

    def squared(self) -> Term:
        symbols, numbers = self._held(_ATOM)
        return Term(f"{symbols}²", f"{numbers}²", self.value**2, self.size**2)

    def root(self) -> Term:
        return Term(f"√({self.symbols})", f"√({self.numbers})", self.value**0.5, self.size**0.5)

    def through(self, name: str, function: Callable[[float], float]) -> Term:
        """A function of a pure number."""
        self._common_size(ONE)
        return Term(f"{name}({self.symbols})", f"{name}({self.numbers})", function(self.value))

    def _common_size(self, other: Term) -> float:
        assert math.isclose(self.size, other.size), f"{self.symbols}, {other.symbols}: unlike units"
        return self.size

    def _held(self, binding: int) -> tuple[str, str]:
        if self.binding >= binding:
            return self.symbols, self.numbers
        return f"({self.symbols})", f"({self.numbers})"

    def _joined(self, sign: str, other: Term, value: float, size: float, binding: int) -> Term:
        left, right = self._held(binding), other._held(binding + (sign in "−/"))
        return Term(
            f"{left[0]} {sign} {right[0]}", f"{left[1]} {sign} {right[1]}", value, size, binding
        )


def constant(value: int) -> Term:
    return Term(str(value), str(value), value)


ONE, TWO, FOUR, PI = constant(1), constant(2), constant(4), Term("π", "π", math.pi)


def symbol(name: str, value: Any, kind: str = "number") -> Term:
    text = str(Number(value, kind, DIGITS))
    text = f"(−{text[1:]})" if text.startswith("-") else text
    return Term(name, text, float(getattr(value, "magnitude", value)), unit(kind).size)


class Step:
    """One step of a calculation, a line at a time. Each line gives a term for later lines."""

    def __init__(self, title: str) -> None:
        self.title = title
        self.notes: list[str] = []
        self._rows: list[Row] = []

    def heading(self, text: str) -> None:
        self._rows.append(Row([text], [5], "head"))

    def take(self, label: str, name: str, value: Any, kind: str, origin: str) -> Term:
        """A value that is no arithmetic on earlier lines."""
        result = Number(value, kind, DIGITS)
        self._rows.append(Row([label, Formula(name), origin, result, unit_label(kind)]))
        return symbol(name, value, kind)

    def work(self, label: str, name: str, term: Term, kind: str = "number") -> Term:
        """A value worked out. A change of units is shown as a factor, in square brackets."""
        factor = term.size / unit(kind).size
        numbers = term.numbers
        if not math.isclose(factor, 1, rel_tol=1e-6):
            change = (
                f"× {significant(factor, DIGITS)}"
                if factor > 1
                else f"/ {significant(1 / factor, DIGITS)}"
            )
            numbers = f"{term._held(_PRODUCT)[1]} [{change}]".replace("[× ", "[×\xa0").replace(
                "[/ ", "[/\xa0"
            )
        formula = Formula(f"{name} = {term.symbols}" if name else term.symbols)
        result = Number(term.value, kind, DIGITS)
        self._rows.append(Row([label, formula, numbers, result, unit_label(kind)]))
        return symbol(name, term.value, kind)

    def table(self) -> ReportTable:
        return ReportTable(
            self.title, (21, 26, 32, 10, 11), "lllru", self._rows, " ".join(self.notes)
        )
