"""The one error that users see, and help in wording it."""

import difflib
import re
import traceback
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path


class InputError(ValueError):
    """Bad input or a faulty plugin. The message names the place, the cause and the fix.

    Args:
        message: any password of an address in it is starred out.
    """

    def __init__(self, message: str) -> None:
        super().__init__(without_passwords(str(message)))


class PluginError(InputError):
    """A plugin's fault. It names the plugin, so no place in a study is put before it."""


@contextmanager
def located(place: object) -> Iterator[None]:
    """Put a place (a file, a key, a row) before any InputError raised inside."""
    try:
        yield
    except PluginError:
        raise
    except InputError as error:
        if not place:
            raise
        raise InputError(f"{place}: {error}") from error.__cause__


def without_passwords(text: str) -> str:
    """The text, with the password of any address in it starred out."""
    text = re.sub(r"(://[^:/@\s]{0,200}:)[^\n]{1,500}@", r"\1***@", text)
    return re.sub(r"(?i)([?&;](?:password|pwd)=)[^&\s\"']+", r"\1***", text)


def shown(value: object) -> str:
    """What was typed, quoted and cut short, for a message."""
    try:
        text = without_passwords(value if isinstance(value, str) else repr(value))
    except ValueError:  # An integer too long to spell.
        return "a huge number"
    text = text if len(text) <= 60 else text[:57] + "..."
    return repr(text) if isinstance(value, str) else text


def listed(words: Iterable[object], conjunction: str = "and") -> str:
    """Join words as a sentence would: "a, b and c"."""
    *first, last = [str(word) for word in words] or [""]
    return f"{', '.join(first)} {conjunction} {last}" if first else last


def suggestion(typed: str, known: Iterable[str], otherwise: str = "") -> str:
    """A sentence that offers the nearest known names, or all of them if they are few."""
    names = {name.casefold(): name for name in known}
    wanted = typed.casefold()[:200]
    near = difflib.get_close_matches(wanted, names, n=3, cutoff=0.7)
    near += [name for name in names if len(wanted) > 2 and wanted in name and name not in near]
    if near:
        return f"Did you mean {listed((repr(names[name]) for name in near[:4]), 'or')}?"
    if otherwise and not 0 < len(names) <= 12:
        return otherwise
    return f"Choose from {listed(map(repr, names.values()), 'or')}."


def unforeseen(error: BaseException) -> str:
    """One message for what is no fault of the input."""
    if isinstance(error, MemoryError):
        return (
            "There is not enough memory for this job. List fewer pipes or other choices, use fewer "
            "workers, or run it on a larger machine."
        )
    frames = traceback.extract_tb(error.__traceback__)
    place = f" ({Path(frames[-1].filename).name}, line {frames[-1].lineno})" if frames else ""
    return without_passwords(
        f"hxcore failed: {type(error).__name__}: {error}{place}. Please report it, with the study. "
        "The same job run from Python gives a traceback."
    )
