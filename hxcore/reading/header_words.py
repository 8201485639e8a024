"""The words of a header, whatever their case, order, abbreviation and joints."""

import re
from functools import lru_cache

from hxcore.reading.numbers import MAX_TEXT_LENGTH, plain

# "in" is never short for "inner": after "diameter" it is the inch.
_SPELLINGS = {
    "outer": "outside external ext outter",
    "inner": "inside internal int",
    "diameter": "dia diam d ø ⌀",
    "thickness": "thk thick thkns thkness",
    "nominal": "nom",
    "schedule": "sch sched schd",
    "number": "no num nr",
    "tube": "tubing",
    "pipe": "piping",
    "material": "mat matl",
    "temperature": "temp t",
    "density": "dens",
    "viscosity": "visc",
    "dynamic": "dyn absolute abs",
    "kinematic": "kin kinem",
    "conductivity": "cond conduct",
    "thermal": "therm th",
    "specific": "spec sp",
    "capacity": "cap",
    "liquid": "liq",
    "vapour": "vapor vap",
    "fraction": "frac",
    "concentration": "conc",
    "resistance": "res resist",
    "coefficient": "coeff coef",
    "velocity": "vel speed",
    "min": "minimum",
    "max": "maximum",
    "average": "avg mean",
    "hot": "h warm",
    "cold": "c cool",
    "inlet": "in entering entry",
    "outlet": "out leaving exit",
    "flow": "flowrate",
    "volume": "vol volumetric",
}
_STANDARD = {other: word for word, others in _SPELLINGS.items() for other in others.split()}
#: Where two words meet with nothing between them: wallThickness, ODInch, Sch40.
JOINT = re.compile(
    r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|(?<=[A-Za-z])(?=\d)|(?<=\d)(?=[A-Za-z])"
)
_INITIALS = re.compile(r"(?<![a-z])([oi])[./] ?(d)(?![a-z])", re.IGNORECASE)


@lru_cache(maxsize=4096)
def words_of(text: str, vocabulary: frozenset[str] = frozenset()) -> tuple[str, ...]:
    """The words, in lower case and spelled out. Those of `vocabulary` may have run together.

    >>> words_of("Nom. OutsideDia")
    ('nominal', 'outer', 'diameter')
    """
    text = JOINT.sub(" ", _INITIALS.sub(r"\1\2", plain(text[:MAX_TEXT_LENGTH])))
    found = re.findall(r"° ?[cf]\b|[^\W_]+|[%⌀]", text.casefold())  # the C of °C is not "cold"
    parts = (part for word in found for part in _separated(word, vocabulary) or (word,))
    return tuple(_STANDARD.get(part, part) for part in parts if part not in ("of", "the"))


@lru_cache(maxsize=4096)
def _separated(word: str, vocabulary: frozenset[str]) -> tuple[str, ...]:
    """The known words that make up this one; none if there are no such."""
    if _STANDARD.get(word, word) in vocabulary:
        return (word,)
    # Single letters would spell anything.
    for end in range(len(word) - 2, 1, -1):
        known = _STANDARD.get(word[:end], word[:end]) in vocabulary
        if known and (rest := _separated(word[end:], vocabulary)):
            return (word[:end], *rest)
    return ()
