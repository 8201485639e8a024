"""What an exchanger costs, and how sure its rating is."""

from hxcore.display import number, show, significant
from hxcore.report.chance import chance_text
from hxcore.results.parts import CostBreakdown
from hxcore.results.rating import Rating


def cost_lines(cost: CostBreakdown | None) -> list[tuple[str, str]]:
    if cost is None:
        return []

    def told(whole: float, items: dict[str, float], when: str) -> str:
        parts = ", ".join(f"{name} {significant(value)}" for name, value in items.items())
        return f"{significant(whole)} {cost.currency}{when}" + (
            f": {parts}" if len(items) > 1 else ""
        )

    lines = [("Capital", told(cost.capital_cost, cost.capital, ""))]
    if cost.annual_cost is not None:
        lines.append(("Annual", told(cost.annual_cost, cost.annual, " a year")))
    return [*lines, ("Basis", cost.basis)]


def confidence_lines(rating: Rating) -> list[tuple[str, str]]:
    """Of the case that is least sure."""
    cases = [(each.name, each.uncertainty) for each in (rating, *rating.cases) if each.uncertainty]
    if not cases:
        return []
    name, sure = min(cases, key=lambda case: case[1].chance.magnitude)
    where = f" in case {name!r}, the worst" if rating.cases else ""
    text = (
        f"{chance_text(sure.chance)} (± {number(sure.standard_error, 'fraction', 1)}) to "
        f"meet the duty and every limit{where}; least sure is {sure.weakest}"
    )
    if sure.influences:
        text += f", where {next(iter(sure.influences))} matters most"
    needed = (
        "more than any"
        if sure.needed_overdesign is None
        else show(sure.needed_overdesign, "fraction", 2)
    )
    lines = [
        (
            "Chance",
            f"{text}. {show(sure.confidence, 'fraction')} confidence in the duty needs "
            f"{needed} overdesign",
        )
    ]
    films = [
        o for o in sure.other_correlations if o.predicts in ("film", "condensation", "boiling")
    ]
    if films:
        ends = (pick(films, key=lambda opinion: opinion.overdesign) for pick in (min, max))
        low, high = (f"{show(o.overdesign, 'fraction', 2)} ({o.name}, {o.stream})" for o in ends)
        lines.append(
            (
                "Others",
                f"{len(films)} other film correlations give overdesigns from {low} to {high}",
            )
        )
    return lines
