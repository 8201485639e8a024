"""Shows how a study was read, without rating or searching anything."""

from pathlib import Path

from hxcore.checking.findings import CheckReport
from hxcore.display import number, show, unit
from hxcore.errors import located
from hxcore.fitting.rig import Rig, load_rig_study
from hxcore.registry import Registry
from hxcore.resolve.fluids import resolve_fluid
from hxcore.resolve.notes import Notes
from hxcore.resolve.problem import Resolver, open_ranges
from hxcore.study.study import Study, changed, load_study
from hxcore.thermal.service import STREAMS, Service
from hxcore.units import ATMOSPHERE

_ENDS = ("flow", "outlet", "outlet_quality")


def check_study(path: Path, registry: Registry) -> CheckReport:
    report, study = CheckReport("study", str(path)), load_rig_study(path)
    report.tell("Title", study.title or "")
    stated = {(s, k) for s in STREAMS for k in _ENDS if getattr(getattr(study, s), k) is not None}
    if not stated and study.duty is None and study.exchanger.hairpins is not None:
        rig = Rig(study, registry)
        report.tell("Serves", "`fit` alone, since it gives no flow or outlet")
        report.tell("Area", show(rig.area, "area"))
        notes = [rig.notes, *_fluids(study, registry, report)]
    else:
        study = load_study(path)
        with located(path):
            notes = _cases(study, registry, report, has_outlets=any(k != "flow" for _, k in stated))
    sources = (f"{one.role} {one.name}" for each in notes for one in each.sources)
    report.tell("Uses", "; ".join(dict.fromkeys(sources)))
    assumed = (f"{one.key} {one.value}" for each in notes for one in each.assumptions)
    report.tell("Assumed", "; ".join(dict.fromkeys(assumed)))
    for each in notes:
        for warning in each.warnings:
            report.warn("study", warning.message)
    return report


def _cases(study: Study, registry: Registry, report: CheckReport, has_outlets: bool) -> list[Notes]:
    if ranges := open_ranges(study):
        report.tell("Ranges", f"{', '.join(ranges)}: shown at the middle")
        middles = {key: (ends.min + ends.max) / 2 for key, ends in ranges.items()}
        study = changed(study, middles)
    one = ("inner_pipe", "outer_pipe", "leg_length", "hairpins", "inner_stream")
    resolver = Resolver(study, registry, "design")
    if all(getattr(study.exchanger, key) is not None for key in one):
        lone = Resolver(changed(study, {"exchanger.min_gap": "0 mm"}), registry, "design")
        resolver = Resolver(study, registry, "rate") if lone.space.candidates == 1 else resolver
    count = resolver.space.candidates
    report.tell("Exchanger", "one" if count == 1 else f"{count:,} candidates")
    if not count:
        report.warn("study", "no pair of pipes leaves exchanger.min_gap. Lower it, or add pipes.")
    if not has_outlets and study.duty is None and resolver.job == "rate":
        report.tell("Serves", "`simulate` alone, since it gives no outlet")
        notes = Notes()
        for stream in resolver.open_streams(study, notes):
            stream.tabulate((stream.inlet - 1, stream.inlet + 1), None)
            flow, inlet = show(stream.mass_flow(), "flow", 4), show(stream.inlet, "temperature")
            state = f"{inlet} and {show(stream.pressure, 'pressure')}"
            report.tell(stream.side.title(), f"{stream.source.name}: {flow}, entering at {state}")
        return [resolver.notes, notes]
    cases = [resolver.balanced(name) for name in resolver.studies]
    report.table = [["", *(f"{case.name}: {side}" for case in cases for side in STREAMS)]]
    if len(cases) == 1:
        report.table = [["", *STREAMS]]
    lines = [column for case in cases for column in _streams(case.service)]
    report.table += [[label, *(column[label] for column in lines)] for label in lines[0]]
    return [resolver.notes, *(case.notes for case in cases)]


def _streams(service: Service) -> list[dict[str, str]]:
    """Each stream's values once the balance is closed; its properties at its mean state."""
    found = []
    for stream in service.streams:
        fluid, fouling = stream.fluid, stream.fouling.resistance
        lines = [
            ("duty", "duty", [service.duty]),
            ("flow", "flow", [stream.flow]),
            ("inlet", "temperature", [stream.inlet]),
            ("outlet", "temperature", [stream.outlet]),
            ("pressure, absolute", "pressure", [fluid.pressure]),
            (
                "fouling",
                "fouling",
                [None] if stream.law else sorted({fouling.min(), fouling.max()}),
            ),
        ]
        for name in ("density", "heat_capacity", "viscosity", "conductivity"):
            mean = None if fluid.changes_phase else float(fluid.mixed(name, stream.mean_enthalpy))
            lines.append((f"mean {name.replace('_', ' ')}", name, [mean]))
        found.append(
            {"fluid": fluid.source.name}
            | {
                f"{label}, {unit(kind).label}": " to ".join(number(v, kind, 4) for v in values)
                for label, kind, values in lines
            }
        )
    return found


def _fluids(study: Study, registry: Registry, report: CheckReport) -> list[Notes]:
    notes = Notes()
    for side in STREAMS:
        with located(study._path), located(f"{side}.fluid"):
            given = getattr(study, side)
            fluid = resolve_fluid(given, registry, study._folder, ATMOSPHERE, notes)
        report.tell(side.title(), f"{fluid.name} ({fluid.provider.name})")
    return [notes]
