"""Exercises a fluid provider over the temperatures that it states."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from hxcore.checking.findings import CheckReport
from hxcore.checking.jumps import largest_jump
from hxcore.checking.tables import property_table, tell_reading
from hxcore.contracts.checked_fluid import CheckedFluid
from hxcore.contracts.fluid import FluidProvider
from hxcore.contracts.properties import BULK
from hxcore.display import show, significant
from hxcore.errors import InputError, PluginError, listed
from hxcore.reading.plausible import PROPERTIES, require_fluid
from hxcore.registry import Entry, Registry
from hxcore.resolve.fluids import fluid_names, own_name
from hxcore.thermal.fluid import SATURATION_GAP, boiling_range
from hxcore.units import ATMOSPHERE, Array, Integers

_MOST_FLUIDS = 25
_PRESSURES = (ATMOSPHERE, 10e5)
#: Tried where a provider states no temperatures, K.
_USUAL = (278.15, 423.15)
_POINTS = 41
#: Beyond these a property is possible, but is more likely a slip of a thousand.
_USUAL_PRANDTL = (0.1, 1e6)


def check_provider(entry: Entry[FluidProvider], registry: Registry) -> CheckReport:
    provider, report = entry.record, CheckReport("fluid provider", entry.name)
    report.tell("Source", provider.source)
    tell_reading(report, provider.reading, provider.warnings)
    if provider.temperatures is None and provider.properties is not None:
        report.warn(
            "range",
            "it states no temperatures, so its fluids are trusted at any. Give `temperatures`.",
        )
    with report.guarded():
        names = fluid_names(entry)
        if not names:
            report.warn("range", "it lists no fluid, so none was exercised. Give `names`.")
        picks = np.unique(np.linspace(0, len(names) - 1, min(len(names), _MOST_FLUIDS)).astype(int))
        if len(picks) < len(names):
            report.tell("Tried", f"{len(picks)} of its {len(names)} fluids")
        for typed in (names[pick] for pick in picks):
            try:
                if (name := own_name(entry, typed)) is None:
                    raise PluginError(f"`names` lists {typed!r}, but `fluids` does not know it.")
                _check_fluid(CheckedFluid(provider, entry.origin, name), registry, report)
            except PluginError as error:
                report.fault("contract", str(error))
            except InputError as error:
                # The provider's own refusal misleads nobody, though its range promises too much.
                report.warn("range", f"within its stated range, it refuses: {error}")
    return report


def _check_fluid(fluid: CheckedFluid, registry: Registry, report: CheckReport) -> None:
    fluid.constant("freezing_point")
    fluid.constant("molar_mass")
    for pressure in _PRESSURES:
        for low, high in _phases(fluid, pressure):
            temperature = np.linspace(low, high, _POINTS)
            found = fluid.properties(temperature, pressure)
            phase = fluid.phase((low + high) / 2, pressure)
            fluid.caveats(low, high, pressure)
            if pressure == ATMOSPHERE:
                span = f"{show(low, 'temperature')} to {show(high, 'temperature')}"
                report.tell("Tried", f"{fluid.name}, a {phase} from {span} at 1 atm")
                shown = {name: values[:: _POINTS // 4] for name, values in found.items()}
                header, *rows = property_table(temperature[:: _POINTS // 4], shown)
                report.table = report.table or [["fluid", *header]]
                report.table += [[fluid.name, *row] for row in rows]
                _compare(fluid, temperature, found, registry, report)
            faults = _faults(fluid, pressure, temperature, found, phase)
            if first := next(faults, None):
                code, message, is_fault = first
                (report.fault if is_fault else report.warn)(code, f"{fluid.name}: {message}")
                return


def _phases(fluid: CheckedFluid, pressure: float) -> Iterator[tuple[float, float]]:
    """The temperatures of each phase that the provider may be asked for."""
    low, high = fluid.temperatures(pressure)
    low = low if low > 0 else min(_USUAL[0], high - 50)
    high = high if high < np.inf else max(_USUAL[1], low + 50)
    saturation = fluid.saturation(pressure)
    bubble, dew = boiling_range(saturation)
    spans = [(low, min(high, bubble - SATURATION_GAP))]
    if saturation:
        spans.append((max(low, dew + SATURATION_GAP), high))
    return (span for span in spans if span[0] < span[1])


def _faults(
    fluid: CheckedFluid, pressure: float, temperature: Array, found: dict[str, Array], phase: str
) -> Iterator[tuple[str, str, bool]]:
    """Each as its code, its message and whether it is a fault; the gravest first."""

    def at(point: int | np.intp) -> str:
        return f"at {show(temperature[point], 'temperature')}"

    for name, span in PROPERTIES.items():
        for point in np.flatnonzero(~span.holds(found[name]))[:1]:
            told = f"its {name.replace('_', ' ')} is {found[name][point]:.4g} {span.unit}"
            fix = "Check the unit, or narrow `temperatures`."
            yield "implausible", f"{told} {at(point)}, which no fluid's is. {fix}", True
    try:
        require_fluid(found)
    except InputError as error:
        yield "implausible", str(error), True
    for point in (0, _POINTS // 2, _POINTS - 1):
        alone = fluid.properties(temperature[[point]], pressure)
        for name, values in found.items():
            if not np.isclose(alone.get(name, [np.nan])[0], values[point], rtol=1e-4, atol=1e-9):
                told = f"its {name} {at(point)} is not the same alone as among other temperatures"
                yield "arrays", f"{told}. Look for max, mean, any or all.", True
    if "enthalpy" in found:
        capacity = found["heat_capacity"]
        slopes = (
            2 * np.diff(found["enthalpy"]) / np.diff(temperature) / (capacity[1:] + capacity[:-1])
        )
        if slopes.min() <= 0 or not 0.9 < np.median(slopes) < 1.1:
            ratio = significant(slopes.min() if slopes.min() <= 0 else np.median(slopes))
            told = f"its enthalpy rises at {ratio} times its heat capacity"
            yield "implausible", f"{told}. Check both units, or leave the enthalpy out.", True

    def values_at(line: Integers, share: Array) -> Array:
        shares, back = np.unique(share, return_inverse=True)
        asked = temperature[0] + np.minimum(shares, 1) * np.ptp(temperature)
        answer = fluid.properties(asked, pressure)
        return np.stack([answer[name] for name in BULK])[line, back]

    if jump := largest_jump(values_at, len(BULK)):
        where = show(temperature[0] + jump.share * np.ptp(temperature), "temperature")
        name = BULK[jump.line].replace("_", " ")
        told = f"its {name} jumps to {significant(jump.ratio)} times itself"
        boils = np.abs(np.diff(np.log(found["density"]))).max() > np.log(3)
        fix = "Give `saturation`, or keep to one phase." if boils else "Join the two forms."
        yield "jump", f"{told} at {where} and {show(pressure, 'pressure')}. {fix}", bool(boils)
    prandtl = np.median(found["heat_capacity"] * found["viscosity"] / found["conductivity"])
    if not _USUAL_PRANDTL[0] < prandtl < _USUAL_PRANDTL[1]:
        yield "implausible", f"its Prandtl number is about {prandtl:.2g}. Check the units.", False
    if phase == "liquid" and found["viscosity"][-1] > 1.05 * found["viscosity"][0]:
        told = "it is a liquid that thickens as it warms"
        yield "implausible", f"{told}. Check the sign of an exponent.", False


def _compare(
    fluid: CheckedFluid,
    temperature: Array,
    found: dict[str, Array],
    registry: Registry,
    report: CheckReport,
) -> None:
    """A user's fluid takes the place of a built-in one of its name, so show how they differ."""
    middle = _POINTS // 2
    for entry in () if fluid.origin.built_in else registry.providers:
        with suppress(InputError):
            if not entry.origin.built_in or (name := own_name(entry, fluid.name)) is None:
                continue
            theirs = CheckedFluid(entry.record, entry.origin, name)
            for low, high in _phases(theirs, ATMOSPHERE):
                if low <= temperature[middle] <= high:
                    known = theirs.properties(temperature[[middle]], ATMOSPHERE)
                    ratios = {key: found[key][middle] / known[key][0] for key in BULK}
                    told = listed(
                        f"{k.replace('_', ' ')} {significant(v)}" for k, v in ratios.items()
                    )
                    told += f" times that of {entry.name}:{name}, which it replaces, at "
                    told += show(temperature[middle], "temperature")
                    report.tell("Ratio", told)
                    if not all(2 / 3 < ratio < 1.5 for ratio in ratios.values()):
                        report.warn("ratio", f"{fluid.name} has {told}. Check it, or rename it.")
            return
