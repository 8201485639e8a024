"""The built-in catalogs, fouling table and materials, from the CSV files in catalogs/."""

import csv
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from importlib.resources import as_file, files
from typing import Any

import hxcore

from . import corrosion
from .standard_sections import hygienic_sections, standard_sections

_DATA = files("hxcore_catalogs")
_METRE = hxcore.Quantity(1.0, "m").units
_INNER_SIZES = ("1/2", "3/4", "1", "1-1/4", "1-1/2", "2", "2-1/2", "3", "3-1/2", "4")
_OUTER_SIZES = (*_INNER_SIZES[2:], "5", "6", "8")
_FROM_MEMORY = "is from memory, and unchecked"
#: Services whose fouling a second copy of the table does not confirm.
_DOUBTFUL_FOULING = {
    **dict.fromkeys(("fuel gas", "closed loop water", "refrigerant vapour"), _FROM_MEMORY),
    **{
        service: f"is {percent} % higher in another copy of the table"
        for service, percent in {
            "oily steam": 70, "natural gas": 50, "liquefied petroleum gas": 50, "naphtha": 25,
            "kerosene": 25, "light gas oil": 25, "heavy gas oil": 25,
        }.items()
    },
    "asphalt": "is for lube oil plant; tower bottoms need 40 to 100 % more",
    "crude oil": "is for dry crude; above 120 °C salty crude needs 0.00035 m² K/W more",
}  # fmt: skip


@hxcore.hookimpl
def hxcore_pipe_catalogs() -> Iterator[hxcore.PipeCatalog]:
    yield _catalog("asme-b36.10", "ASME B36.10M steel pipe, in its inch dimensions", "40", "80")
    yield _catalog(
        "asme-b36.19", "ASME B36.19M stainless pipe, in its inch dimensions", "10S", "40S"
    )
    yield _catalog("bwg", "Heat exchanger tube with walls by Birmingham Wire Gauge")
    yield _catalog("metric", "Metric tube in common sizes; a selection, not a standard")
    steel = "stainless steel 316L"
    yield _tubes("din-11850", "Hygienic tube of DIN 11850, series 2", steel, hygienic=True)
    yield _tubes("asme-bpe", "Hygienic tube of ASME BPE", steel, hygienic=True)
    for kind in "KLM":
        source = f"Copper water tube of ASTM B88, type {kind}"
        yield _tubes(f"copper-type-{kind.lower()}", source, "copper")
    yield _tubes("instrument", "Instrument tubing; a selection, not a standard", steel)


@hxcore.hookimpl
def hxcore_section_catalogs() -> Iterator[hxcore.SectionCatalog]:
    catalogs = {catalog.name: catalog for catalog in hxcore_pipe_catalogs()}
    yield standard_sections(catalogs["asme-b36.10"], catalogs["bwg"])
    yield hygienic_sections(catalogs["din-11850"])


@hxcore.hookimpl
def hxcore_fouling_tables() -> Iterator[hxcore.FoulingTable]:
    yield _fouling_table()


@hxcore.hookimpl
def hxcore_materials() -> Iterator[hxcore.Material]:
    yield from _materials()


@hxcore.hookimpl
def hxcore_corrosion_limits() -> Iterator[hxcore.CorrosionLimit]:
    yield from corrosion.limits()


@cache
def _catalog(name: str, source: str, *schedules: str) -> hxcore.PipeCatalog:
    """A catalog, in which a search tries the usual sizes of these schedules, or else every pipe."""
    with as_file(_DATA / f"{name}.csv") as path:
        catalog = hxcore.PipeCatalog.from_file(path, name=name)
    inner, outer = (
        [f"{size} sch {schedule}" for size in sizes for schedule in schedules] or None
        for sizes in (_INNER_SIZES, _OUTER_SIZES)
    )
    return replace(catalog, source=source, inner_choices=inner, outer_choices=outer)


@cache
def _tubes(name: str, source: str, material: str, hygienic: bool = False) -> hxcore.PipeCatalog:
    """Tubes of one material. Every run loads them, so they skip the slower, forgiving reader."""
    pipes = []
    for row in _rows(f"{name}.csv"):
        label, outside, wall = row.values()
        metres = 1e-3 if "wall [mm]" in row else 0.0254
        sizes = [hxcore.Quantity(float(size) * metres, _METRE) for size in (outside, wall)]
        pipes.append(
            hxcore.Pipe(
                name=label,
                outer_diameter=sizes[0],
                wall=sizes[1],
                material=material,
                aliases=_short_names(label),
                hygienic=hygienic,
            )
        )
    return hxcore.PipeCatalog(name=name, pipes=pipes, source=source)


def _short_names(label: str) -> list[str]:
    """A catalog with one wall for each size needs only the size: "DN 25", "3/4", "3/4 in"."""
    if label.startswith("DN"):
        return [f"DN {label[2:]}"]
    size = label.split()[0]
    return [] if " x " in label else [size, f"{size} in", f'{size}"']


@cache
def _fouling_table() -> hxcore.FoulingTable:
    with as_file(_DATA / "fouling.csv") as path:
        table = hxcore.FoulingTable.from_file(path, name="typical")
    rows = [
        replace(row, warnings=[f"The fouling of {row.service} {doubt}."])
        if (doubt := _DOUBTFUL_FOULING.get(row.service))
        else row
        for row in table.rows
    ]
    source = "Customary values, commonly credited to TEMA; at second hand"
    return replace(table, rows=rows, source=source)


@cache
def _materials() -> tuple[hxcore.Material, ...]:
    stresses = {
        row.pop("name"): [
            (_kelvin(t), _pascals(ksi)) for t, ksi in row.items() if t != "name" and ksi
        ]
        for row in _rows("allowable-stress.csv")
    }
    materials = []
    for row in _rows("materials.csv"):
        fields: dict[str, Any] = {"aliases": row.pop("aliases").split(";")}
        fields["relative_price"] = float(row.pop("relative price"))
        for header, cell in row.items():
            name, _, unit = header.removesuffix("]").partition(" [")
            if cell:  # A record reads text such as "46 um" as a study does.
                fields[name.replace(" ", "_")] = f"{cell} {unit}".strip()
        by_temperature = stresses.get(row["name"], ())
        if not by_temperature:
            fields["warnings"] = [f"its allowable stress {_FROM_MEMORY}. Confirm it in your code."]
        materials.append(hxcore.Material(**fields, stress_by_temperature=by_temperature))
    return tuple(materials)


def _rows(name: str) -> Iterator[dict[str, str]]:
    lines = (_DATA / name).read_text(encoding="utf-8").splitlines()
    return csv.DictReader(line for line in lines if not line.startswith("#"))


def _kelvin(fahrenheit: str) -> hxcore.Quantity:
    return hxcore.Quantity((float(fahrenheit) + 459.67) / 1.8, "K")


def _pascals(ksi: str) -> hxcore.Quantity:
    return hxcore.Quantity(float(ksi) * 6.894757293e6, "Pa")
