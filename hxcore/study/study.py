"""A whole study, and its file."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import Field, PrivateAttr, field_validator, model_validator

from hxcore.errors import InputError, located, shown
from hxcore.reading import kinds, plausible
from hxcore.reading.toml import read_toml
from hxcore.study.base import KeyFault, StudyTable
from hxcore.study.cost import Cost, Uncertainty
from hxcore.study.exchanger import Exchanger
from hxcore.study.fields import by, measured, text, within
from hxcore.study.project import Project
from hxcore.study.settings import Method, Search
from hxcore.study.stream import Stream
from hxcore.units import Quantity

#: In a case, this value frees a key for the heat balance.
BALANCE = "balance"
#: Keys that state the same end in two ways: giving one withdraws the other.
_ALTERNATIVES = {
    "inlet": "inlet_quality",
    "inlet_quality": "inlet",
    "outlet": "outlet_quality",
    "outlet_quality": "outlet",
    "pressure": "saturation_temperature",
    "saturation_temperature": "pressure",
}
#: Each case is rated for every candidate, so time and memory grow with their number.
MOST_CASES = 50
_DUTY = measured(kinds.POWER, plausible.DUTY)


def _overrides(value: object) -> dict[str, Any]:
    if not isinstance(value, Mapping):
        raise InputError(f'expected a table such as {{ inlet = "30 °C" }}, not {shown(value)}.')
    return dict(value)


def _duty_or_balance(value: object) -> Any:
    return value if isinstance(value, str) and value == BALANCE else _DUTY(value)


class Case(StudyTable):
    """Another operating point, as overrides of the base case's keys.

    Attributes:
        name: the case's name in the results.
        hot: the keys of the hot stream that differ. "balance" leaves a flow or an outlet to the
            heat balance.
        cold: the same, for the cold stream.
        duty: the duty in this case, or "balance".
    """

    name: Annotated[str, by(text)]
    hot: Annotated[dict[str, Any], by(_overrides)] = Field(default_factory=dict)
    cold: Annotated[dict[str, Any], by(_overrides)] = Field(default_factory=dict)
    duty: Annotated[Any, by(_duty_or_balance)] = None


class Study(StudyTable):
    """Two streams, their limits, and the exchanger to rate or the choices to search.

    Its attributes mirror the keys of a study file. A nested table may be given as a dict.

    Attributes:
        title: the heading of the reports.
        duty: the heat moved. It stands in for one flow or outlet in the heat balance.
        project: the tag, client and revision, for the head of the datasheet.
        hot: the stream that is cooled.
        cold: the stream that is heated.
        exchanger: the exchanger to rate, or the choices to search.
        method: the correlations and the model.
        search: what `design` looks for, and how.
        cost: the cost model, the prices and the running costs.
        uncertainty: the standard deviations of what is not known exactly.
        case: other operating points that the same exchanger must meet; at most 50.
    """

    title: Annotated[str | None, by(text)] = None
    duty: Annotated[Quantity | None, by(_DUTY)] = None
    project: Project | None = None
    hot: Stream
    cold: Stream
    exchanger: Exchanger = Field(default_factory=Exchanger)
    method: Method = Field(default_factory=Method)
    search: Search = Field(default_factory=Search)
    cost: Cost | None = None
    uncertainty: Uncertainty | None = None
    case: tuple[Case, ...] = ()

    _path: Path | None = PrivateAttr(default=None)
    _folder: Path = PrivateAttr(default_factory=Path)

    @field_validator("case", mode="before")
    @classmethod
    def _one_or_more(cls, given: object) -> object:
        """`[case]`, in single brackets, is one case."""
        if isinstance(given, list | tuple) and len(given) > MOST_CASES:
            raise InputError(
                f"there are {len(given):,} cases, and the limit is {MOST_CASES}. Keep those that "
                "size the exchanger, and check the rest with `hxcore sweep --job rate`."
            )
        return (given,) if isinstance(given, Mapping | Case) else given

    def __getstate__(self) -> dict[Any, Any]:
        """Paths are pickled as text: a Windows `Path` cannot be loaded on another system."""
        paths = {"_path": self._path and self._path.as_posix(), "_folder": self._folder.as_posix()}
        state = super().__getstate__()
        return state | {"__pydantic_private__": state["__pydantic_private__"] | paths}

    def __setstate__(self, state: dict[Any, Any]) -> None:
        super().__setstate__(state)
        self._path, self._folder = self._path and Path(self._path), Path(self._folder)

    @model_validator(mode="after")
    def _cases_are_sound(self) -> Self:
        names = ["base"]
        for number, case in enumerate(self.case, start=1):
            if case.name.casefold() in names:
                raise KeyFault(f"case.{number}.name", f"{case.name!r} is taken. Give another.")
            names.append(case.name.casefold())
            within(f"case.{number}", lambda case: under_case(self, case), case)
        return self


def load_study(path: str | os.PathLike[str]) -> Study:
    """Read a study file. It is data: opening one never runs code.

    Args:
        path: of a TOML file. Paths within the study are relative to its folder.
    """
    with located(path):
        study = Study.read(read_toml(Path(path)))
    study._path, study._folder = Path(path), Path(path).absolute().parent
    return study


def changed(study: Study, changes: Mapping[str, Any]) -> Study:
    """A copy with dotted keys set, or left out where the value is None or "balance".

    The cases count from 1: "case.2.hot.flow".
    """
    keys = study.stated()
    if any(dotted.startswith("case.") for dotted in changes):
        keys["case"] = {str(number): case for number, case in enumerate(study.case, start=1)}
    for dotted, value in changes.items():
        *parents, last = dotted.split(".")
        table = keys
        for parent in parents:
            child = table.get(parent)
            child = child.stated() if isinstance(child, StudyTable) else child
            table[parent] = dict(child) if isinstance(child, Mapping) else {}
            table = table[parent]
        freed = isinstance(value, str) and value == BALANCE
        if freed and last not in ("flow", "outlet", "outlet_quality", "duty"):
            raise KeyFault(dotted, "only a flow, an outlet or the duty can be left to the balance.")
        # An end with both a temperature and a quality fixes the pressure, until that is given.
        fixing = [end for end in ("inlet", "outlet") if {end, f"{end}_quality"} <= table.keys()]
        table[last] = None if freed and parents[:1] != ["case"] else value
        is_stream = parents[-1:] in (["hot"], ["cold"])
        displaced = [_ALTERNATIVES[last]] if last in _ALTERNATIVES and is_stream else []
        if last.removesuffix("_quality") in fixing:
            displaced = []
        elif displaced and last in ("pressure", "saturation_temperature"):
            displaced += fixing
        for other in displaced if value is not None else ():
            if ".".join([*parents, other]) not in changes:
                table.pop(other, None)
    if isinstance(keys.get("case"), dict):
        keys["case"] = list(keys["case"].values())
    copy = Study.read(keys)
    copy._path, copy._folder = study._path, study._folder
    for side in ("hot", "cold"):
        if side not in changes and f"{side}.flow" not in changes:
            getattr(copy, side)._flow_in_gallons = getattr(study, side)._flow_in_gallons
    return copy


def under_case(study: Study, case: Case) -> Study:
    """The study of one case alone."""
    changes = {
        f"{side}.{key}": v for side in ("hot", "cold") for key, v in getattr(case, side).items()
    }
    if case.duty is not None:
        changes["duty"] = case.duty
    return changed(study, {**changes, "case": None})
