"""A fit as the text of a plugin."""

import json
import math

from hxcore.fitting.film_fit import FilmFit
from hxcore.fitting.fit_checks import LAMINAR_UP_TO, film_margin
from hxcore.fitting.regression import PR_EXPONENT, RE_EXPONENT
from hxcore.report.text import printable
from hxcore.thermal.service import COLD

#: A shape counts as the rig's own within this share.
SAME_SHAPE = 0.05

_TEXT = '''"""A film coefficient fitted to measured runs by `hxcore fit`."""

import hxcore


def film(flow: hxcore.Flow) -> hxcore.Quantity:
    """Nu = C Re^a Pr^b, on the hydraulic diameter, with bulk properties.

    Measured on a {state} in the {channel}. Within the range below, the runs
    fix the film to ±{margin:.1f} % (95 % confidence; their scatter alone).
    """
    nusselt = {coefficient:.6g} * flow.reynolds**{re_exponent:.6g} * flow.prandtl**{pr_exponent:.6g}
    return nusselt * flow.conductivity / flow.hydraulic_diameter


@hxcore.hookimpl
def hxcore_correlations():
    yield hxcore.Correlation(
        name={name},
        predicts="film",
        function=film,
        channels=("{channel}",),
        valid={{
{valid}
        }},
        source={source},
        scatter={scatter:.2g},
    )
'''


def valid_range(fit: FilmFit) -> dict[str, tuple[float, float]]:
    """What the runs cover. A shape is held too wherever Nu is known to depend on it."""
    regression, rated = fit.regression, fit.rated[0]
    valid = {
        "reynolds": _outwards(regression.reynolds.min(), regression.reynolds.max()),
        "prandtl": _outwards(regression.prandtl.min(), regression.prandtl.max()),
    }
    shapes = []
    if fit.side != fit.rig.inside:
        valid |= {name: (rated.mean(fit.side, name),) * 2 for name in ("fin_count", "tubes")}
        shapes += ["diameter_ratio"] + ["fin_height"] * bool(valid["fin_count"][0])
    if regression.reynolds.min() < LAMINAR_UP_TO:
        shapes += ["hydraulic_diameter", "leg_length"]
    for name in shapes:
        own = rated.mean(fit.side, name)
        valid[name] = _outwards(own * (1 - SAME_SHAPE), own * (1 + SAME_SHAPE))
    return valid


def plugin_text(fit: FilmFit, name: str, runs_file: str) -> str:
    lines = []
    for group, ends in valid_range(fit).items():
        is_length = group in ("hydraulic_diameter", "leg_length", "fin_height")
        low, high = (f'hxcore.Quantity({e:.10g}, "m")' if is_length else f"{e:.10g}" for e in ends)
        lines.append(f'            "{group}": ({low}, {high}),')
    exponents = fit.solution.constants[[RE_EXPONENT, PR_EXPONENT]]
    phase = fit.rated[0].passage(fit.side).flow(fit.regression.own).phase
    state = f"{'heated' if fit.side == COLD else 'cooled'} {phase}"
    method = "Wilson plot" if fit.method == "wilson" else "Fit"
    return _TEXT.format(
        name=_literal(name),
        state=state,
        channel=fit.rig.channel(fit.side),
        margin=100 * math.expm1(film_margin(fit)),
        coefficient=fit.coefficient.value,
        re_exponent=exponents[0],
        pr_exponent=exponents[1],
        valid="\n".join(lines),
        source=_literal(f"{method} of {len(fit.rated)} runs in {runs_file}, on a {state}"),
        scatter=min(fit.scatter, 0.99),
    )


def _literal(text: str) -> str:
    return json.dumps(printable(text), ensure_ascii=False)


def _outwards(low: float, high: float) -> tuple[float, float]:
    """To three digits, so that the ends of the data stay within."""

    def rounded(value: float, way: int) -> float:
        step = 10.0 ** (math.floor(math.log10(value)) - 2)
        return float(f"{way * math.ceil(way * value / step + 1e-6) * step:.3g}")

    return rounded(low, -1), rounded(high, 1)
