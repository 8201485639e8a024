"""The charts of one rating: temperatures, resistances and limits."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hxcore.display import converted, show, unit
from hxcore.report.datasheet.operation import limit_name, share_used, tightest_limits
from hxcore.report.pictures.style import DARK, INK, METAL, MUTED, PAGE_WIDTH, PALE, brief, chart
from hxcore.report.result_reader import ResultReader
from hxcore.results.limits import most_used
from hxcore.results.parts import Limit
from hxcore.results.rating import Rating
from hxcore.thermal.service import STREAMS

#: A broken limit's bar is cut off here, in per cent.
_LONGEST_BAR = 400.0
_ZONE_SHADES = ("#ffffff", "#e9edf0", "#cfd6dd")
#: How many zones' numbers fit side by side.
_NUMBERS_ACROSS = 60


def temperatures_caption(subject: ResultReader) -> str:
    rating = subject.rated
    series = STREAMS[rating._solved.bank.series[0]]
    text = f"Along one path of the {series} stream, stretched over the installed length. "
    if len(rating.sub_banks) > 1:
        text += "The other stream enters each sub-bank afresh. "
    return f"{text}A wall is the surface that a stream touches, on top of its fouling."


def temperatures(subject: ResultReader) -> Figure:
    rating = subject.rated
    figure, axes = chart(PAGE_WIDTH, 68)
    series = STREAMS[rating._solved.bank.series[0]]
    counter = rating.exchanger.direction == "counter"
    for number, points in rating.profile.groupby("sub_bank"):
        x = points["position_m"].to_numpy() / unit("length").size
        for name, dashes in zip(STREAMS, ((4, 2), (1, 1.5)), strict=True):
            bulk, wall = (
                points[f"{name}{key}"].map(_degrees).to_numpy() for key in ("_K", "_wall_K")
            )
            hidden = "_" * (number != 1)
            axes.plot(
                x,
                bulk,
                color=DARK[name],
                lw=1.9 if name == "hot" else 1.1,
                label=f"{hidden}{name} stream",
            )
            axes.plot(
                x, wall, color=DARK[name], lw=0.8, dashes=dashes, label=f"{hidden}wall, {name} side"
            )
            at = min(int(x.searchsorted(x[0] + 0.45 * (x[-1] - x[0]))), len(x) - 2)
            start, end = (at + 1, at) if counter and name != series else (at, at + 1)
            head = {"arrowstyle": "-|>", "color": DARK[name], "shrinkA": 0, "shrinkB": 0, "lw": 0.5}
            axes.annotate(
                "", (x[end], bulk[end]), (x[start], bulk[start]), size=11, arrowprops=head
            )
        if number != 1:
            label = "_" * (number != 2) + "next sub-bank"
            axes.axvline(x[0], color=MUTED, lw=0.6, dashes=(8, 2, 1, 2), label=label)
    axes.margins(x=0)
    axes.grid(axis="y")
    axes.set_xlabel(f"Distance from the {series} inlet, {unit('length').label}")
    axes.set_ylabel(f"Temperature, {unit('temperature').label}")
    if len(rating.zones) > 1:
        _zones(axes, rating)
    figure.legend(loc="outside right upper", handlelength=2.6)
    return figure


def _degrees(kelvin: float) -> float:
    return converted(kelvin, "temperature")


def _zones(axes: Axes, rating: Rating) -> None:
    """A zone can be too narrow for its name, so each has a number that the legend explains."""
    zones, above = rating.profile["zone"], axes.get_xaxis_transform()
    positions = rating.profile["position_m"] / unit("length").size
    numbers: dict[str, int] = {}
    free = 0.0
    # A split stream passes through its zones again in each sub-bank.
    for _, stretch in positions.groupby((zones != zones.shift()).cumsum()):
        name, low, high = zones[stretch.index[0]], stretch.min(), stretch.max()
        if high == low:
            continue
        hidden = "_" * (name in numbers)
        place = numbers.setdefault(name, len(numbers) + 1)
        label = f"{hidden}{place}  {name}".replace(" / ", ",\n    ")
        shade = _ZONE_SHADES[(place - 1) % len(_ZONE_SHADES)]
        axes.axvspan(low, high, facecolor=shade, edgecolor=MUTED, lw=0.3, zorder=0, label=label)
        if (middle := (low + high) / 2) >= free:
            axes.text(middle, 1.01, str(place), transform=above, ha="center", va="bottom")
            free = middle + positions.max() / _NUMBERS_ACROSS


def resistances_caption(subject: ResultReader) -> str:
    whole = show(1 / subject.rated.u_fouled, "fouling")
    return f"Each layer's share of 1/U, which is {whole}."


def resistances(subject: ResultReader) -> Figure:
    layers = subject.rated.resistances
    figure, axes = chart(88, 52)
    shares = [converted(layer.share, "fraction") for layer in layers]
    colours = [DARK["hot"], PALE["hot"], METAL, PALE["cold"], DARK["cold"]]
    bars = axes.barh([layer.name for layer in layers], shares, 0.62, color=colours, ec=INK, lw=0.4)
    axes.bar_label(bars, [f"{share:.1f} %" for share in shares], padding=3)
    axes.invert_yaxis()
    axes.set_xlim(0, 1.25 * max(shares))
    axes.xaxis.set_visible(False)
    axes.spines["bottom"].set_visible(False)
    axes.tick_params(length=0, labelcolor=INK)
    return figure


def limits_shown(subject: ResultReader) -> list[Limit]:
    """A rating's limits, or those that the nearest miss breaks."""
    if subject.rating:
        return tightest_limits(subject.rating)
    return list(subject.result.diagnosis.limits) if subject.result.diagnosis else []


def limits_caption(subject: ResultReader) -> str:
    text = "Past 100 % a limit is broken."
    if any(100 * most_used(limit) > _LONGEST_BAR for limit in limits_shown(subject)):
        text += f" Bars are cut off at {_LONGEST_BAR:.0f} %."
    if any(limit.kind == "min_velocity" for limit in limits_shown(subject)):
        text += " For a lowest velocity, the share is the bound over the value."
    return text + " Each is shown in its tightest case." * (len(subject.problem.cases) > 1)


def _bar_name(limit: Limit) -> str:
    name = (
        "Area, with the overdesign asked for" if limit.kind == "overdesign" else limit_name(limit)
    )
    return name if limit.case == "base" else f"{name} ({brief(limit.case, 18)})"


def limits(subject: ResultReader) -> Figure:
    shown = limits_shown(subject)
    figure, axes = chart(PAGE_WIDTH, 12 + 4.6 * len(shown))
    used = [min(100 * most_used(limit), _LONGEST_BAR) for limit in shown]
    right = max(115, 1.3 * max(used) * (max(used) > 100))
    bars = axes.barh(range(len(shown)), used, 0.62, color="#9fb0c3", ec=INK, lw=0.4)
    for place, (bar, limit) in enumerate(zip(bars, shown, strict=True)):
        text = "out of reach" if limit.used is None else f"{share_used(limit)} %"
        if not limit.met:
            bar.set(facecolor=PALE["hot"], hatch="////")
            text += ", broken"
        # Clear of the line at 100 %.
        x = 100 if 100 - right / 9 < used[place] < 100 else used[place]
        axes.annotate(text, (x, place), (3, 0), textcoords="offset points", va="center")
    axes.set_yticks(range(len(shown)), [_bar_name(limit) for limit in shown])
    axes.axvline(100, color=INK, lw=0.9)
    axes.set(xlim=(0, right), ylim=(len(shown) - 0.4, -0.6))
    axes.set_xlabel("Share of the limit that is used, %")
    axes.tick_params(axis="y", length=0, labelcolor=INK)
    return figure
