"""The benchmark on measured data, given points whose errors are known."""

import runpy
from pathlib import Path


def test_errors_and_coverage(tmp_path):
    """Laminar friction is 64/Re, so these are predicted exactly, and 25 % high."""
    rows = "reynolds,relative roughness,darcy factor\n1000,0,0.064\n1000,0,0.0512\n800,0,0.08\n"
    (tmp_path / "pipes.csv").write_text(rows, encoding="utf-8")
    (tmp_path / "other.csv").write_text("speed\n1\n", encoding="utf-8")
    report = runpy.run_path(str(Path(__file__).parents[1] / "benchmarks" / "measured.py"))["report"]
    lines = list(report(tmp_path, ["churchill"]))
    assert "| pipes, laminar | churchill | 3 | +8 | 8 | 3 | 67 |" in lines
    assert lines[-1].startswith("other.csv is left out")
