"""Sentences that every kind of report shares."""

import re
from collections.abc import Sequence

from hxcore.contracts.section import Section
from hxcore.defaults import CONFIDENCE
from hxcore.display import show, significant
from hxcore.errors import listed
from hxcore.report.chance import chance_text
from hxcore.results.parts import Alternative, Construction, SurfaceChoice
from hxcore.results.rating import Design, Rating, SearchSummary
from hxcore.study.stream import Stream

SCREENING = "a screening check: TEMA, API 660 and the pressure codes are not checked"


def pipes_text(built: Construction) -> str:
    """Such as "7 × 3/4 sch 40, 24 fins, in 4 sch 40"."""
    tubes = f"{built.tubes} × " if built.tubes > 1 else ""
    added = [f"{built.fins.count} fins"] if built.fins else []
    added += [built.surface.name] if built.surface else []
    between = "".join(f", {each}" for each in added) + "," * bool(added)
    return f"{tubes}{built.inner_pipe}{between} in {built.outer_pipe}"


def hairpins_text(built: Construction) -> str:
    kind = "hairpin" if built.legs == 2 else "straight section"
    return f"{built.hairpins} {kind}{'s' * (built.hairpins != 1)}"


def build_text(built: Construction) -> str:
    pipes = f"{built.section} ({pipes_text(built)})" if built.section else pipes_text(built)
    length = show(built.leg_length, "length", 4)
    text = (
        f"{hairpins_text(built)} of {pipes}, {length} {'legs' if built.legs == 2 else 'long'}, "
        f"{material_text(built)}"
    )
    if built.fins:
        size = f"{show(built.fins.height, 'diameter')} × {show(built.fins.thickness, 'diameter')}"
        text += f"; fins {size}"
    return text + (f"; {surface_text(built.surface)}" if built.surface else "")


def material_names(built: Construction) -> tuple[str, str]:
    """The inner pipe's and the outer's. A stand-in is not named as if it had been chosen."""
    if built._material_is_known:
        return built.material, built.outer_material
    return f"not given; {show(built.wall_conductivity, 'conductivity')}", "not given"


def material_text(built: Construction) -> str:
    if not built._material_is_known:
        return f"a wall of {show(built.wall_conductivity, 'conductivity')}"
    return " in ".join(dict.fromkeys(material_names(built)))


def surface_text(surface: SurfaceChoice) -> str:
    """Such as "twisted-tape with twist 4 and thickness 1 mm"."""
    told = []
    for name, value in surface.parameters.items():
        si = surface.units[name]
        size = show(value, "diameter", 4) if si == "m" else f"{significant(value, 4)} {si}".strip()
        told.append(f"{name.replace('_', ' ')} {size}")
    return surface.name + f" with {listed(told)}" * bool(told)


def fluid_names(rating: Rating) -> list[str]:
    """The hot stream's and the cold's."""
    study = rating._solved.case.study
    return [fluid_text(study.hot, rating.hot.fluid), fluid_text(study.cold, rating.cold.fluid)]


def fluid_text(stream: Stream, resolved: str) -> str:
    """As the study names it, such as "steam", unless that only spells the provider's name."""
    typed = stream.fluid.rpartition(":")[2].strip() if isinstance(stream.fluid, str) else resolved
    same = re.sub(r"\W", "", typed.casefold()) == re.sub(r"\W", "", resolved.casefold())
    return resolved if same or re.search(r"[\d%]", typed) else typed


def section_table(sections: Sequence[Section]) -> list[Sequence[str]]:
    """A heading, then a row for each. Columns that none of them has are left out."""
    rows = [["name", "shell", "tube", "tubes", "fins", "leg", "price", "stock"]]
    for each in sections:
        sizes = (show(size, "diameter") for size in (each.fin_height, each.fin_thickness))
        rows.append(
            [
                each.name,
                each.shell.name,
                each.tube.name,
                str(each.tubes),
                "{} of {} × {}".format(each.fins, *sizes) if each.fins else "",
                "" if each.leg_length is None else show(each.leg_length, "length", 4),
                "" if each.price is None else significant(each.price, 7),
                "" if each.stock is None else str(each.stock),
            ]
        )
    return list(
        zip(*(column for column in zip(*rows, strict=True) if any(column[1:])), strict=True)
    )


def route_text(built: Construction) -> str:
    def paths(count: int) -> str:
        return "in series" if count == 1 else f"in {count} parallel paths"

    outer = "cold" if built.inner_stream == "hot" else "hot"
    direction = "counter-current" if built.direction == "counter" else "co-current"
    return (
        f"{built.inner_stream} inside {paths(built.inner_paths)}, "
        f"{outer} in the annulus {paths(built.annulus_paths)}, {direction}"
    )


def objective_text(name: str) -> str:
    return "count of hairpins" if name == "hairpins" else name.replace("_", " ")


def search_text(search: SearchSummary) -> str:
    names = [objective_text(name) for name in search.objective]
    aim = f"least {names[0]}".replace("least count of", "fewest")
    if len(names) == 2:
        aim = f"knee of the front of {' against '.join(names)},"
    if search.choice:
        chosen = {"recommended": "the recommended design", "unsplit": f"{aim} with no split"}
        text = chosen.get(search.choice, "the design with fewest hairpins")
        return f"{text}, as chosen" + ("" if search.proven else "; not proven")
    if search.proven:
        return f"{aim} of {search.candidates:,} candidates, proven"
    if search.sampler == "exact":
        return f"{aim} of {search.candidates:,} candidates, not proven"
    return f"{aim} found in {search.trials:,} trials, not proven"


def chosen_text(chosen: dict[str, float]) -> str:
    """The values taken for continuous choices."""
    told = []
    for name, value in chosen.items():
        key, ending = re.split(r"_(?=K$|m$|kg_s$|m3_s$|mol_s$)", name)
        kind = {"K": "temperature", "m": "length", "kg_s": "flow"}.get(ending)
        told.append(
            f"{key} {show(value, kind, 4) if kind else f'{value:.4g} ' + ending.replace('_', '/')}"
        )
    return ", ".join(told)


def recommendation_text(design: Design) -> str:
    """The design to buy, and how and why it differs from the least; empty if none is sought."""
    if not design._recommends or not design._ranked:
        return ""
    least, bought = design._ranked[0], design.recommended
    if bought is None:
        if any(warning.code == "interrupted" for warning in design.warnings):
            return "none was found before the search was stopped"
        return f"none was found with a {chance_text(CONFIDENCE)} chance of meeting the duty"
    why = reason_text(design)
    if design.search.choice == "recommended":
        if bought.exchanger == least.exchanger:
            return ""
        other = f"the least {objective_text(design.search.objective[0])}"
        other = other.replace("least count of", "fewest")
        if design._own_confidence is not None:
            other += f", whose chance is {chance_text(design._own_confidence)}"
        return f"this design. Against {other}, it has {_trade(bought, least)}. {why}".strip()
    if design.best and bought.exchanger == design.best.exchanger:
        return "this same design"
    built = bought.exchanger
    what = (
        f"{hairpins_text(built)} of {built.section or pipes_text(built)}, "
        f"{show(built.leg_length, 'length', 4)} legs, {material_text(built)}, "
        f"{built.inner_stream} inside, paths {built.inner_paths}/{built.annulus_paths}, "
        f"chance {chance_text(bought.confidence)}"
    )
    what += " in the base case" * (len(design._problem.cases) > 1)
    return " ".join(
        filter(None, (f"{what}: {_trade(bought, least)}.", why, "See --choose recommended."))
    )


def reason_text(design: Design) -> str:
    """Why the recommended design differs, as a sentence; empty if it does not."""
    reason = design.recommended.reason if design.recommended else ""
    return reason and f"{reason[0].upper()}{reason[1:]}."


def given_up_text(design: Design) -> str:
    """The preferences that the recommended design could not keep, and what keeping them takes."""
    if (bought := design.recommended) is None:
        return ""
    rest = bought.given_up[len(bought.trade_offs) :]
    also = f"{listed(rest)} {'also ' * bool(bought.trade_offs)}gave way." if rest else ""
    return " ".join((*bought.trade_offs, also)).strip()


def _trade(bought: Alternative, least: Alternative) -> str:
    saved, ratio = least.hairpins - bought.hairpins, (bought.area / least.area).magnitude
    count = f"{abs(saved)} {'fewer' if saved > 0 else 'more'} hairpin{'s' * (abs(saved) > 1)}"
    area = f"{show(abs(ratio - 1), 'fraction', 2)} {'more' if ratio > 1 else 'less'} area"
    area = "the same area" if abs(ratio - 1) < 0.005 else area
    area += " with its fins" * bool(bought.exchanger.fins)
    paths = [each.exchanger.inner_paths + each.exchanger.annulus_paths for each in (bought, least)]
    same = "as many hairpins" + " in fewer paths" * (paths[0] < paths[1])
    return (
        f"{count if saved else same} and {area} "
        f"({show(bought.area, 'area')} against {show(least.area, 'area')})"
    )


def cleaning_text(rating: Rating) -> str:
    """Of a simulation whose fouling grows; else empty."""
    if not (cleaning := rating.cleaning):
        return ""
    first, last = rating.history[0], rating.history[-1]
    told = [
        f"the duty falls from {show(first.duty, 'duty')} to {show(last.duty, 'duty')} in "
        f"{show(last.time, 'time')}"
    ]
    if (missed := cleaning.needed_after) is not None:
        when = f"after {show(missed, 'time')}" if missed.magnitude else "even when clean"
        told.append(f"what the study asks is missed {when}")
    if cleaning.best_interval is not None:
        told.append(f"it is cheapest to clean every {show(cleaning.best_interval, 'time')}")
    elif (plan := rating._solved.study.cleaning) and plan.cost:
        told.append("cleaning never pays for itself")
    return "; ".join(told)
