"""A study as TOML."""

import json
from collections.abc import Mapping
from typing import Any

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
    return value if isinstance(value, str | int | float) else type(value).__name__


def toml_value(value: Any) -> str:
    if isinstance(value, Mapping):
        pairs = (
            f"{key if key.isidentifier() else toml_value(key)} = {toml_value(item)}"
            for key, item in value.items()
        )
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(toml_value, value))}]"
    return json.dumps(value, ensure_ascii=False)


def to_toml(study: StudyTable | Mapping[str, Any]) -> str:
    """The keys that were stated, with each quantity in SI units."""
    top, tables = [], []
    for name, value in plain_keys(study).items():
        if not isinstance(value, dict | list):
            top.append(f"{name} = {toml_value(value)}")
            continue
        for table in value if isinstance(value, list) else [value]:
            tables += ["", f"[[{name}]]" if isinstance(value, list) else f"[{name}]"]
            tables += [f"{key} = {toml_value(item)}" for key, item in table.items()]
    return "\n".join([*top, *tables]).strip() + "\n"
