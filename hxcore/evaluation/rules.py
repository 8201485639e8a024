"""Asks rules about candidates."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

import numpy as np

from hxcore.contracts.candidates import Candidates
from hxcore.contracts.checked_rule import checked_message, checked_rule
from hxcore.contracts.rule import Rule
from hxcore.evaluation.candidates import CandidateSource, RatingNeeded
from hxcore.evaluation.solved_case import SolvedCase
from hxcore.hardware.banks import Banks, HairpinsNeeded
from hxcore.registry import Entry
from hxcore.resolve.equipment import by_material
from hxcore.resolve.problem import Problem
from hxcore.units import Mask
from hxcore.wording import in_every_system


def holds(rule: Entry[Rule], source: CandidateSource) -> Mask:
    answer = np.ones(len(source.banks), dtype=bool)
    for rows in by_material(source.problem.space, source.banks):
        candidates = Candidates(source.take(rows))
        answer[rows] = checked_rule(rule.record, rule.origin, candidates, int(rows.sum()))
    return answer


def not_excluded_unrated(problem: Problem, banks: Banks) -> Mask:
    """False where an exclusion fails on the hardware alone, which saves a rating."""
    allowed = np.ones(len(banks), dtype=bool)
    for rule in problem.goals.exclusions:
        for case in problem.cases:
            with suppress(RatingNeeded, HairpinsNeeded):
                allowed &= holds(rule, CandidateSource(problem, case, banks))
    return allowed


def broken_rules(
    solved: SolvedCase, rules: list[Entry[Rule]]
) -> Iterator[tuple[Entry[Rule], list[str]]]:
    """Each of the rules that one candidate breaks, and what it says, as a notice takes it."""
    source = CandidateSource(
        solved.problem, solved.case, solved.bank, solved.ratings, None, solved.factors,
        solved.stations,
    )  # fmt: skip
    for rule in rules:
        if not holds(rule, source)[0]:
            word = partial(checked_message, rule.record, rule.origin, Candidates(source))
            yield rule, in_every_system(word)
