"""Which tables a result's datasheet has, and in what order."""

from hxcore.report.datasheet import (
    basis,
    cost_and_uncertainty,
    designs,
    enquiry,
    hardware,
    operation,
    specification,
)
from hxcore.report.datasheet.tables import ReportTable, Row, remarks
from hxcore.report.result_reader import ResultReader
from hxcore.report.sentences import (
    build_text,
    chosen_text,
    given_up_text,
    recommendation_text,
    route_text,
)
from hxcore.results.rating import Design

SIGNATURES = ReportTable(
    "",
    (25, 25, 25, 25),
    "llll",
    [Row(["Prepared, date", "Checked, date", "Approved, date", "Vendor, date"])],
)


def headline(subject: ResultReader) -> str:
    """What to build, or why nothing will do."""
    chosen = chosen_text(subject.design.search.chosen) if subject.design else ""
    if subject.rating is None:
        return subject.explanation + f" The values here are for {chosen}." * bool(chosen)
    built = subject.rating.exchanger
    remark = f"Chosen by the search: {chosen}." if chosen else subject.explanation
    return f"{build_text(built)}; {route_text(built)}. {remark}".strip()


def advice_lines(design: Design) -> list[str]:
    """The recommended design, and what gave way in it."""
    advice = recommendation_text(design)
    return [line for line in (advice and f"Recommended: {advice}", given_up_text(design)) if line]


def specification_tables(subject: ResultReader) -> list[ReportTable]:
    """What is signed, and goes to a vendor."""
    if rating := subject.rating:
        advice = recommendation_text(subject.design) if subject.design else ""
        advice = advice.removesuffix(" See --choose recommended.").removesuffix(".")
        return [
            enquiry.project(subject.study.project),
            specification.streams(rating),
            enquiry.duty(rating, advice and f"Recommended: {advice}."),
            enquiry.construction(rating),
        ]
    diagnosis = subject.result.diagnosis
    assert diagnosis is not None
    tables = [specification.service(subject.problem)]
    if diagnosis.limits:
        tables.append(operation.limits(diagnosis.limits, "What the nearest miss breaks"))
    if diagnosis.remedies:
        tables.append(designs.remedies(diagnosis))
    if designs.labelled(subject):
        tables.append(designs.designs_in_brief(subject))
    return tables


def supporting_tables(subject: ResultReader) -> list[ReportTable]:
    """What a buyer reads next."""
    tables = [remarks("Warnings", subject.warnings)] if subject.warnings else []
    if (rating := subject.rating) is None:
        return tables
    if subject.design and (lines := advice_lines(subject.design)):
        tables.append(ReportTable("The design to buy", (100,), "l", [Row([n]) for n in lines]))
    tables += [specification.performance(rating), specification.films(rating)]
    tables += [hardware.size_and_weight(rating), hardware.materials(rating)]
    if rating.cost:
        tables.append(cost_and_uncertainty.cost(rating.cost))
    if limits := operation.tightest_limits(rating):
        tables.append(operation.limits(limits))
    if rating.cases or rating.clean:
        tables.append(operation.cases(rating))
    if rating.history:
        tables.append(operation.history(rating))
    if len(rating.zones) > 1:
        tables.append(operation.zones(rating))
    if len(rating.sub_banks) > 1:
        tables.append(operation.sub_banks(rating))
    if rating.uncertainty:
        tables.append(cost_and_uncertainty.confidence(rating.uncertainty))
        if rating.uncertainty.other_correlations:
            tables.append(cost_and_uncertainty.second_opinions(rating, rating.uncertainty))
    return tables


def basis_tables(subject: ResultReader) -> list[ReportTable]:
    equations = [basis.equations(subject.rating)] if subject.rating else []
    return [basis.assumptions(subject), basis.sources(subject), *equations]
