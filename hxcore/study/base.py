"""What every table of a study shares: frozen, strict about keys, plain in its errors."""

from collections.abc import Mapping
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from hxcore.errors import InputError, shown, suggestion


class KeyFault(InputError):
    """A fault of one key within the table being read."""

    def __init__(self, key: str, problem: str) -> None:
        super().__init__(f"{key}: {problem}")
        self.key, self.problem = key, problem

    def __reduce__(self) -> tuple[Any, ...]:
        return KeyFault, (self.key, self.problem)


class StudyTable(BaseModel):
    """A table of a study file. None stands for a key left out."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", arbitrary_types_allowed=True, defer_build=True
    )

    def __init__(self, /, **keys: Any) -> None:
        try:
            super().__init__(**keys)
        except ValidationError as error:
            raise _plain(error) from None

    # Pydantic then leaves nested tables to its own validation, which keeps their keys' path.
    __init__.__pydantic_base_init__ = True  # type: ignore[attr-defined]

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, given: Any) -> Any:
        if isinstance(given, cls):
            return given
        if not isinstance(given, Mapping):
            raise InputError(f"expected a table of keys, not {shown(given)}.")
        for key in given:
            if key not in cls.model_fields:
                known = "Its keys are " + ", ".join(cls.model_fields) + "."
                raise KeyFault(key, f"unknown key. {suggestion(str(key), cls.model_fields, known)}")
        return {key: value for key, value in given.items() if value is not None}

    @classmethod
    def read(cls, given: object) -> Self:
        """Validate a value of another table's key as this table.

        Args:
            given: a mapping from keys to values, as in a study file.
        """
        try:
            return cls.model_validate(given)
        except ValidationError as error:
            raise _plain(error) from None

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """A copy with some keys changed, and checked again.

        Pydantic's own would take the new values unread, and so 5 t/h for 5 kg/s.

        Args:
            update: the keys to change, with values as in a study file.
            deep: True copies the nested tables too.
        """
        copy = super().model_copy(deep=deep)
        if update:
            private, copy = copy.__pydantic_private__, self.read({**copy.stated(), **update})
            copy.__pydantic_private__ = private
        return copy

    def stated(self) -> dict[str, Any]:
        """The keys that were given, in their documented order."""
        names = type(self).model_fields
        return {name: getattr(self, name) for name in names if name in self.model_fields_set}


def _plain(error: ValidationError) -> InputError:
    faults = []
    for fault in error.errors():
        path = [str(part + 1) if isinstance(part, int) else part for part in fault["loc"]]
        cause = fault.get("ctx", {}).get("error")
        if isinstance(cause, KeyFault):
            path, problem = [*path, cause.key], cause.problem
        elif cause is not None:
            problem = str(cause)
        elif fault["type"] == "missing":
            problem = "missing. Add it."
        else:
            problem = f"{fault['msg'].lower()}, not {shown(fault['input'])}."
        faults.append((".".join(map(str, path)), problem))
    (key, problem), *others = faults
    problem = "\n".join([problem, *(f"{key}: {problem}" for key, problem in others)])
    return KeyFault(key, problem) if key else InputError(problem)
