"""A study's text as the form sees it: fields to show, and edits that keep every comment."""

import difflib
import json
import re
import tomllib
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from itertools import zip_longest
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import Table

from hxcore.errors import InputError
from hxcore.reading.toml import parse_toml
from hxcore.study.study import Study
from hxcore.study.writing import toml_value

#: Whatever is typed in these is text, even if it looks like a list.
_PROSE = re.compile(r"title|project\.\w+")
#: A bare number in these is a name, as 316 is.
_NAMES = ("fluid", "catalog", "inner_pipe", "outer_pipe", "material", "sections", "section")
#: Even when empty, such a table asks for something. So it goes with its last key.
_OPTIONAL = [name for name, field in Study.model_fields.items() if field.default is None]
_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?", re.ASCII)
_STRING_OR_COMMENT = re.compile(
    r'"""(?:[^\\]|\\[\s\S])*?"{3,5}|\'\'\'[\s\S]*?\'{3,5}|"(?:[^"\\\n]|\\.)*"|\'[^\'\n]*\'|#.*'
)


def study_keys(text: str) -> dict[str, Any]:
    """With both streams, so that an empty form is told which of their fields it lacks."""
    return {"hot": {}, "cold": {}, **parse_toml(text)}


def fields(text: str) -> dict[str, str]:
    """What each field shows, by its dotted key."""
    found: dict[str, str] = {}
    for name, value in parse_toml(text).items():
        if isinstance(value, dict) and name not in ("title", "duty"):
            found |= {f"{name}.{key}": as_typed(f"{name}.{key}", v) for key, v in value.items()}
        else:
            found[name] = as_typed(name, value)
    return found


def as_typed(key: str, value: Any) -> str:
    """A value as one would type it in a field; None, a key left out, is blank."""
    if value is None:
        return ""
    if isinstance(value, str) and (_PROSE.fullmatch(key) or _value(key, value) == value):
        return value
    return toml_value(value)


def _value(key: str, typed: str) -> Any:
    """Text needs no quotes. Numbers, lists and tables are typed as in the file."""
    typed = typed.strip()
    if not typed or _PROSE.fullmatch(key):
        return typed or None
    if len(typed) < 30 and _NUMBER.fullmatch(typed) and not key.endswith(_NAMES):
        return int(typed) if typed.lstrip("+-").isdigit() else float(typed)
    if typed[0] in '[{"':
        with suppress(InputError, TypeError, ValueError):
            value = parse_toml(f"value = {typed}")["value"]
            json.dumps(value, allow_nan=False)  # No key takes a date or an infinity in a list.
            return value
    return typed


def edited(text: str, changes: Mapping[str, str]) -> str:
    """The text with each dotted key set to what was typed, or left out where that is blank.

    The cases count from 1, as in "case.2.hot.flow".
    """
    if not changes:
        return text
    wanted = parse_toml(text)
    values = {key: _value(key, typed) for key, typed in changes.items()}
    values = {key: value for key, value in values.items() if _set(wanted, key.split("."), value)}
    if not values:
        return text
    with suppress(TOMLKitError, ValueError, TypeError):
        document = tomlkit.parse(text if text.endswith("\n") or not text else text + "\n")
        for key, value in values.items():
            _set(document, key.split("."), value)
        new = _with_lost_comments(text, tomlkit.dumps(document))
        if repr(_sorted(tomllib.loads(new))) == repr(_sorted(wanted)):
            return new
    # Tables in an unusual order defeat tomlkit. Then the layout goes, but no value or comment.
    return "".join(f"{comment}\n" for _, comment in _comments(text)) + tomlkit.dumps(wanted)


def _sorted(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _sorted(value[key]) for key in sorted(value)}
    return [_sorted(item) for item in value] if isinstance(value, list) else value


def _table_of(root: Any, path: list[str], *, make: bool) -> Any:
    """The table that holds a key. One that is missing is made, or else None."""
    plain, table = type(root) is dict, root
    for depth, key in enumerate(path[:-1]):
        if path[:depth] == ["case"] and key.isdecimal():
            cases = table if isinstance(table, list) else [table]
            if not 1 <= int(key) <= len(cases):
                raise InputError(f"the study has no case {key}. Run it again.")
            table = cases[int(key) - 1]
        elif key in table:
            table = table[key]
        elif not make:
            return None
        else:
            table[key] = {} if plain else tomlkit.inline_table() if depth else tomlkit.table()
            table = table[key]
        cases_follow = path[: depth + 1] == ["case"] and len(path) > 2 and path[1].isdecimal()
        if not isinstance(table, dict) and not (isinstance(table, list) and cases_follow):
            raise InputError(f"{'.'.join(path[: depth + 1])}: is not a table. Correct the text.")
    return table


def _set(root: Any, path: list[str], value: Any) -> bool:
    """In a plain dict or in tomlkit's document. True if anything changed."""
    plain, table = type(root) is dict, _table_of(root, path, make=value is not None)
    if table is None:
        return False
    key = path[-1]
    if plain and table.get(key) == value:
        return False
    if value is None:
        table.pop(key, None)
        if not table and len(path) == 2 and path[0] in _OPTIONAL:
            del root[path[0]]
    elif plain:
        table[key] = value
    else:
        _put(table, key, tomlkit.value(toml_value(value)))
    return True


def _put(table: Any, key: str, item: Any) -> None:
    if isinstance(table.get(key), Table):
        del table[key]
    # A new key goes after the last one, above the comments that introduce the next table.
    body = table.value.body if isinstance(table, Table) and key not in table else []
    closing = []
    while body and body[-1][0] is None and body[-1][1].as_string():
        closing.append(body.pop())
    table[key] = item
    body.extend(reversed(closing))


def _comments(text: str) -> list[tuple[int, str]]:
    """Each comment, with its line."""
    found, line, at = [], 0, 0
    for match in _STRING_OR_COMMENT.finditer(text):
        if match[0].startswith("#"):
            line, at = line + text.count("\n", at, match.start()), match.start()
            found.append((line, match[0].rstrip()))
    return found


def _with_lost_comments(old: str, new: str) -> str:
    """The comments of a key that was removed stay where it stood, on lines of their own."""
    comments = dict(_comments(old))
    lost = Counter(comments.values()) - Counter(comment for _, comment in _comments(new))
    if not lost:
        return new
    lines, result = new.split("\n"), []
    matcher = difflib.SequenceMatcher(None, old.split("\n"), lines, autojunk=False)
    for change, first, last, start, stop in matcher.get_opcodes():
        for was, now in zip_longest(range(first, last), lines[start:stop], fillvalue=None):
            comment = None if change == "equal" or was is None else comments.get(was)
            if comment and lost[comment]:
                lost[comment] -= 1
                result.append(comment)
            result += [] if now is None else [now]
    return "\n".join(result) + "".join(f"\n{comment}" for comment in lost.elements())
