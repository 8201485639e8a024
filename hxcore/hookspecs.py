"""Each hook yields frozen records, and takes no argument."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

import pluggy

if TYPE_CHECKING:
    from hxcore.contracts.catalog import PipeCatalog
    from hxcore.contracts.correlation import Correlation
    from hxcore.contracts.corrosion import CorrosionLimit
    from hxcore.contracts.cost import CostModel
    from hxcore.contracts.fluid import FluidProvider
    from hxcore.contracts.fouling import FoulingTable
    from hxcore.contracts.material import Material
    from hxcore.contracts.rule import Objective, Rule
    from hxcore.contracts.section import SectionCatalog
    from hxcore.contracts.surface import Surface

hookspec = pluggy.HookspecMarker("hxcore")
hookimpl = pluggy.HookimplMarker("hxcore")


@hookspec
def hxcore_correlations() -> Iterable[Correlation]:
    """Yield correlations. This is a whole plugin:

    ```python
    import hxcore

    def acme_film(flow):
        nusselt = 0.021 * flow.reynolds**0.82 * flow.prandtl**0.4
        return nusselt * flow.conductivity / flow.hydraulic_diameter

    @hxcore.hookimpl
    def hxcore_correlations():
        yield hxcore.Correlation(name="acme", predicts="film", function=acme_film)
    ```
    """
    return ()


@hookspec
def hxcore_fluid_providers() -> Iterable[FluidProvider]:
    """Yield sources of fluid properties. Users' providers are asked before the built-in ones."""
    return ()


@hookspec
def hxcore_pipe_catalogs() -> Iterable[PipeCatalog]:
    """Yield pipe catalogs, as from `PipeCatalog.from_file(path, name=...)`."""
    return ()


@hookspec
def hxcore_fouling_tables() -> Iterable[FoulingTable]:
    """Yield fouling tables, as from `FoulingTable.from_file(path, name=...)`."""
    return ()


@hookspec
def hxcore_materials() -> Iterable[Material]:
    """Yield wall materials."""
    return ()


@hookspec
def hxcore_corrosion_limits() -> Iterable[CorrosionLimit]:
    """Yield rows of the table of fluids against metals. They add to the built-in ones."""
    return ()


@hookspec
def hxcore_cost_models() -> Iterable[CostModel]:
    """Yield cost models."""
    return ()


@hookspec
def hxcore_rules() -> Iterable[Rule]:
    """Yield design rules, which exclude designs from a search or warn of them."""
    return ()


@hookspec
def hxcore_objectives() -> Iterable[Objective]:
    """Yield objectives for a search to minimise."""
    return ()


@hookspec
def hxcore_section_catalogs() -> Iterable[SectionCatalog]:
    """Yield lists of whole hairpins, as from `SectionCatalog.from_file(path, name=...)`."""
    return ()


@hookspec
def hxcore_surfaces() -> Iterable[Surface]:
    """Yield enhanced surfaces, such as inserts and corrugated tubes."""
    return ()
