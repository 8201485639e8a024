"""Rate, design and optimise double-pipe (hairpin) heat exchangers.

The names below are the whole public interface. Each loads on first use, so that importing
hxcore costs nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from hxcore.api import design as design
    from hxcore.api import optuna_problem as optuna_problem
    from hxcore.api import rate as rate
    from hxcore.api import simulate as simulate
    from hxcore.checking.plugins import check_plugin as check_plugin
    from hxcore.checking.sample_flows import sample_flow as sample_flow
    from hxcore.contracts.candidates import Candidates as Candidates
    from hxcore.contracts.catalog import Pipe as Pipe
    from hxcore.contracts.catalog import PipeCatalog as PipeCatalog
    from hxcore.contracts.correlation import Correlation as Correlation
    from hxcore.contracts.corrosion import CorrosionLimit as CorrosionLimit
    from hxcore.contracts.cost import CostModel as CostModel
    from hxcore.contracts.cost import Equipment as Equipment
    from hxcore.contracts.flow import Flow as Flow
    from hxcore.contracts.fluid import FluidProvider as FluidProvider
    from hxcore.contracts.fouling import Fouling as Fouling
    from hxcore.contracts.fouling import FoulingTable as FoulingTable
    from hxcore.contracts.heat_curve import HeatCurve as HeatCurve
    from hxcore.contracts.material import Material as Material
    from hxcore.contracts.properties import Properties as Properties
    from hxcore.contracts.properties import Saturation as Saturation
    from hxcore.contracts.rule import Objective as Objective
    from hxcore.contracts.rule import Rule as Rule
    from hxcore.contracts.section import Section as Section
    from hxcore.contracts.section import SectionCatalog as SectionCatalog
    from hxcore.contracts.surface import Surface as Surface
    from hxcore.display import show as show
    from hxcore.errors import InputError as InputError
    from hxcore.hookspecs import hookimpl as hookimpl
    from hxcore.jobs.model import Model as Model
    from hxcore.jobs.sweep import Sweep as Sweep
    from hxcore.jobs.sweep import sweep as sweep
    from hxcore.registry import correlation as correlation
    from hxcore.results.rating import Design as Design
    from hxcore.results.rating import Rating as Rating
    from hxcore.study.exchanger import Exchanger as Exchanger
    from hxcore.study.schema import schema as schema
    from hxcore.study.settings import Method as Method
    from hxcore.study.settings import Search as Search
    from hxcore.study.stream import Stream as Stream
    from hxcore.study.study import Case as Case
    from hxcore.study.study import Study as Study
    from hxcore.study.study import load_study as load_study
    from hxcore.units import Quantity as Quantity
    from hxcore.web.server import serve as serve

__version__ = "0.3.0"

_HOMES = {
    "design": "api",
    "rate": "api",
    "simulate": "api",
    "Model": "jobs.model",
    "sweep": "jobs.sweep",
    "Sweep": "jobs.sweep",
    "serve": "web.server",
    "schema": "study.schema",
    "load_study": "study.study",
    "Study": "study.study",
    "Stream": "study.stream",
    "Exchanger": "study.exchanger",
    "Method": "study.settings",
    "Search": "study.settings",
    "Case": "study.study",
    "Design": "results.rating",
    "Rating": "results.rating",
    "Correlation": "contracts.correlation",
    "CorrosionLimit": "contracts.corrosion",
    "CostModel": "contracts.cost",
    "Equipment": "contracts.cost",
    "Flow": "contracts.flow",
    "FluidProvider": "contracts.fluid",
    "Fouling": "contracts.fouling",
    "FoulingTable": "contracts.fouling",
    "InputError": "errors",
    "Material": "contracts.material",
    "Pipe": "contracts.catalog",
    "PipeCatalog": "contracts.catalog",
    "HeatCurve": "contracts.heat_curve",
    "Properties": "contracts.properties",
    "Quantity": "units",
    "Saturation": "contracts.properties",
    "Candidates": "contracts.candidates",
    "Rule": "contracts.rule",
    "Objective": "contracts.rule",
    "Section": "contracts.section",
    "SectionCatalog": "contracts.section",
    "Surface": "contracts.surface",
    "optuna_problem": "api",
    "show": "display",
    "correlation": "registry",
    "hookimpl": "hookspecs",
    "check_plugin": "checking.plugins",
    "sample_flow": "checking.sample_flows",
}
__all__ = list(_HOMES)


if not TYPE_CHECKING:

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module 'hxcore' has no attribute {name!r}")
        value = globals()[name] = getattr(import_module(f"hxcore.{_HOMES[name]}"), name)
        return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
