"""Many operating points, against one `simulate` of 0.2.0 and a plain loop of `ht`"""

import json
import math
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from benchmarks.interactive import install_release
from benchmarks.measuring import alone, print_table, timed

RELEASE = "c44e15f"
MANY, SAMPLE, MOST_MB = 2000, 7, 1000
#: Outside and bore of the inner pipe, the outer one's bore, and the length, m; the wall, W/m K.
OUTSIDE, BORE, SHELL, LENGTH, WALL = 0.04826, 0.04089, 0.06271, 36.0, 50.0
FOULING, COLD_PRESSURE = 1e-4, 4e5
#: The hot fluid; its flow, inlet and pressure; and the targets for one point and for many.
SERVICES = {
    "water": ("water", "Water", 1.0, 363.15, 4e5, (5, 100)),
    "oil": ("Therminol 66", "INCOMP::T66", 2.0, 393.15, 4e5, (5, 100)),
    "condenser": ("propane", "Propane", 0.1, 343.15, 16e5, (3, 30)),
}
_OLD = """
import json, statistics, sys, time, hxcore
seconds, duties = [], []
for keys in json.load(sys.stdin):
    study, start = hxcore.Study(**keys), time.perf_counter()
    duties.append(hxcore.simulate(study).duty.m_as("W"))
    seconds.append(time.perf_counter() - start)
print(json.dumps([statistics.median(seconds[1:]), duties]))
"""


def drawn(name, count):
    """A row for each point: the hot flow and inlet, then the cold."""
    flow, inlet = SERVICES[name][2:4]
    low, high = (0.7 * flow, inlet - 5, 0.9, 288), (1.3 * flow, inlet + 5, 1.5, 298)
    return np.random.default_rng(0).uniform(low, high, (count, 4))


def keys(name, row):
    def stream(fluid, pressure, flow, inlet):
        state = {"flow": f"{flow:.9f} kg/s", "inlet": f"{inlet:.9f} K"}
        return state | {
            "fluid": fluid,
            "pressure": f"{pressure} Pa",
            "fouling": f"{FOULING} m2 K/W",
        }

    pipes = {"inner_pipe": "1-1/2 sch 40", "outer_pipe": "2-1/2 sch 40", "leg_length": "6 m"}
    rest = {"hairpins": 3, "inner_stream": "hot", "wall_conductivity": f"{WALL} W/m K"}
    return {
        "hot": stream(SERVICES[name][0], SERVICES[name][4], *row[:2]),
        "cold": stream("water", COLD_PRESSURE, *row[2:]),
        "exchanger": pipes | rest,
    }


def by_model(name, count):
    """(seconds for each point, the duties)."""
    import hxcore

    rows = drawn(name, count)
    model = hxcore.Model(hxcore.Study(**keys(name, rows[0])))
    units = {"hot.flow": "kg/s", "hot.inlet": "K", "cold.flow": "kg/s", "cold.inlet": "K"}
    points = {k: hxcore.Quantity(v, u) for (k, u), v in zip(units.items(), rows.T, strict=True)}
    model.simulate({key: values[:SAMPLE] for key, values in points.items()})
    seconds, found = timed(model.simulate, points, repeats=9 if count == 1 else 1)
    return seconds / count, found.duty.m_as("W")


def by_ht(name, row):
    """The usual loop: one U at the mean temperatures. It knows nothing of condensing."""
    import ht
    from CoolProp.CoolProp import PropsSI

    def film(fluid, pressure, flow, temperature, diameter, area):
        capacity, viscosity, k = PropsSI(["C", "V", "L"], "T", temperature, "P", pressure, fluid)
        reynolds, prandtl = flow * diameter / area / viscosity, capacity * viscosity / k
        nusselt = ht.Nu_conv_internal(reynolds, prandtl, Di=diameter, x=LENGTH)
        return capacity, 1 / (nusselt * k / diameter) + FOULING

    _, fluid, _, _, pressure, _ = SERVICES[name]
    hot_flow, hot, cold_flow, cold = row
    found = {"Tho": hot, "Tco": cold}
    gap = SHELL - OUTSIDE, math.pi / 4 * (SHELL**2 - OUTSIDE**2)
    for _ in range(4):
        means = (hot + found["Tho"]) / 2, (cold + found["Tco"]) / 2
        hot_capacity, inside = film(
            fluid, pressure, hot_flow, means[0], BORE, math.pi / 4 * BORE**2
        )
        cold_capacity, outside = film("Water", COLD_PRESSURE, cold_flow, means[1], *gap)
        resistance = inside / BORE + outside / OUTSIDE + math.log(OUTSIDE / BORE) / (2 * WALL)
        streams = hot_flow, cold_flow, hot_capacity, cold_capacity
        conductance = math.pi * LENGTH / resistance
        found = ht.effectiveness_NTU_method(*streams, Thi=hot, Tci=cold, UA=conductance)
    return found["Q"]


def by_release(release, studies):
    """(median seconds, the duties)."""
    done = subprocess.run(
        [sys.executable, "-c", _OLD],
        input=json.dumps(studies).encode(),
        env=os.environ | {"PYTHONPATH": str(release)},
        cwd=release,
        capture_output=True,
        check=True,
    )
    return json.loads(done.stdout)


def measured(name, release):
    import hxcore

    rows = drawn(name, SAMPLE)
    studies = [keys(name, row) for row in rows]
    exact = np.array([hxcore.simulate(hxcore.Study(**each)).duty.m_as("W") for each in studies])
    old, old_duties = by_release(release, studies)
    by_ht(name, rows[0])
    loop, loop_duties = timed(lambda: [by_ht(name, row) for row in rows], repeats=3)
    for way, seconds, duties, target in (
        ("simulate of 0.2.0", old, old_duties, ""),
        ("Model, one point", *by_model(name, 1), SERVICES[name][5][0]),
        (f"Model, each of {MANY:,}", *by_model(name, MANY), SERVICES[name][5][1]),
        ("a loop of ht", loop / SAMPLE, loop_duties, ""),
    ):
        error = max(abs(duty / truth - 1) for duty, truth in zip(duties, exact, strict=False))
        yield [
            name,
            way,
            f"{1e3 * seconds:.3g}",
            f"{old / seconds:.1f}",
            f"{target}",
            f"{error:.3%}",
        ]


def main():
    with tempfile.TemporaryDirectory() as folder:
        release = install_release(Path(folder), RELEASE)
        print_table(
            ["service", "by", "ms a point", "times as fast", "target", "error in duty"],
            (row for name in SERVICES for row in measured(name, release)),
        )
    print(f"The error is the worst of up to {SAMPLE} points, against today's `simulate`. That of")
    print("ht includes the difference of its correlations, and it finds no pressure drop.\n")
    (seconds, _), peak = alone(by_model, "condenser", 100_000)
    print(f"100,000 points of the condenser: {1e5 * seconds:.0f} s, and a peak of {peak:.0f} MB")
    print(f"(target: under {MOST_MB} MB).")
