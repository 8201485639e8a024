"""The release's targets for speed"""

import os
import subprocess
import sys
from pathlib import Path

from benchmarks.interactive import (
    against_loop,
    against_release,
    designing,
    in_turns,
    install_release,
)
from benchmarks.measuring import alone, example, print_ratios

LAST_RELEASE = "c44e15f"
TURNS = int(os.environ.get("HXCORE_BENCHMARK_TURNS", "3"))


def processor_seconds(path, **environment):
    """Of the whole command. Unlike the clock's, they hardly depend on what else is running."""
    before = os.times()
    arguments = [sys.executable, "-P", "-m", "hxcore", "design", path, "--json"]
    done = subprocess.run(arguments, env=os.environ | environment, capture_output=True)
    assert done.returncode < 2, done.stderr
    after = os.times()
    return sum(after[2:4]) - sum(before[2:4])


def against_last_release(release):
    """The examples, or the studies in the folder that HXCORE_BENCHMARK_STUDIES names."""
    folder = Path(os.environ.get("HXCORE_BENCHMARK_STUDIES") or example("condenser").parent)
    return {
        path.stem: in_turns(
            lambda path=path: processor_seconds(path),
            lambda path=path: processor_seconds(path, PYTHONPATH=str(release)),
            TURNS,
        )
        for path in sorted(folder.glob("*.toml"))
    }


def rows(folder):
    os.environ["HXCORE_CACHE"] = "off"
    times = against_last_release(install_release(folder / "last", LAST_RELEASE))
    whole = [sum(each) for each in zip(*times.values(), strict=True)]
    yield f"`hxcore design` on {len(times)} studies, over 0.2.0", whole, "0.8"
    ranked = sorted(times, key=lambda name: times[name][0] / times[name][1])
    yield f"the median of them ({ranked[len(ranked) // 2]})", times[ranked[len(ranked) // 2]], ""
    yield f"the worst of them ({ranked[-1]})", times[ranked[-1]], "1.5"
    first = install_release(folder / "first")
    for name in "condenser", "vaporiser":
        yield (
            f'{name} with `pressure = "inlet"`, over 0.1.0',
            against_release(name, first, TURNS),
            "0.2",
        )
    yield (
        "a plain loop, over the search with a company's correlations",
        against_loop(),
        "150 or more",
    )
    impossible = {"hot.max_pressure_drop": "1 Pa", "cold.max_pressure_drop": "1 Pa"}
    for name in "condenser", "vaporiser":
        seconds = in_turns(designing(name, impossible), designing(name, {}), TURNS)
        yield f"infeasible {name} and its diagnosis, over the feasible", seconds, "3"


def recommending(name):
    import hxcore

    return hxcore.design(hxcore.load_study(example(name))).recommended is not None


def main():
    print_ratios(rows)
    for name in "benzene-heater", "vaporiser", "viscous-heater":
        print(
            f"Peak memory of {name}, with its recommendation: {alone(recommending, name)[1]:.0f} MB"
        )
