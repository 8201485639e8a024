"""The chance of meeting the duty, and what it rests on, in words."""

import math
from typing import Any

from hxcore.errors import listed
from hxcore.results.rating import Rating

#: Sources of doubt are named until they make up this share of it.
_MOST = 0.7


def chance_text(chance: Any) -> str:
    """Rounded down, so that it never flatters, and never certain."""
    percent = 100 * float(getattr(chance, "magnitude", chance))
    if percent >= 99.5:
        return "over 99 %"
    return "under 1 %" if percent < 1 else f"{math.floor(percent + 1e-3)} %"


def has_chance(rating: Rating) -> bool:
    """A simulation has no duty to meet."""
    return rating._solved.problem.job != "simulate"


def least_sure(rating: Rating) -> Rating:
    return min((rating, *rating.cases), key=lambda case: case.confidence.magnitude)


def doubt_text(rating: Rating) -> str:
    """Where the doubt comes from, and what the chance leaves out; empty for a simulation."""
    if not has_chance(rating):
        return ""
    worst, sentences = least_sure(rating), []
    if chance_text(worst.confidence) != chance_text(rating.confidence):
        sentences.append(f"In case {worst.name!r} the chance is {chance_text(worst.confidence)}.")
    sources, covered = [], 0.0
    for source, share in rating.doubts.items():
        if covered < _MOST:
            sources.append(f"the {source.replace('.', ' ')} ({100 * share:.0f} %)")
            covered += share
    if sources:
        sentences.append(f"Most of the doubt is from {listed(sources)}.")
    exact = [f"the {film.replace('.', ' ')}" for film in rating._exact_films]
    sentences.append(
        "The chance covers the stated scatter and nothing else"
        + (f"; it takes {listed(exact)} as exact, for want of one." if exact else ".")
    )
    return " ".join(sentences)
