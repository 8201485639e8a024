"""The built-in objectives."""

from collections.abc import Iterator

import hxcore
from hxcore import Candidates, Objective, Quantity

#: What closures, bends and nozzles, and then headers, are worth in kg of pipe. Our own estimate.
HAIRPIN_KG, PATH_KG = 100.0, 40.0
#: Stands in for a material that states no density, kg/m³.
STEEL_DENSITY = 7850.0
#: What welding a metre of fin, and fixing one tube of a bundle in its tube sheets, are worth in kg
#: of carbon steel pipe; and the share of a fitting's cost that is its metal. Our own estimates.
FIN_WELD_KG, TUBE_JOINTS_KG, FITTINGS_METAL = 1.0, 8.0, 0.25


def fabrication(c: Candidates) -> Quantity:
    """The metal of the legs, with fins twice for their welding, and the hairpins and paths."""
    inner, outer = (
        STEEL_DENSITY if d is None else d.magnitude for d in (c.density, c.outer_density)
    )
    within = c.inner_pipe_volume.magnitude + 2 * c.fin_volume.magnitude + c.insert_volume.magnitude
    metal = inner * within + outer * c.outer_pipe_volume.magnitude
    paths = c.inner_paths + c.annulus_paths
    return Quantity(metal + HAIRPIN_KG * c.hairpins + PATH_KG * paths, "kg")


def cost_index(c: Candidates) -> Quantity:
    """In kg of carbon steel: each metal at its price, the welding, the hairpins and the paths."""
    inner_price, outer_price = c.relative_price or 1.0, c.outer_relative_price or 1.0
    inner, outer = (
        STEEL_DENSITY if d is None else d.magnitude for d in (c.density, c.outer_density)
    )
    within = c.inner_pipe_volume.magnitude + c.fin_volume.magnitude + c.insert_volume.magnitude
    metal = inner_price * inner * within + outer_price * outer * c.outer_pipe_volume.magnitude
    welds = FIN_WELD_KG * c.fin_count * c.inner_pipe_length.magnitude
    joints = TUBE_JOINTS_KG * c.tubes * (c.tubes > 1) * c.hairpins
    fittings = HAIRPIN_KG * c.hairpins + PATH_KG * (c.inner_paths + c.annulus_paths)
    in_alloy = 1 + FITTINGS_METAL * ((inner_price + outer_price) / 2 - 1)
    return Quantity(metal + welds + joints + in_alloy * fittings, "kg")


@hxcore.hookimpl
def hxcore_objectives() -> Iterator[Objective]:
    yield Objective(
        "area", lambda c: c.area, "m^2", "The outside area, fins included", ["hairpins"]
    )
    yield Objective("hairpins", lambda c: c.hairpins, "", "The count of hairpins", ["hairpins"])
    yield Objective(
        "pumping_power",
        lambda c: c.pumping_power,
        "W",
        "Volume flow times pressure drop, of both streams",
        ["hairpins", "pressure_drop"],
    )
    yield Objective(
        "fabrication",
        fabrication,
        "kg",
        f"The metal with its fins twice, {HAIRPIN_KG:g} kg a hairpin and {PATH_KG:g} kg a path; "
        "the weights are hxcore's own estimate, not a survey's",
        ["hairpins"],
    )
    yield Objective(
        "cost_index",
        cost_index,
        "kg",
        f"In kg of carbon steel: each metal at its relative price, {FIN_WELD_KG:g} kg a metre of "
        f"fin, {TUBE_JOINTS_KG:g} kg a bundle's tube, {HAIRPIN_KG:g} kg a hairpin and {PATH_KG:g} "
        "kg a path, the last two more in alloy; the weights are hxcore's own estimate",
        ["hairpins"],
    )
    # Nothing is assumed of a cost model: more hairpins may cost less.
    yield Objective("capital_cost", lambda c: c.capital_cost, "", "The study's cost model")
    yield Objective(
        "annual_cost",
        lambda c: c.annual_cost,
        "",
        "Capital recovery, pumping and the utility, by the study's prices",
        ["pressure_drop"],
    )
