"""The records of design rules and of objectives."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from hxcore.contracts.candidates import Candidates
from hxcore.errors import InputError, located
from hxcore.reading.fields import settle_name
from hxcore.units import quantity


@dataclass(frozen=True)
class Rule:
    """Something that a sound design keeps to. Every registered rule applies, in every case.

    Attributes:
        name: the `code` of its warning, and its name in `[search] waive` and `require`.
        holds: a function from `Candidates` to True or False for each.
        message: what to tell of a design that breaks it; or a function from that one candidate
            to a sentence, or to several.
        effect: "exclude" makes a search drop such designs; "warn" keeps them. "prefer" warns
            too, and the recommended design keeps it wherever some design can; earlier ones rank
            higher. `rate` and `simulate` only warn.
        source: what the rule rests on. Results cite it.
    """

    name: str
    holds: Callable[[Candidates], Any]
    message: str | Callable[[Candidates], str | Iterable[str]]
    effect: Literal["exclude", "prefer", "warn"] = "exclude"
    source: str = ""

    def __post_init__(self) -> None:
        with located(f"rule {self.name!r}"):
            settle_name(self, "name")
            if not callable(self.holds):
                raise InputError("needs `holds` as a function of the candidates.")
            if not (callable(self.message) or (isinstance(self.message, str) and self.message)):
                raise InputError("needs `message` as text: what to tell of a design that fails.")
            if self.effect not in ("exclude", "prefer", "warn"):
                raise InputError(
                    f"has the effect {self.effect!r}. Give 'exclude', 'prefer' or 'warn'."
                )


@dataclass(frozen=True)
class Objective:
    """Something for a search to minimise, in the base case.

    Attributes:
        name: its name in `[search] objective`.
        function: from `Candidates` to a value for each.
        unit: of those values, such as "m". With "" or a currency such as "EUR", they are plain
            numbers.
        source: what the objective rests on. Results cite it.
        rises_with: promises that speed up a search: the value never falls as "hairpins" are
            added, or as a "pressure_drop" rises. Left out, nothing is assumed.
    """

    name: str
    function: Callable[[Candidates], Any]
    unit: str
    source: str = ""
    rises_with: Sequence[Literal["hairpins", "pressure_drop"]] = ()

    def __post_init__(self) -> None:
        with located(f"objective {self.name!r}"):
            settle_name(self, "name")
            if not callable(self.function):
                raise InputError("needs `function` as a function of the candidates.")
            promised: Any = self.rises_with
            promised = (promised,) if isinstance(promised, str) else tuple(promised)
            object.__setattr__(self, "rises_with", promised)
            if not set(promised) <= {"hairpins", "pressure_drop"}:
                raise InputError("`rises_with` takes 'hairpins', 'pressure_drop' or both.")
            try:
                quantity(1.0, self._physical_unit)
            except Exception:  # Pint's parser raises many kinds.
                raise InputError(
                    f"has the unit {self.unit!r}, which is not known. Give one such as 'm^2', "
                    "or '' for plain numbers."
                ) from None

    @property
    def _physical_unit(self) -> str:
        """As Pint spells it; empty for plain numbers."""
        if re.fullmatch(r"(?!BTU)[A-Z]{3}(/\w+)?|[$€£]", self.unit):
            return ""
        return re.sub(r"(?<=[a-z])([23])\b", r"^\1", self.unit)
