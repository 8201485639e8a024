"""Run every benchmark, or those named: python -m benchmarks [search integral ...]"""

import os
import platform
import sys
from importlib import import_module

NAMES = ("release", "interactive", "search", "integral", "sweep", "front", "points")

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(NAMES):
        sys.exit(f"No benchmark is named {min(unknown)}. Choose from: {', '.join(NAMES)}.")
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    for name in sys.argv[1:] or NAMES:
        benchmark = import_module(f"benchmarks.{name}")
        print(f"\n## {benchmark.__doc__}\n", flush=True)
        benchmark.main()
