"""Timing, peak memory, and the tables that show them."""

import multiprocessing
import re
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from importlib.resources import files
from pathlib import Path


def timed(function, *arguments, repeats=1):
    """(median seconds, the last answer)."""
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        answer = function(*arguments)
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), answer


def alone(function, *arguments):
    """(the answer, peak resident MB) from a process of its own. Linux only."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_with_peak, function, *arguments).result()


def _with_peak(function, *arguments):
    answer = function(*arguments)
    # Unlike getrusage's, this peak does not count the parent's.
    peak = re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())
    return answer, int(peak[1]) / 1024


def python(*arguments):
    """Run a fresh interpreter to its end."""
    return subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, check=True)


def example(name):
    return Path(str(files("hxcore_studies") / f"{name}.toml"))


def print_table(header, rows):
    print(f"| {' | '.join(header)} |\n{'|---' * len(header)}|")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
    print()


def print_ratios(rows):
    """`rows` takes a scratch folder, and yields each label, its two times and its target."""
    with tempfile.TemporaryDirectory() as folder:
        print_table(
            ["case", "seconds", "baseline", "ratio", "target"],
            (
                [label, f"{own:.3g}", f"{base:.3g}", f"{own / base:.3g}", target]
                for label, (own, base), target in rows(Path(folder))
            ),
        )
