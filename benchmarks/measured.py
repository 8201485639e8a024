"""Each default's error on measured data: python -m benchmarks.measured FOLDER [name ...]

The folder holds CSV files in SI units, known by their headings: see docs/validation.md. Names of
correlations take the place of the defaults of their kinds.
"""

import csv
import sys
from functools import cache
from pathlib import Path

import numpy as np
from CoolProp.CoolProp import PropsSI
from scipy.optimize import brentq

import hxcore
from hxcore import Quantity, defaults
from hxcore.checking.sample_flows import flow_of
from hxcore_plugins.correlations import hxcore_correlations
from hxcore_plugins.correlations.dryout import DRYOUT_BEGINS, flow_boiling_limit, zuber_limit

#: From the vapour to the wall, K, where a condensing set does not give it.
CONDENSING_DIFFERENCE = 3.0
#: Local films were measured, so the entry does not count.
LONG = 1e6
_BULK = {"density": "D", "heat_capacity": "C", "viscosity": "V", "conductivity": "L"}
_UNITS = "kg/m^3", "J/(kg*K)", "Pa*s", "W/(m*K)"


def bulk(fluid, *state):
    return {name: PropsSI(key, *state, fluid) for name, key in _BULK.items()}


def properties(values):
    return hxcore.Properties(
        **{name: Quantity(values[name], unit) for name, unit in zip(_BULK, _UNITS, strict=True)}
    )


@cache
def saturated(fluid, key, value):
    """The record of saturation, and the values that it gives a flow."""

    def at(name, quality=0):
        return PropsSI(name, key, value, "Q", quality, fluid)

    liquid, vapour = (bulk(fluid, key, value, "Q", quality) for quality in (0, 1))
    record = hxcore.Saturation(
        temperature=Quantity(at("T"), "K"),
        latent_heat=Quantity(at("H", 1) - at("H"), "J/kg"),
        liquid=properties(liquid),
        vapour=properties(vapour),
        surface_tension=Quantity(at("I"), "N/m"),
        critical_pressure=Quantity(PropsSI("pcrit", fluid), "Pa"),
        molar_mass=Quantity(PropsSI("M", fluid), "kg/mol"),
    )
    return record, liquid | {"temperature": at("T"), "pressure": at("P")}


def two_phase(row, difference):
    if "fluid" in row:
        record, state = saturated(row["fluid"], "T", row["saturation temperature"])
    else:  # Friction needs only the densities and viscosities that the row gives.
        water, state = saturated("Water", "T", 300.0)
        state, gas = (
            state | {name: row[f"{phase} {name}"] for name in ("density", "viscosity")}
            for phase in ("liquid", "gas")
        )
        record = hxcore.Saturation(**vars(water) | {"vapour": properties(gas)})
    given = state | {
        "hydraulic_diameter": row["diameter"],
        "mass_flux": row["mass flux"],
        "quality": row["quality"],
        "roughness": row.get("roughness", 0.0),
        "leg_length": LONG,
        "wall_temperature": state["temperature"] + difference,
    }
    flow = flow_of("tube", "two-phase", difference > 0, given)
    flow.saturation = record
    return flow


def judged(record, flow, measured):
    """Predicted over measured, and the stated scatter."""
    scatter = record.scatter(flow) if callable(record.scatter) else record.scatter
    return float(record.function(flow).magnitude) / measured, float(scatter)


def at_flux(record, flow_at, flux, most=300.0):
    """The flow at the difference that drives this flux."""

    def excess(difference):
        return record.function(flow_at(difference)).magnitude * difference - flux

    return flow_at(brentq(excess, 1e-3, most, rtol=1e-6) if excess(most) > 0 else most)


def condensation(row, record):
    return "", *judged(record, two_phase(row, -CONDENSING_DIFFERENCE), row["film"])


def boiling(row, record):
    flow = at_flux(record, lambda difference: two_phase(row, difference), row["heat flux"])
    part = "to quality 0.7" if row["quality"] <= DRYOUT_BEGINS else "beyond"
    return part, *judged(record, flow, row["film"])


def two_phase_friction(row, record):
    return "", *judged(record, two_phase(row, 0.0), row["gradient"])


def friction(row, record):
    reynolds, roughness = row["reynolds"], row["relative roughness"]
    given = {"reynolds": reynolds, "hydraulic_diameter": 0.02, "roughness": 0.02 * roughness}
    flow = flow_of("tube", "liquid", True, given)
    gradient = row["darcy factor"] * flow.mass_flux.m**2 / (2 * flow.density.m * 0.02)
    turbulent = "rough" if roughness else "smooth"
    part = "laminar" if reynolds < 2000 else "transition" if reynolds < 4000 else turbulent
    return part, *judged(record, flow, gradient)


def bundle(row, record):
    tubes, outside, bore = row["tubes"], row["tube outside"], row["shell bore"]
    diameter = (bore**2 - tubes * outside**2) / (bore + tubes * outside)
    given = {
        "hydraulic_diameter": diameter,
        "diameter_ratio": outside * np.sqrt(tubes) / bore,
        "tubes": tubes,
        "leg_length": row["length"],
        "reynolds": row["reynolds"],
        "prandtl": row["prandtl"],
        "wall_viscosity": 1e-3 * row["wall prandtl"] / row["prandtl"],
    }
    flow = flow_of("annulus", "liquid", False, given)
    return "", *judged(record, flow, row["nusselt"] * flow.conductivity.m / diameter)


def cooled_co2(row, record):
    temperature, pressure = row["temperature"], row["pressure"]

    def flow_at(difference):
        wall = bulk("CO2", "T", temperature - difference, "P", pressure)
        given = bulk("CO2", "T", temperature, "P", pressure) | {
            "hydraulic_diameter": row["diameter"],
            "leg_length": row["length"],
            "mass_flow": row["mass flow"],
            "temperature": temperature,
            "wall_temperature": temperature - difference,
            "wall_density": wall["density"],
            "wall_viscosity": wall["viscosity"],
            "wall_prandtl": wall["heat_capacity"] * wall["viscosity"] / wall["conductivity"],
        }
        return flow_of("tube", "gas", False, given)

    return "", *judged(record, flow_at(row["nominal heat flux"] / row["film"]), row["film"])


def critical_flux(row, name):
    if row["quality"] >= DRYOUT_BEGINS:
        return None
    record, _ = saturated("Water", "P", row["pressure"])
    densities = record.liquid.density.m, record.vapour.density.m
    diameter = row.get("heated diameter") or row["diameter"]
    limit = flow_boiling_limit(record, *densities, row["mass flux"], diameter, row["quality"])
    if name == "zuber":
        limit = zuber_limit(record, *densities, record.latent_heat.m)
    return "below quality 0.7", limit / row["critical heat flux"], np.nan


#: The first whose headings a file has is used: (headings, kind of correlation, comparison).
KINDS = (
    ({"critical heat flux"}, "limit", critical_flux),
    ({"film", "quality", "heat flux"}, "boiling", boiling),
    ({"film", "quality"}, "condensation", condensation),
    ({"gradient", "quality"}, "two_phase_friction", two_phase_friction),
    ({"darcy factor"}, "friction", friction),
    ({"nusselt", "tubes"}, "film", bundle),
    ({"film", "nominal heat flux"}, "film", cooled_co2),
)


def read(path):
    with path.open(encoding="utf-8", newline="") as file:
        return [
            {
                name: text if name in ("fluid", "source") else float(text)
                for heading, text in row.items()
                for name in [heading.split(" [")[0]]
            }
            for row in csv.DictReader(file)
        ]


def summary(ratios, scatter):
    error = ratios - 1
    text = f"{len(error)} | {100 * error.mean():+.0f} | {100 * np.abs(error).mean():.0f}"
    if np.isnan(scatter).any():
        return f"{text} | | {100 * (error > 0).mean():.0f} dried below it"
    within = np.abs(np.log(ratios)) <= 2 * np.sqrt(np.log1p(scatter**2))
    return f"{text} | {100 * scatter.mean():.0f} | {100 * within.mean():.0f}"


def report(folder, names=()):
    chosen = defaults.CORRELATIONS | {"limit": "zuber" if "zuber" in names else "katto-ohno"}
    chosen |= {each.predicts: each.name for each in hxcore_correlations() if each.name in names}
    yield "| file | method | points | mean, % | absolute, % | scatter, % | within twice that, % |"
    yield "|---" * 7 + "|"
    notes = []
    for path in sorted(Path(folder).glob("*.csv")):
        rows = read(path)
        fitting = [each for each in KINDS if rows and each[0] <= rows[0].keys()]
        if not fitting:
            notes.append(f"{path.name} is left out: no comparison takes its columns.")
            continue
        _, kind, compare = fitting[0]
        name = chosen[kind]
        record = name if kind == "limit" else hxcore.correlation(name, kind)
        found = [each for row in rows if (each := compare(row, record))]
        for part in dict.fromkeys(each[0] for each in found):
            values = np.array([each[1:] for each in found if each[0] == part])
            label = ", ".join(filter(None, [path.stem, part]))
            yield f"| {label} | {name} | {summary(*values.T)} |"
        if kind == "boiling":
            notes += series_errors(rows, [each[1] for each in found])
    yield from ("", *notes)


def series_errors(rows, ratios):
    """An evaporator's area goes by the mean of 1/h."""
    series = {}
    for row, ratio in zip(rows, ratios, strict=True):
        key = row["fluid"], row["mass flux"], row["heat flux"]
        series.setdefault(key, []).append((1 / (ratio * row["film"]), 1 / row["film"]))
    for (fluid, mass_flux, flux), pairs in series.items():
        error = 100 * (np.divide(*np.mean(pairs, axis=0)) - 1)
        yield f"Mean 1/h of {fluid} at {mass_flux:g} kg/m² s and {flux:g} W/m²: {error:+.0f} %"


if __name__ == "__main__":
    if len(sys.argv) < 2 or not any(Path(sys.argv[1]).glob("*.csv")):
        sys.exit("Give a folder of CSV files: python -m benchmarks.measured FOLDER [name ...]")
    if unknown := set(sys.argv[2:]) - {"zuber", *(each.name for each in hxcore_correlations())}:
        sys.exit(f"No built-in correlation is named {min(unknown)}.")
    print(*report(sys.argv[1], sys.argv[2:]), sep="\n")
