"""Finds the recommended design while someone watches, and may stop it."""

from dataclasses import replace

from hxcore.analysis.rating_result import STOPPED_SAMPLING, once
from hxcore.jobs.choosing import chosen
from hxcore.jobs.progress import Progress
from hxcore.jobs.recommendation import Recommendation
from hxcore.resolve.notes import Notice
from hxcore.results.rating import Design

_STOPPED = Notice(
    "interrupted",
    "The search for a design to recommend was stopped early. This is the design already found, "
    "and not a recommended one.",
)


def with_recommendation(design: Design, progress: Progress, choice: str | None = None) -> Design:
    """The design, or its `choice`, with `recommended` found. Ctrl-C keeps the finished search."""
    recommendation = design._recommendation
    assert isinstance(recommendation, Recommendation)
    if choice and choice != "recommended":
        design, choice = chosen(design, choice), None
    if (choice or design._recommends) and STOPPED_SAMPLING in design.warnings:
        return _stopped(design)
    recommendation.progress = progress
    try:
        result = chosen(design, choice) if choice else design
        _ = result.recommended
    except KeyboardInterrupt:
        if design.best is None:
            raise
        return _stopped(design)
    finally:
        recommendation.progress = None
    return result


def _stopped(design: Design) -> Design:
    warnings = once((*design.warnings, _STOPPED))
    best = design.best and replace(design.best, warnings=warnings)
    return replace(design, best=best, warnings=warnings, _recommendation=lambda: None)
