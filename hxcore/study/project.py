"""`[project]`: the head of the datasheet."""

import datetime
from typing import Annotated

from hxcore.study.base import StudyTable
from hxcore.study.fields import by, text


def _label(value: object) -> str:
    """TOML reads `revision = 2` as a number and `date = 2027-01-15` as a date."""
    if isinstance(value, datetime.date):
        return value.isoformat()
    return str(value) if type(value) is int else text(value)


_Label = Annotated[str | None, by(_label)]


class Project(StudyTable):
    """Whose exchanger it is. Nothing here enters a calculation."""

    tag: _Label = None
    client: _Label = None
    site: _Label = None
    document: _Label = None
    revision: _Label = None
    by: _Label = None
    date: _Label = None
