"""A study as TOML."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from hxcore.study.base import StudyTable
from hxcore.study.fields import Range


def plain_keys(value: Any) -> Any:
    """A study, or a part of one, as dicts, lists, text and numbers that read back the same."""
    if isinstance(value, StudyTable):
        value = value.stated()
    elif isinstance(value, Range):
        value = vars(value)
    if isinstance(value, Mapping):
        return {key: plain_keys(item) for key, item in value.items() if item is not None}
    if isinstance(value, tuple | list):
        return [plain_keys(item) for item in value]
    if hasattr(value, "units"):
        if value.dimensionless:
            return f"{100 * value.m_as(''):.15g} %"
        return f"{float(value.magnitude)!r} {value.units:~C}".replace("**", "^")
    if isinstance(value, np.generic):
        return value.item()
    return value if isinstance(value, str | int | float) else type(value).__name__


def toml_value(value: Any) -> str:
    """On one line, with its tables spaced as the manual's are."""
    import tomlkit

    if isinstance(value, Mapping):
        pairs = (f"{tomlkit.key(key).as_string()} = {toml_value(v)}" for key, v in value.items())
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(toml_value, value))}]"
    # tomlkit writes an escape character as TOML 1.1 does, which tomllib cannot read.
    written: str = tomlkit.item(value).as_string()
    return re.sub(r"\\.", lambda pair: r"\u001b" if pair[0] == r"\e" else pair[0], written)


def to_toml(study: StudyTable | Mapping[str, Any]) -> str:
    """The keys that were stated, with each quantity in SI units."""
    import tomlkit

    def section(value: Any) -> Any:
        if isinstance(value, list):
            return list(map(section, value))
        if isinstance(value, dict):
            return {key: tomlkit.value(toml_value(item)) for key, item in value.items()}
        return tomlkit.value(toml_value(value))

    return tomlkit.dumps({name: section(value) for name, value in plain_keys(study).items()})
