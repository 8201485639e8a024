"""What a user waits for, against its target"""

import os
import statistics
import subprocess
import sys
from itertools import count
from pathlib import Path

from benchmarks import company, plain, search
from benchmarks.measuring import alone, example, print_ratios, python, timed

#: The first release, whose searches are the baseline for two phases.
RELEASE = "7e1d3c7"
TURNS = 5
_DESIGN = """
import sys, time, hxcore
study = hxcore.load_study(sys.argv[1])
if "pressure" in hxcore.Method.model_fields:
    study = study.replace({"method.pressure": "inlet"})
hxcore.design(study)
start = time.perf_counter()
hxcore.design(study)
print(time.perf_counter() - start)
"""


def in_turns(measured, baseline, turns=TURNS):
    """The median seconds of each. Taking turns lets a busy spell slow both alike."""
    pairs = [(measured(), baseline()) for _ in range(turns)]
    return [statistics.median(each) for each in zip(*pairs, strict=True)]


def command(path):
    return lambda: timed(python, "-m", "hxcore", "design", path)[0]


def designing(name, changes):
    import hxcore
    from hxcore.study.study import changed

    study = changed(hxcore.load_study(example(name)), changes)
    hxcore.design(study, [company])
    return lambda: timed(hxcore.design, study, [company])[0]


def start_up(folder, number, unit):
    edits = count(number + 1)

    def edited():
        text = example("benzene-heater").read_text(encoding="utf-8")
        assert f"{number} {unit}" in text
        path = folder / "edited.toml"
        path.write_text(text.replace(f"{number} {unit}", f"{next(edits)} {unit}"), encoding="utf-8")
        return command(path)()

    edited()
    return in_turns(edited, lambda: timed(python, "-c", "import numpy, pint, optuna, pydantic")[0])


def install_release(folder, commit=RELEASE):
    """From this checkout's history, beside the libraries that are installed."""
    source, root = folder / "source", Path(__file__).parents[1]
    for step in (
        ["git", "clone", "--quiet", root, source],
        ["git", "-C", source, "checkout", "--quiet", commit],
        [sys.executable, "-m", "pip", "install", "--no-deps", "--target", folder / "old", source],
    ):
        subprocess.run(step, check=True, capture_output=True)
    return folder / "old"


def against_release(name, release, turns):
    def run(**environment):
        arguments = [sys.executable, "-P", "-c", _DESIGN, example(name)]
        return float(subprocess.check_output(arguments, env=os.environ | environment))

    return in_turns(run, lambda: run(PYTHONPATH=str(release)), turns)


def against_loop():
    lengths = search.legs(9)
    ours, (least, _) = search.by_hxcore(lengths, 9, {})
    seconds, (area, _) = timed(plain.loop, search.sections(*search.default_pipes()), lengths, False)
    assert abs(area / least - 1) < 1e-9, "the loop finds another optimum"
    return seconds, ours


def slowest_study():
    """Of the examples, or of the folder that HXCORE_BENCHMARK_STUDIES names."""
    folder = Path(os.environ.get("HXCORE_BENCHMARK_STUDIES") or example("condenser").parent)
    sampled = example("annual-cost")  # Its time is that of the trials that it asks for.
    slowest = max(set(folder.glob("*.toml")) - {sampled}, key=lambda path: command(path)())
    return slowest.stem, in_turns(command(slowest), command(example("benzene-heater")), 3)


def with_legs(lengths):
    return designing("benzene-heater", {"exchanger.leg_length": [f"{n} m" for n in lengths]})()


def rows(folder):
    os.environ["HXCORE_CACHE"] = str(folder)
    for what, edit in ("flow", (9820, "lb/h")), ("temperature", (120, "°F")):
        yield f"benzene-heater with a new {what}, over imports", start_up(folder, *edit), "3"
    os.environ["HXCORE_CACHE"] = "off"
    built_in, array, scalar = (
        designing("benzene-heater", {"method.film": film}) for film in (None, "array", "scalar")
    )
    yield "a company's array film, over the built-in", in_turns(array, built_in), "3"
    yield "the same with `math` and `if`, over arrays", in_turns(scalar, array), "10"
    name, seconds = slowest_study()
    yield f"slowest command ({name}), over benzene-heater", seconds, "8"


def main():
    print_ratios(rows)
    usual, wide = (alone(with_legs, search.legs(count))[1] for count in (2, 20))
    print(
        f"Peak memory of benzene-heater: {usual:.0f} MB; with ten times the space, {wide:.0f} MB."
    )
