"""What a table's header says: which column it is, and in what unit."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from hxcore.reading.column_units import MULTIPLIER, bare_unit, is_column_unit, unbracketed
from hxcore.reading.header_words import JOINT, words_of
from hxcore.reading.kinds import Kind
from hxcore.reading.numbers import MAX_TEXT_LENGTH, plain


class Column(NamedTuple):
    """A column that a reader wants.

    Attributes:
        name: what we call it, which is also a header that means it.
        kind: of its values; None for text.
        aliases: other headers that mean it, the likeliest first, with commas between them.
            Their words may come in any order, abbreviated or run together.
        required: whether a table must have it.
        instead_of: a required column that this one can stand in for.
        repeats: whether it may come several times.
        allow_zero, allow_negative: which values it takes beside positive ones.
        labels: for a family of columns, gives a header's label and unit, or None.
        qualifiers: words that a header may add without changing its meaning.
        derived_from: columns that together make this one unnecessary.
        dispensable: whether it is left unread, and the table kept, if its unit is not known.
    """

    name: str
    kind: Kind | None = None
    aliases: str = ""
    required: bool = True
    instead_of: str = ""
    repeats: bool = False
    allow_zero: bool = False
    allow_negative: bool = False
    labels: Callable[[str], tuple[str, str] | None] | None = None
    qualifiers: str = ""
    derived_from: tuple[str, ...] = ()
    dispensable: bool = False


class Match(NamedTuple):
    """A header's meaning. The lower its `rank`, the surer."""

    column: Column
    unit: str = ""
    label: str = ""
    rank: int = 0

    @property
    def has_valid_unit(self) -> bool:
        return not (self.column.kind and self.unit) or is_column_unit(self.unit, self.column.kind)


class _Alias(NamedTuple):
    column: Column
    rank: int
    words: Counter[str]
    qualifiers: frozenset[str]


_BOUNDARY = re.compile(r"[ _,:/(\[]|(?<![(\[])°")
_GLUED_UNIT = re.compile(
    rf"{JOINT.pattern}|(?<=[A-Z]{{2}})(?=[a-z])|(?<=\w)[-.](?=\w)|(?i:(?=(?:mm|inch|inches)$))"
)
_BRACKETS = r"(?:\[[^\[\]]*\]|\([^()]*\))"
_SIZE_UNIT = re.compile(r'[ _,(\[]*(?:in|inch|inches|"|-|mm|)[.)\]]*', re.IGNORECASE)
#: Phases and bases that stand in the wrong place: "Density (l, kg/m3)", "Wt% Vapor".
_REWRITES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r'(?<=[A-Za-z.]) ?"$', " in"),
        (r"^(.*[(\[])(?:l|liq|liquid)\.?, ?", r"liquid \1"),
        (r"^(.*[(\[])(?:v|vap|vapou?r|gas)\.?, ?", r"vapour \1"),
        (r"^(.*)(?<![a-z])ga?u?ge\b(.*[(\[] ?(?:bar|[km]?pa|psi))g?(?=[)\]]$)", r"\1\2 g"),
        (r"% ?(?:by )?(wt|weight|mass|mole?)\b", r"\1%"),
        (r"^(wt|weight|mass|mole?)\.? ?(?:%|percent|pct) ?(vap\w*)\.?$", r"\2 \1 fraction [%]"),
        (r"^(vap\w*)[ .,(\[]*(wt|weight|mass|mole?)\.? ?%[)\]]?$", r"\1 \2 fraction [%]"),
    )
]
#: Added to the rank for each word beyond an alias, so that the closest alias wins.
_EXTRA_WORD = 100


def key(text: str) -> str:
    """A name without what does not tell names apart: case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", plain(text[:MAX_TEXT_LENGTH])).casefold()


@lru_cache(maxsize=4096)
def match_header(header: str, columns: tuple[Column, ...]) -> Match | None:
    """The column that a header names. A header that says more than is understood names none."""
    if not header or len(header) > MAX_TEXT_LENGTH:
        return None
    header = plain(header).lstrip("# ").rstrip("*: ")
    for pattern, replacement in _REWRITES:
        header = pattern.sub(replacement, header)
    for column in columns:
        if column.labels and (found := column.labels(header)):
            return Match(column, found[1], found[0])
    if not re.search(r"[^\W\d]", header):
        return None
    matches = list(_matches(header, columns))
    if match := next((one for one in matches if one.has_valid_unit), next(iter(matches), None)):
        return match
    # A multiplier on the symbol: the column is known, and its unit will be refused.
    unscaled = plain(re.sub(r"\(\)|\[\]", "", MULTIPLIER.sub("", header)))
    match = next(_matches(unscaled, columns), None) if unscaled != header else None
    return match._replace(unit=header) if match and match.column.kind else None


def stated_unit(header: str, column: Column) -> str:
    """The unit that ends the header of a column which the user has pointed out."""
    if column.kind is None or len(header) > MAX_TEXT_LENGTH:
        return ""
    header = plain(header)
    if known := match_header(header, (column,)):
        return known.unit
    for name, rest in _splits(header, _BOUNDARY):
        if MULTIPLIER.search(name):
            break
        unit = bare_unit(rest, column.kind)
        valid = is_column_unit(unit, column.kind)
        if rest[0] in "([" and rest[-1] in ")]" and (rest[0] == "[" or valid):
            return unit
        # Not the tail of a longer unit, as "Pa s" is of "m Pa s".
        tail = re.search(r"[ (\[/](?:\w|milli|micro|kilo)$", name)
        if valid and not tail and not MULTIPLIER.search(rest):
            return unit
    return header if MULTIPLIER.search(header) or re.search("[x×*·] ?10", header) else ""


def names_and_units(header: str) -> Iterator[tuple[str, str]]:
    """Each way to part a header into a name and what may be its unit, the likeliest first."""
    yield header, ""
    yield from reversed(list(_splits(header, _BOUNDARY)))
    # The longest unit first, or "viscositymPas" would be in Pa s.
    yield from _splits(header, _GLUED_UNIT)
    for inside in re.finditer(_BRACKETS, header):
        if after := header[inside.end() :]:
            yield f"{header[: inside.start()]} {after}", inside[0]


def _splits(header: str, boundaries: re.Pattern[str]) -> Iterator[tuple[str, str]]:
    for boundary in boundaries.finditer(header, 1):
        yield header[: boundary.start()], header[boundary.start() :]


def _matches(header: str, columns: tuple[Column, ...]) -> Iterator[Match]:
    """What the header could mean. Aliases as they are spelled come before their words."""
    splits = list(names_and_units(header))
    for lookup in (_by_spelling, _by_words):
        found = [
            (len(rest), match)
            for name, rest in splits
            # A name that ends within brackets has taken a part of the unit.
            if name.count("(") + name.count("[") == name.count(")") + name.count("]")
            for column, rank in lookup(name, columns)
            if (match := _with_unit(column, rank, rest))
        ]
        # Where a word may be the unit's or the name's, as the m of "m Pa s", it is the unit's.
        found.sort(key=lambda one: (-one[0] if one[1].unit else 0) if lookup is _by_words else 0)
        yield from (match for _, match in found)


def _with_unit(column: Column, rank: int, rest: str) -> Match | None:
    bracketed = re.fullmatch(rf"[ ,]*{_BRACKETS}", rest)
    if column.kind is None:
        if _SIZE_UNIT.fullmatch(rest):
            return Match(column, rest.strip(" _,()[].").lower(), rank=rank)
        # "Schedule (ASME B36.10)"
        return Match(column, rank=rank + _EXTRA_WORD) if bracketed and column.repeats else None
    if MULTIPLIER.search(rest) and unbracketed(rest) == rest.strip(" _,:") and rest[0] not in ",/":
        return None  # Nothing sets it off as a part of the unit.
    unit = bare_unit(rest[1:] if re.match(r"[-.]\w", rest) else rest, column.kind)
    # What is in brackets is meant as a unit, so a wrong one is reported, not passed over.
    if not unit or bracketed or is_column_unit(unit, column.kind):
        return Match(column, unit, rank=rank)
    return None


def _by_spelling(name: str, columns: tuple[Column, ...]) -> list[tuple[Column, int]]:
    return _spellings(columns).get(key(name), [])


def _by_words(name: str, columns: tuple[Column, ...]) -> list[tuple[Column, int]]:
    aliases, vocabulary = _aliases(columns)
    words = words_of(name, vocabulary)
    if not vocabulary.issuperset(words):
        return []
    counts, found = Counter(words), []
    for alias in aliases:
        if alias.words <= counts and alias.qualifiers.issuperset(extra := counts - alias.words):
            found.append((alias.column, alias.rank + _EXTRA_WORD * (1 + extra.total())))
    return sorted(found, key=lambda one: one[1])


def _names(column: Column) -> list[str]:
    return [name.strip() for name in (column.name, *column.aliases.split(",")) if name.strip()]


@lru_cache(maxsize=64)
def _spellings(columns: tuple[Column, ...]) -> dict[str, list[tuple[Column, int]]]:
    names: dict[str, list[tuple[Column, int]]] = {}
    doubled: dict[str, list[tuple[Column, int]]] = {}
    for column in (column for column in columns if not column.labels):
        own = [key(name) for name in _names(column)]
        for rank, name in enumerate(own):
            names.setdefault(name, []).append((column, rank))
            if len(name) > 3:  # a name and then its symbol: "Wall thickness, t"
                doubled |= {name + symbol: [(column, rank)] for symbol in own if len(symbol) <= 3}
    return doubled | names


@lru_cache(maxsize=64)
def _aliases(columns: tuple[Column, ...]) -> tuple[list[_Alias], frozenset[str]]:
    """Every alias by its words, and all the words that these columns know."""
    aliases = []
    for column in (column for column in columns if not column.labels):
        names = [words_of(name) for name in _names(column)]
        # A column's other one-word names may stand beside any: "Outside diameter (OD)".
        synonyms = [words[0] for words in names if len(words) == 1 and column.kind]
        qualifiers = frozenset((*words_of(column.qualifiers), *synonyms))
        aliases += [
            _Alias(column, at, Counter(words), qualifiers) for at, words in enumerate(names)
        ]
    return aliases, frozenset(word for one in aliases for word in (*one.words, *one.qualifiers))
