"""The built-in correlations. Each module holds one method's equations, ranges and records."""

from collections.abc import Iterator

import hxcore

from . import (
    boiling,
    buoyancy_and_bundles,
    churchill,
    condensation,
    fins,
    fittings,
    flow_boiling,
    fouling,
    gnielinski,
    hairpin,
    hausen,
    ht_library,
    kern,
    mixtures,
    non_newtonian,
    power_laws,
    sieder_tate,
    two_phase_friction,
)


@hxcore.hookimpl
def hxcore_correlations() -> Iterator[hxcore.Correlation]:
    single_phase = (gnielinski, churchill, fittings, sieder_tate, hausen, power_laws, kern, fins)
    for module in (
        buoyancy_and_bundles,
        hairpin,
        *single_phase,
        condensation,
        flow_boiling,
        boiling,
        two_phase_friction,
        mixtures,
        non_newtonian,
        fouling,
        ht_library,
    ):
        yield from module.RECORDS
