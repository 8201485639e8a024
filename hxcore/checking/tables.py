"""Shows catalogs, tables and materials as they were understood."""

from collections.abc import Iterable, Mapping, Sequence

from hxcore.checking.findings import CheckReport
from hxcore.contracts.catalog import PipeCatalog
from hxcore.contracts.corrosion import CorrosionLimit
from hxcore.contracts.curve_file import curve_of
from hxcore.contracts.curve_rows import CurveRows
from hxcore.contracts.fouling import FoulingTable
from hxcore.contracts.material import Material
from hxcore.contracts.properties import BULK
from hxcore.display import number, show, unit
from hxcore.errors import listed
from hxcore.reading.heat_curve_table import HeatCurveRows
from hxcore.reading.table import Reading
from hxcore.registry import Entry, Registry, named
from hxcore.units import Array, Quantity

#: How each value of a material is shown.
_MATERIALS = {
    "conductivity": "conductivity",
    "roughness": "diameter",
    "density": "density",
    "allowable_stress": "stress",
    "elastic_modulus": "stress",
}
_BANDS = {
    "velocity": "velocity",
    "temperature": "temperature",
    "hot_side_temperature": "temperature",
}


def heading(name: str, kind: str) -> str:
    return f"{name.replace('_', ' ')} [{unit(kind).label}]"


def tell_reading(report: CheckReport, reading: Reading | None, warnings: Iterable[str]) -> None:
    report.tell("Read as", str(reading or ""))
    for warning in warnings:
        report.warn("table", warning)


def property_table(temperature: Array, properties: Mapping[str, Array]) -> list[Sequence[str]]:
    found = {"temperature": temperature} | {name: properties[name] for name in BULK}
    cells = [[number(value, name, 4) for value in values] for name, values in found.items()]
    symbols = ("T", "density", "cp", "viscosity", "k")
    return [list(map(heading, symbols, found)), *zip(*cells, strict=True)]


def check_catalog(entry: Entry[PipeCatalog], registry: Registry) -> CheckReport:
    pipes, report = entry.record.pipes, CheckReport("pipe catalog", entry.name)
    tell_reading(report, entry.record.reading, entry.record.warnings)
    report.tell("Holds", f"{len(pipes):,} pipe{'s' * (len(pipes) > 1)}")
    rows = [["name", *(heading(name, "diameter") for name in ("outer diameter", "wall", "bore"))]]
    rows[0] += ["price [1/m]", "material"]
    for pipe in pipes:
        outside, wall = pipe.outer_diameter.magnitude, pipe.wall.magnitude
        sizes = (number(size, "diameter", 5) for size in (outside, wall, outside - 2 * wall))
        price = "" if pipe.price is None else number(pipe.price, "number", 5)
        rows.append([pipe.name, *sizes, price, pipe.material or ""])
    report.table = _without_empty_columns(rows)
    materials = dict.fromkeys(pipe.material for pipe in pipes if pipe.material)
    if unknown := [repr(name) for name in materials if not named(registry.materials, name)]:
        report.warn(
            "table",
            f"no material is named {listed(unknown[:5], 'or')}. Use a name from `hxcore list "
            "materials`, or give exchanger.material in each study.",
        )
    return report


def check_fouling_table(entry: Entry[FoulingTable], registry: Registry) -> CheckReport:
    table, report = entry.record, CheckReport("fouling table", entry.name)
    tell_reading(report, table.reading, table.warnings)
    count = len(table.services)
    report.tell("Holds", f"{count:,} service{'s' * (count > 1)}")
    rows = [["service", heading("resistance", "fouling")]]
    rows[0] += [heading(band.replace("side_temperature", "side"), k) for band, k in _BANDS.items()]
    for row in table.rows:
        bands = (
            _band(getattr(row, f"min_{band}"), getattr(row, f"max_{band}"), kind)
            for band, kind in _BANDS.items()
        )
        rows.append([row.service, number(row.resistance, "fouling"), *bands])
    report.table = _without_empty_columns(rows)
    return report


def check_heat_curve(name: str, rows: HeatCurveRows) -> CheckReport:
    report = CheckReport("heat curve", name)
    tell_reading(report, rows.reading, rows.warnings)
    if rows.is_duty:
        report.tell("Holds", "duties, so it is checked further in a study, which gives the flow")
    else:
        curve = CurveRows.of(curve_of(rows, None))
        for label, point in zip(("Bubble point", "Dew point"), curve.boiling_range, strict=True):
            report.tell(label, show(point, "temperature") if point else "not on the curve")
    heat = ("duty", "duty") if rows.is_duty else ("enthalpy", "latent_heat")
    report.table = [[heading("temperature", "temperature"), heading(*heat), "quality"]]
    report.table += [
        [number(at, "temperature", 4), number(gained, heat[1], 4), f"{quality:.4g}"]
        for at, gained, quality in zip(rows.temperature, rows.heat, rows.quality, strict=True)
    ]
    return report


def check_material(entry: Entry[Material], registry: Registry) -> CheckReport:
    report, told = CheckReport("material", entry.name), []
    for name, kind in _MATERIALS.items():
        if (value := getattr(entry.record, name)) is not None:
            told.append(f"{name.replace('_', ' ')} {show(value, kind)}")
    report.tell("Values", "; ".join(told))
    report.tell("Source", entry.record.source)
    return report


def _band(low: Quantity | None, high: Quantity | None, kind: str) -> str:
    ends = ("above", low), ("up to", high)
    return ", ".join(f"{word} {number(end, kind)}" for word, end in ends if end is not None)


def _without_empty_columns(rows: list[list[str]]) -> list[Sequence[str]]:
    kept = [column for column in zip(*rows, strict=True) if any(column[1:])]
    return list(zip(*kept, strict=True))


def check_corrosion_limit(entry: Entry[CorrosionLimit], registry: Registry) -> CheckReport:
    report = CheckReport("corrosion limit", entry.name)
    report.tell("Materials", ", ".join(entry.record.materials))
    for name in entry.record.materials:
        if not named(registry.materials, name):
            report.fault("contract", f"no material is named {name!r}. See `hxcore list materials`.")
    return report
