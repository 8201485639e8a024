"""All that a rating warns of, and the rules that it cites."""

from hxcore.analysis.caveats import caveats
from hxcore.analysis.hardware_warnings import wall_warnings
from hxcore.analysis.ranges import Use, range_warnings
from hxcore.evaluation.rules import broken_rules
from hxcore.evaluation.solved_case import SolvedCase
from hxcore.resolve.notes import Notice, Source


def warnings_of(solved: SolvedCase, used: list[Use]) -> tuple[list[Notice], list[Source]]:
    """The weightiest first: broken exclusions, the model's range, then advice.

    A built-in rule is cited where it excluded designs or warns; a company's always is.
    """
    goals, searched = solved.problem.goals, solved.problem.job == "design"
    ranges = list(range_warnings(solved, used))
    told: dict[str, list[Notice]] = {"exclude": [], "prefer": [], "warn": []}
    cited = [*goals.exclusions] if searched else []
    # A search has already asked its exclusions, which can cost more than a rating.
    asked = [rule for rule in goals.rules if not any(rule is each for each in cited)]
    for rule, messages in broken_rules(solved, asked):
        told[rule.record.effect] += [Notice(rule.name, message) for message in messages]
        cited.append(rule)
    sources = [
        Source.of("rule", rule.name, rule.origin, rule.record.source)
        for rule in goals.rules
        if not rule.origin.built_in or any(rule is each for each in cited)
    ]
    return [
        *told["exclude"],
        *ranges,
        *wall_warnings(solved),
        *caveats(solved),
        *told["prefer"],
        *told["warn"],
    ], sources
