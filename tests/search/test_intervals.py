"""A plugin's own function, run on intervals and on arrays."""

import math
from math import log10

import numpy as np
import pytest
from builders import plugin, study
from sample_flows import make_flow

import hxcore
from hxcore.contracts.checked_correlation import CheckedCorrelation
from hxcore.contracts.origin import STUDY
from hxcore.intervals.arithmetic import RULES, Unsupported
from hxcore.intervals.function_copy import FunctionCopy
from hxcore.intervals.interval import Interval, branches

COUNT = 4000


def samples(seed):
    """Intervals on both sides of zero and across it, and a point in each."""
    draw = np.random.default_rng(seed)
    low = draw.normal(0, 2, COUNT).round(1)
    high = low + draw.choice([0, 0.1, 1, 5], COUNT)
    return Interval(low, high), np.clip(
        low + draw.uniform(-0.2, 1.2, COUNT) * (high - low), low, high
    )


def assert_encloses(function, singly=None):
    (x, a), (y, b) = samples(1), samples(2)
    low, high = np.full(COUNT, np.inf), np.full(COUNT, -np.inf)
    with np.errstate(all="ignore"):
        for branch, ends in branches(lambda: FunctionCopy(function).function(x, y), COUNT):
            np.minimum(low, ends.low, out=low, where=branch.points)
            np.maximum(high, ends.high, out=high, where=branch.points)
        value = np.array(list(map(function, a, b))) if singly else function(a, b)
        slack = 1e-12 * np.abs(value)
        assert not ((value + slack < low) | (value - slack > high)).any()
    assert np.isfinite(low + high).mean() > 0.2, "and it bounds something"


@pytest.mark.parametrize("function", RULES, ids=lambda function: function.__name__)
def test_each_operation_encloses_its_result(function):
    logical = function.__name__.startswith(("logical", "bitwise", "invert"))
    assert_encloses(lambda *xy: function(*[x > 0 if logical else x for x in xy][: function.nin]))


def masked(x, y):
    result = np.zeros_like(x)
    result[x > 1] = y[x > 1] * 2
    result[x <= 1] += 1
    return result


@pytest.mark.parametrize(
    "function",
    [
        *(lambda x, y, n=n: x**n for n in (0, 1, 2, 3, -1, -2, 0.8, -0.3)),
        lambda x, y: x * x,
        lambda x, y: 2.0**x * (y > 0),
        lambda x, y: np.where(x < y, x, -y),
        lambda x, y: np.select([x < 0, x < 2], [y, -y], 7.0),
        lambda x, y: np.clip(np.asarray(x, dtype=float), -1, y + 9),
        lambda x, y: np.interp(x, [-1, 0, 1, 2], [3, -2, 5, 0]),
        masked,
    ],
)
def test_array_idioms(function):
    assert_encloses(function)


def test_every_way_through_the_ifs_counts():
    def function(x, y):
        if x < 0 or 1 < y < 2:
            return max(x, y, -1.0)
        x *= 2
        return math.exp(float(x)) if y else 5

    assert_encloses(function, singly=True)


@pytest.mark.parametrize("function", [np.sin, np.mean, np.sort, float, np.asarray, lambda x: x[0]])
def test_what_has_no_rule_is_refused(function):
    with pytest.raises(Unsupported):
        function(samples(1)[0])


def colebrook(reynolds):
    last, root = 0, 7
    while abs(root - last) > 1e-6:
        last, root = root, -2 * log10(1e-4 + 2.51 * root / reynolds)
    return root**-2


def scalar_nusselt(reynolds, prandtl):
    if reynolds < 2300:
        return 3.66
    if reynolds > 1e7:
        raise ValueError("too fast")
    return colebrook(reynolds) / 8 * min(reynolds, 1e6) * math.pow(prandtl, 0.4)


def test_a_function_of_scalars_is_called_a_few_times_and_not_at_every_point():
    calls = []

    def film(flow):
        calls.append(1)
        return (
            scalar_nusselt(flow.reynolds, flow.prandtl)
            * flow.conductivity
            / flow.hydraulic_diameter
        )

    record = hxcore.Correlation(name="own", predicts="film", function=film)
    reynolds = np.append(np.geomspace(100, 5e6, 2000), 2e7)
    found = CheckedCorrelation(record, STUDY).evaluate(make_flow(reynolds), reynolds < 1e7)
    assert found[:-1] == pytest.approx([scalar_nusselt(each, 5) * 30 for each in reynolds[:-1]])
    assert np.isnan(found[-1])
    assert len(calls) < 100


def test_a_function_that_differs_on_arrays_is_called_at_every_point():
    def film(flow):
        nusselt = math.sqrt(flow.reynolds) * (1 if type(flow.reynolds) is np.float64 else 2)
        return nusselt * flow.conductivity / flow.hydraulic_diameter

    record = hxcore.Correlation(name="own", predicts="film", function=film)
    found = CheckedCorrelation(record, STUDY).evaluate(make_flow([100, 400]), np.ones(2, bool))
    assert found == pytest.approx([300, 600])


def test_a_false_promise_changes_nothing():
    def film(flow):
        return 5e4 / flow.prandtl**3 * flow.conductivity / flow.hydraulic_diameter

    water = {"fluid": "water", "pressure": "3 bar"}
    given = study(water, water, {"inner_pipe": "1 sch 40"}, method={"film": "own"})
    promised, plain = (
        hxcore.design(given, [plugin(correlations=[record])])
        for promise in (True, False)
        for record in [
            hxcore.Correlation(name="own", predicts="film", function=film, monotonic=promise)
        ]
    )
    assert promised.search.proven
    assert promised.best.exchanger == plain.best.exchanger
