"""Reads a result's title, verdict and rating, whichever job made it."""

from dataclasses import dataclass

from hxcore.report.sentences import build_text, search_text
from hxcore.report.text import printable
from hxcore.resolve.problem import Problem
from hxcore.results.rating import Design, Rating
from hxcore.study.study import Study


@dataclass(frozen=True)
class ResultReader:
    """A design, a rating or a simulation, read in one way."""

    result: Design | Rating

    @property
    def design(self) -> Design | None:
        return self.result if isinstance(self.result, Design) else None

    @property
    def rating(self) -> Rating | None:
        """None for a design that found nothing."""
        return self.result.best if isinstance(self.result, Design) else self.result

    @property
    def rated(self) -> Rating:
        """The rating, for what is only made when there is one."""
        assert self.rating is not None
        return self.rating

    @property
    def problem(self) -> Problem:
        result = self.result
        return result._problem if isinstance(result, Design) else result._solved.problem

    @property
    def study(self) -> Study:
        if isinstance(self.result, Design):
            return self.result._study or self.problem.study
        return self.result._solved.study

    @property
    def title(self) -> str:
        study = self.study
        return study.title or (study._path.stem if study._path else "Double-pipe heat exchanger")

    @property
    def verdict(self) -> str:
        if self.rating is None:
            return "No exchanger meets the study"
        if self.design:
            return f"Meets the study: {search_text(self.design.search)}"
        if self.rating._solved.job != "simulate":
            return "Meets the study" if self.result.feasible else "Does not meet the study"
        state = "clean" if self.rating._solved.factors else "fouled"
        return f"Simulated, {state}" + ("" if self.result.feasible else ": a limit is broken")

    @property
    def one_line(self) -> str:
        built = f"; {build_text(self.rating.exchanger)}" if self.rating else ""
        return printable(f"{self.title!r}. {self.verdict}{built}")

    @property
    def explanation(self) -> str:
        """Why the study is not met; empty if it is."""
        diagnosis = self.result.diagnosis
        if diagnosis is None:
            return ""
        return diagnosis.message.removeprefix(f"{self.verdict}. ")

    @property
    def warnings(self) -> list[str]:
        return [warning.message for warning in self.result.warnings]
