"""A result as an engineer's summary, on one screen."""

from hxcore.report.sentences import chosen_text, given_up_text, recommendation_text, search_text
from hxcore.report.terminal.designs import alternative_lines, diagnosis_lines
from hxcore.report.terminal.rating import assumed_lines, rating_lines
from hxcore.report.text import wrapped
from hxcore.resolve.notes import Notice
from hxcore.results.rating import Design, Rating


def summary(result: Design | Rating) -> str:
    if isinstance(result, Rating):
        verdict = "meets the study" if result.feasible else "does not meet the study"
        lines = rating_lines(result, "simulated, fouled" if result.clean else verdict)
        if result.diagnosis:
            lines += ["", *wrapped("", result.diagnosis.message, 0)]
    elif result.best:
        lines = rating_lines(
            result.best,
            search_text(result.search),
            chosen_text(result.search.chosen),
            recommendation_text(result),
            given_up_text(result),
        )
        lines += ["", *alternative_lines(result)]
    else:
        assert result.diagnosis is not None
        lines = diagnosis_lines(result.diagnosis) + assumed_lines(result.assumptions)
    return "\n".join(lines)


def warning_text(warning: Notice) -> str:
    """The code is what the manual lists it under."""
    return "\n".join(wrapped("warning:", f"{warning.message} [{warning.code}]"))
