"""What every table of a study shares: frozen, strict about keys, plain in its errors."""

import inspect
from collections.abc import Mapping
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, PrivateAttr, ValidationError

from hxcore.errors import InputError, shown, suggestion
from hxcore.study.showing import html_table, readable


class KeyFault(InputError):
    """A fault of one key within the table being read, and those of any other keys."""

    def __init__(self, key: str, problem: str, *others: tuple[str, str]) -> None:
        self.faults = [(key, problem), *others]
        super().__init__("\n".join(f"{key}: {problem}" for key, problem in self.faults))

    def __reduce__(self) -> tuple[Any, ...]:
        return KeyFault, (*self.faults[0], *self.faults[1:])


def faults_under(key: str, error: Exception) -> list[tuple[str, str]]:
    """The faults of a value, each with its dotted key from the table that holds `key`."""
    if isinstance(error, KeyFault):
        return [(f"{key}.{own}" if key else own, problem) for own, problem in error.faults]
    return [(key, str(error))]


class StudyTable(BaseModel):
    """A table of a study file. None stands for a key left out."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", arbitrary_types_allowed=True, defer_build=True
    )

    #: A named tuple of what the keys do not tell, such as the file that they came from.
    _origin: Any = PrivateAttr(default=None)

    def __init__(self, /, **keys: Any) -> None:
        known = type(self).model_fields
        for key in (key for key in keys if key not in known):
            offer = suggestion(key, known, f"Its keys are {', '.join(known)}.")
            raise KeyFault(key, f"unknown key. {offer}")
        try:
            super().__init__(**{key: value for key, value in keys.items() if value is not None})
        except ValidationError as error:
            raise _plain(error) from None

    @classmethod
    def __pydantic_init_subclass__(cls, **options: Any) -> None:
        """Pydantic's hook for a finished class. Its keys are added to its documentation."""
        keys = (f"    {name}: {field.description}" for name, field in cls.model_fields.items())
        cls.__doc__ = "\n".join([inspect.cleandoc(cls.__doc__ or ""), "", "Attributes:", *keys])

    @classmethod
    def read(cls, given: object) -> Self:
        """Validate a value of another table's key as this table.

        Args:
            given: a mapping from keys to values, as in a study file.
        """
        if isinstance(given, cls):
            return given
        if not isinstance(given, Mapping):
            raise InputError(f"expected a table of keys, not {shown(given)}.")
        return cls(**{str(key): value for key, value in given.items()})

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """A copy with some keys changed, and checked again.

        Pydantic's own would take the new values unread, and so 5 t/h for 5 kg/s.

        Args:
            update: the keys to change, with values as in a study file.
            deep: True copies the nested tables too.
        """
        copy = super().model_copy(deep=deep)
        if update:
            copy = self.read({**copy.stated(), **update})
            copy._origin = self._origin
        return copy

    def _with_origin(self, **changes: Any) -> Self:
        copy = self.model_copy()
        copy._origin = self._origin._replace(**changes)
        return copy

    def stated(self) -> dict[str, Any]:
        """The keys that were given, in their documented order."""
        names = type(self).model_fields
        return {name: getattr(self, name) for name in names if name in self.model_fields_set}

    def __repr_args__(self) -> list[tuple[str, Any]]:
        return [(key, readable(value, key)) for key, value in self.stated().items()]

    def _repr_html_(self) -> str:
        return html_table(type(self).__name__, self.stated())


def _plain(error: ValidationError) -> InputError:
    faults = []
    for fault in error.errors():
        # Each key has a reader, so the only fault that Pydantic itself finds is a missing one.
        cause = fault.get("ctx", {}).get("error", InputError("missing. Add it."))
        faults += faults_under(".".join(map(str, fault["loc"])), cause)
    (key, problem), *others = faults
    return KeyFault(key, problem, *others) if key else InputError(problem)
