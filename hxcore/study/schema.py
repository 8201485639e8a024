"""The study file's JSON Schema, with which editors complete and check it.

The keys, and which are required, come from the tables themselves. `key_guide` says what each takes.
"""

from copy import deepcopy
from typing import Any

from hxcore.study.base import StudyTable
from hxcore.study.key_guide import GUIDE
from hxcore.study.stream import Stream
from hxcore.study.study import Study


def schema() -> dict[str, Any]:
    """The JSON Schema (draft 7) of a study file.

    It checks keys and the forms of their values. Units and names are checked when a study is run.
    """
    tables = {table.__name__: _table(table) for table in GUIDE}
    # A case overrides any of a stream's keys, and need give none.
    tables["StreamOverrides"] = _table(Stream)
    del tables["StreamOverrides"]["required"]
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "hxcore study"}
    return deepcopy(head | tables.pop(Study.__name__) | {"definitions": tables})


def _table(table: type[StudyTable]) -> dict[str, Any]:
    keys = {}
    for key in table.model_fields:
        value, meaning = GUIDE[table][key]
        # In draft 7, whatever stands beside a reference is ignored.
        keys[key] = {"description": meaning} | ({"allOf": [value]} if "$ref" in value else value)
    return {
        "type": "object",
        "properties": keys,
        "required": [key for key, field in table.model_fields.items() if field.is_required()],
        "additionalProperties": False,
    }
