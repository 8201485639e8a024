"""When nothing is feasible: what stands in the way, the nearest miss, and a change that works."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from hxcore import defaults
from hxcore.analysis.construction import alternative
from hxcore.analysis.ranges import range_warnings, uses
from hxcore.analysis.used_limits import limits_of
from hxcore.errors import InputError, PluginError, listed
from hxcore.evaluation.objectives import objectives_of
from hxcore.evaluation.rules import broken_rules
from hxcore.evaluation.solved_case import SolvedCase
from hxcore.jobs.remedies import Changes, against_boiling, proposals
from hxcore.report.sentences import hairpins_text
from hxcore.resolve.problem import Problem, resolve
from hxcore.results.limits import limit_sentence
from hxcore.results.parts import Diagnosis, Limit, Remedy
from hxcore.search.batch import RatedBatch
from hxcore.search.nearest_miss import best_within_effort, nearest_miss, without_rules
from hxcore.study.fields import choices
from hxcore.study.study import changed
from hxcore.thermal.limits import RANGE_KEY
from hxcore.wording import hold

_MOST_REMEDIES = 2


def diagnose(problem: Problem) -> Diagnosis:
    # Remedies are tried by the exact search, and a sampler might miss what that finds.
    exact = {} if problem.study.search.sampler == "exact" else {"search.sampler": "exact"}
    return _diagnosis(problem, nearest_miss(problem), "No exchanger meets the study.", exact)


def diagnose_nearest(problems: Mapping[str, Problem]) -> Diagnosis:
    """Of the values of continuous choices that come nearest. Each is keyed by its opening words."""
    misses = {opening: nearest_miss(problem) for opening, problem in problems.items()}
    scores = {opening: miss.scores[0, 0] if miss else np.inf for opening, miss in misses.items()}
    opening = min(scores, key=scores.__getitem__)
    return _diagnosis(problems[opening], misses[opening], opening, {}, proven=False)


def _diagnosis(
    problem: Problem, miss: RatedBatch | None, opening: str, always: Changes, *, proven: bool = True
) -> Diagnosis:
    broken: list[Limit] = []
    outside: list[str] = []
    details = []
    for case in problem.cases if miss else ():
        assert miss is not None
        solved = SolvedCase(problem, case, miss.banks)
        details.append(solved)
        broken += [limit for limit in limits_of(solved) if not limit.met]
        if case.limits.exclude_outside_range and not broken:
            outside += [notice.template for notice in range_warnings(solved, list(uses(solved)))]
    if miss and not broken and not outside and problem.costing and _unpriced(problem, miss):
        outside.append(f"The cost model's is this: {problem.costing.model.basis}.")
    blocking = _rules_in_the_way(problem, miss)
    waive = [*choices(problem.study.search.waive), *blocking]
    waived: Changes = {"search.waive": waive} if blocking else {}
    remedies: list[Remedy] = []
    for changes in proposals(problem, broken, against_boiling(problem, details), waived):
        if any((changes | always).keys() >= remedy.changes.keys() for remedy in remedies):
            continue
        if (remedy := _verified(problem, changes | always, miss)) is not None:
            for key in list(changes):  # Each change must be needed.
                fewer = {name: value for name, value in changes.items() if name != key}
                if fewer and (smaller := _verified(problem, fewer | always, miss)):
                    changes, remedy = fewer, smaller
            if all(remedy.changes != each.changes for each in remedies):
                remedies.append(remedy)
        if len(remedies) == _MOST_REMEDIES:
            break
    told = [f"The rule {name!r} is in the way: {text}" for name, text in blocking.items()]
    if broken or outside or not blocking:
        told.append(_obstacle(problem, miss, broken, outside))
    message = " ".join([opening, *told])
    if remedies and RANGE_KEY in remedies[0].changes:
        message += (
            f" There is a design with {listed(remedies[0].lines())}, but its values are then "
            "outside the range of the model."
        )
    elif remedies:
        message += f" It can be met with {listed(remedies[0].lines())}."
    if standard := _by_standard_sections(problem, always):
        remedies.append(standard)
        built = standard.design.exchanger
        message += (
            f" A standard section meets it as it stands: {hairpins_text(built)} of "
            f"{built.section}, with {listed(standard.lines())}."
        )
    return Diagnosis(
        message=message,
        limits=tuple(broken),
        nearest_miss=alternative(problem, miss, 0, scored=False) if miss else None,
        remedies=tuple(each if proven else replace(each, _is_best=False) for each in remedies),
    )


def _by_standard_sections(problem: Problem, always: Changes) -> Remedy | None:
    if not problem.study.exchanger._pipes_are_open:
        return None
    return _verified(problem, {"exchanger.sections": defaults.SECTIONS} | always, None)


def _unpriced(problem: Problem, miss: RatedBatch) -> bool:
    return problem.costing is not None and not problem.costing.capital(miss.banks)[1][0]


def _rules_in_the_way(problem: Problem, miss: RatedBatch | None) -> dict[str, str]:
    """What the exclusions say of the best design without them; failing one, of the nearest miss."""
    if not problem.goals.exclusions:
        return {}
    free = without_rules(problem)
    best = best_within_effort(free, objectives_of(free)[0])[0] or miss
    return {
        rule.name: " ".join(messages)
        for case in (problem.cases if best else ())
        if best
        for rule, messages in broken_rules(
            SolvedCase(problem, case, best.banks), problem.goals.exclusions
        )
    }


def _obstacle(
    problem: Problem, miss: RatedBatch | None, broken: list[Limit], outside: list[str]
) -> str:
    stock = problem.space.stock
    if stock.size and not problem.space.candidates:
        return "The list of sections has too few hairpins in stock."
    if broken:
        short = miss and miss.banks.counted[0] == stock[miss.banks.sections.number[0]]
        more = " That takes all of its section's stock." * bool(short)
        return f"In the nearest miss, {'; '.join(map(limit_sentence, broken))}.{more}"
    if miss:
        return f"Each that keeps the limits is outside the range of the model. {' '.join(outside)}"
    if not len(problem.space.sections):
        widest = hold(problem.space.widest_gap, "diameter")
        return f"The widest gap between these pipes is {widest}, less than exchanger.min_gap."
    return (
        "In every arrangement offered, either the temperatures would cross inside the exchanger "
        "or the correlations give no usable number."
    )


def _verified(problem: Problem, changes: Changes, miss: RatedBatch | None) -> Remedy | None:
    """Run the study with the changes, as a user would type them."""
    try:
        trial = resolve(changed(problem.study, changes), problem.registry, "design")
        start = None
        if miss and trial.study.exchanger == problem.study.exchanger:
            # Another pressure asks for other walls.
            sections = trial.space.sections.take(miss.banks.sections.number)
            start = replace(miss.banks, sections=sections)
        best, proven = best_within_effort(trial, objectives_of(trial)[0], start)
    except PluginError:
        raise
    except InputError:
        return None
    if best is None:
        return None
    return Remedy(
        changes=changes, design=alternative(trial, best, 0, scored=False), _is_best=proven
    )
