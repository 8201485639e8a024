"""`[project]`: the head of the datasheet."""

import datetime
from typing import Any

from hxcore.study.base import StudyTable
from hxcore.study.fields import (
    key,
    takes,
    text,
)


# A TOML date is no type of JSON's.
@takes({"not": {"type": ["object", "array", "boolean"]}})
def _label(value: object) -> Any:
    """TOML reads `revision = 2` as a number and `date = 2027-01-15` as a date."""
    if isinstance(value, datetime.date):
        return value.isoformat()
    return str(value) if type(value) is int else text(value)


class Project(StudyTable):
    """Whose exchanger it is. Nothing here enters a calculation."""

    tag: str | None = key(_label, "The exchanger's tag.")
    client: str | None = key(_label, "Whom it is for.")
    site: str | None = key(_label, "Where it will stand.")
    document: str | None = key(_label, "The datasheet's number.")
    revision: str | None = key(_label, "The datasheet's revision.")
    by: str | None = key(_label, "Who prepared the datasheet.")
    date: str | None = key(_label, "The datasheet's date.")
