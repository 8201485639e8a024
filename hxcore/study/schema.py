"""The study file's JSON Schema, with which editors complete and check it."""

import json
from copy import deepcopy
from typing import Any

from hxcore.study.base import StudyTable
from hxcore.study.stream import Stream
from hxcore.study.study import Study


def schema() -> dict[str, Any]:
    """The JSON Schema (draft 7) of a study file.

    It checks keys and the forms of their values. Units and names are checked when a study is run.
    """
    every = {table.__name__: _table(table) for table in study_tables()}
    text = json.dumps(every)
    tables = {name: each for name, each in every.items() if f'/definitions/{name}"' in text}
    # A case overrides any of a stream's keys, and need give none.
    tables["StreamOverrides"] = _table(Stream)
    del tables["StreamOverrides"]["required"]
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "hxcore study"}
    return deepcopy(head | every[Study.__name__] | {"definitions": tables})


def study_tables(kind: type[StudyTable] = StudyTable) -> list[type[StudyTable]]:
    """Every kind of table that a study can hold, and the study itself."""
    ours = (child for child in kind.__subclasses__() if child.__module__.startswith("hxcore."))
    return sorted((each for child in ours for each in (child, *study_tables(child))), key=str)


def _table(table: type[StudyTable]) -> dict[str, Any]:
    keys = {}
    for key, field in table.model_fields.items():
        value: Any = field.json_schema_extra or {}
        meaning = (field.description or "").replace("`", "")
        # In draft 7, whatever stands beside a reference is ignored.
        keys[key] = {"description": meaning} | ({"allOf": [value]} if "$ref" in value else value)
    return {
        "type": "object",
        "properties": keys,
        "required": [key for key, field in table.model_fields.items() if field.is_required()],
        "additionalProperties": False,
    }
