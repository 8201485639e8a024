"""The parameters that a study gives to a plugin's surface or correlation."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from hxcore.errors import InputError
from hxcore.units import quantity

Record = TypeVar("Record")


def check_parameters(parameters: object, defaults: object, reserved: str) -> None:
    """`reserved` is the key that names the record in a study."""
    if not isinstance(parameters, Mapping) or not isinstance(defaults, Mapping):
        raise InputError('needs `parameters` as {"pitch": "m"}, and `defaults` likewise.')
    for name, unit in parameters.items():
        if not (isinstance(name, str) and name.isidentifier()) or name == reserved:
            raise InputError(f"has a parameter {name!r}. Give it a Python name other than that.")
        try:
            quantity(1.0, unit)
        except Exception:  # Pint's parser raises many kinds.
            raise InputError(
                f"gives {name} the unit {unit!r}, which is not known. Give one such as 'm', "
                "or '' for a plain number."
            ) from None
    for name in defaults.keys() - parameters.keys():
        raise InputError(f"has a default for {name!r}, which is not among its `parameters`.")


def bound(correlation: Record, values: Mapping[str, Any]) -> Record:
    """The correlation, with these keywords given to each of its functions."""
    functions = {name: getattr(correlation, name) for name in ("function", "valid", "scatter")}
    given = {name: partial(f, **values) for name, f in functions.items() if callable(f)}
    return replace(correlation, **given) if values else correlation  # type: ignore[type-var]
