"""What must be said of a candidate's walls, materials and listed section."""

from collections.abc import Iterator

import numpy as np

from hxcore.contracts.material import Material
from hxcore.contracts.section import Section
from hxcore.evaluation.solved_case import SolvedCase
from hxcore.registry import named
from hxcore.resolve.notes import Notice
from hxcore.study.fields import choices
from hxcore.wording import hold


def wall_warnings(solved: SolvedCase) -> Iterator[Notice]:
    problem, sections = solved.problem, solved.bank.sections
    space, number = problem.space, sections.number[0]
    materials = [entry.record for entry in space.materials_of(number)]
    listed = space.pipes(number)[0].material
    exchanger = problem.study.exchanger
    stated = exchanger.material is not None or exchanger.wall_conductivity is not None
    if listed and not stated and not named(problem.registry.materials, listed):
        yield Notice(
            "material",
            f"The catalog's material {listed!r} is not a known one, so the wall is rated as "
            f"{materials[0].name}. Give exchanger.material or exchanger.wall_conductivity.",
        )
    if row := space.row(number):
        yield from _section_warnings(solved, row)
    for material in {each.name: each for each in materials}.values():
        yield from (Notice("material", f"{material.name}: {text}") for text in material.warnings)
    texts = [
        f"the stress of {material.name} is known only to {hold(material._hottest, 'temperature')}, "
        f"and its design temperature is {hold(temperature, 'temperature')}."
        for material, temperature in too_hot(solved)[:1]
    ]
    study = solved.case.study
    if any(
        s.pressure is not None or s.design_pressure is not None for s in (study.hot, study.cold)
    ):
        texts += dict.fromkeys(
            f"{each.name} states no allowable stress or modulus, so it is incomplete."
            for each in materials
            if each.allowable_stress is None or each.elastic_modulus is None
        )
        utilisation = sections.wall_utilisation[solved.inner, 0]
        if not texts and utilisation > 1 and not solved.case.limits.check_wall:
            share = hold(utilisation, "fraction")
            texts = [f"the assumed design pressure needs {share} of a pipe's wall."]
    for text in texts:
        yield Notice("wall-check", f"Screening check of the walls: {text}")


def too_hot(solved: SolvedCase) -> list[tuple[Material, float]]:
    """Each pipe's material and design temperature, where that is beyond its stresses."""
    entries = solved.problem.space.materials_of(solved.bank.sections.number[0])
    design = solved.problem.design_temperatures
    pipes = zip(entries, (max(design), design[1 - solved.inner]), strict=True)
    return [(entry.record, heat) for entry, heat in pipes if entry.record._is_beyond(heat)]


def _section_warnings(solved: SolvedCase, row: Section) -> Iterator[Notice]:
    hairpins, length = int(solved.bank.counted[0]), solved.bank.leg_length[0]
    if row.stock is not None and hairpins > row.stock:
        yield Notice("stock", f"The list has {row.stock} of {row.name!r} in stock, not {hairpins}.")
    stated = [each.magnitude for each in choices(solved.problem.study.exchanger.leg_length)]
    if stated and not np.isclose(stated, length).any():
        yield Notice(
            "ignored",
            f"{row.name!r} comes with {hold(length, 'length')} legs, which hold in place of "
            "exchanger.leg_length. Use exchanger.section to keep to other rows.",
        )
