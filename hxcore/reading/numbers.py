"""Numbers as people write them: 1 500, 1,5, 12,500.5, 2×10⁻⁴, 1¼."""

import re
import unicodedata

from hxcore.errors import InputError, shown

#: No quantity is longer than this, which bounds the work that any text can cause.
MAX_TEXT_LENGTH = 120
#: The decimal mark of a table that uses both.
MIXED = ".,"

_SUPERSCRIPTS = re.compile("[⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_VULGAR = re.compile("[¼-¾⅐-⅞]")
_LOOKALIKES = str.maketrans(
    dict.fromkeys("º˚", "°")
    | dict.fromkeys("−–‐‑", "-")
    | dict.fromkeys("″“”", '"')
    | dict.fromkeys("′’‘´", "'")
    | dict.fromkeys("⋅∙•", "·")
    | dict.fromkeys("µμ", "u")
    | dict.fromkeys("⁄∕", "/")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff\u00ad", "")
)
_FRACTION = re.compile(r"([-+]?)(?:(\d+)(?: ?- ?|[ .]))?(\d+)/(\d+)(?![\d.,/])", re.ASCII)
_DECIMAL = re.compile(
    r"""(?P<sign>[-+]?)\ ?
    (?P<digits>[1-9]\d{0,2}(?:[ ']\d{3}(?!\d))+(?:[.,]\d+)? | \d+(?:[.,]\d+)*\.? | [.,]\d+)
    (?:(?:[eE] | \ ?[x×*·]\ ?10(?:\^|\*\*|(?=-)))(?P<exponent>[-+]?\d{1,3}))?
    (?![\d.,^])""",
    re.VERBOSE | re.ASCII,
)
#: Most cells of most tables, which need none of the rules below.
ORDINARY = re.compile(r"\d+(?:\.\d+)?", re.ASCII)
_TWO_READINGS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3}")


def plain(text: str) -> str:
    """The text with typographic characters made plain, and single spaces."""
    if not text.isascii():
        # First, since normalising would make 10² into 102 and 1¼ into 11/4.
        text = _SUPERSCRIPTS.sub(lambda match: f"^{match[0]}", text)
        text = _VULGAR.sub(lambda match: f" {match[0]}", text)
        text = unicodedata.normalize("NFKC", text.translate(_LOOKALIKES)).translate(_LOOKALIKES)
    return " ".join(text.replace("''", '"').split())


def split_number(text: str, decimal: str = "") -> tuple[float, str] | None:
    """The number that plain text starts with, and the rest; None if it starts otherwise.

    `decimal` is the decimal mark where that is known. It settles 9,820 and 9.820.
    """
    if len(text) > MAX_TEXT_LENGTH:
        return None
    if "," not in decimal and ORDINARY.fullmatch(text):
        return float(text), ""
    if match := _FRACTION.match(text):
        sign, whole, above, below = match.groups()
        if not 0 < int(above) < int(below):
            raise InputError(
                f"{shown(match[0])} is not a proper fraction. Write it as 1-1/4, or as 1.25."
            )
        number = int(whole or 0) + int(above) / int(below)
        return -number if sign == "-" else number, text[match.end() :].strip()
    if not (match := _DECIMAL.match(text)):
        return None
    digits = match["digits"]
    if match["exponent"] is None and _TWO_READINGS.fullmatch(digits):
        mark = _known_mark(digits, decimal)
    else:
        mark = _mark(digits)
    whole, _, part = digits.partition(mark)
    whole = whole.replace(".", ",")
    if ("," in whole and not _GROUPED.fullmatch(whole)) or (part and not part.isdigit()):
        return None
    whole = re.sub("[ ',]", "", whole)
    number = float(f"{match['sign']}{whole or 0}.{part}e{match['exponent'] or 0}")
    return number, text[match.end() :].strip()


def _known_mark(digits: str, decimal: str) -> str:
    """The decimal mark for digits that have two readings, if the table settles it."""
    could = f"{shown(digits)} could be {re.sub('[.,]', '', digits)} or {digits.replace(',', '.')}"
    if decimal == MIXED:
        raise InputError(
            f"{could}, since the table has both decimal points and commas. Keep to one."
        )
    if "," in digits and not decimal:
        raise InputError(f"{could}. Write the one that is meant.")
    return decimal or "."


def decimal_mark(text: str) -> str:
    """The decimal mark that the text's leading number shows, "?" if it could be either, or ""."""
    match = (
        _DECIMAL.match(text) if len(text) <= MAX_TEXT_LENGTH and not _FRACTION.match(text) else None
    )
    if not match or not re.search(r"[.,]\d", match["digits"]):
        return ""
    if match["exponent"] is None and _TWO_READINGS.fullmatch(match["digits"]):
        return "?"
    return _mark(match["digits"])


def _mark(digits: str) -> str:
    last = "," if digits.rfind(",") > digits.rfind(".") else "."
    if digits.count(last) > 1:  # a mark that repeats sets off thousands
        return "." if last == "," else ","
    return last


def starts_with_number(text: str) -> bool:
    return "0" <= text[:1] <= "9" or bool(
        re.match(r"[-+]? ?[.,]?\d", plain(text[:MAX_TEXT_LENGTH]))
    )
