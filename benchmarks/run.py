"""Measures the speed targets as ratios within one run. Needs the test extra, and Linux or macOS.

python benchmarks/run.py
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).parents[1]
sys.path.insert(0, str(ROOT / "tests"))

from support.cases import DUTCH_2008  # noqa: E402
from support.sam import single_owner  # noqa: E402
from support.sheets import save, save_text, table  # noqa: E402

UNCERTAINTY = [
    ["Parameter", "Unit", "Distribution", "Low", "High"],
    ["Full load hours", "h/yr", "normal", 1950, 2450],
    ["Investment costs", "€/kW", "triangular", 1200, 1550],
    ["Maintenance costs fixed", "€/kW", "uniform", 25, 40],
    ["Market price", "€/kWh", "uniform", 0.06, 0.1],
    ["Return on debt", "%", "triangular", "4%", "7%"],
]
# A child's peak memory counts its parent's at the start, so a small process starts it.
_MEASURE = (
    "import os, subprocess, sys, time; start = time.perf_counter(); "
    "child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL); "
    "_, status, usage = os.wait4(child.pid, 0); "
    "print(status, time.perf_counter() - start, usage.ru_maxrss)"
)


def measure(*arguments):
    """Seconds and peak megabytes of one whole Python command."""
    ran = subprocess.run(
        [sys.executable, "-c", _MEASURE, sys.executable, *map(str, arguments)],
        capture_output=True,
        check=True,
    )
    status, seconds, peak = map(float, ran.stdout.split())
    assert status == 0, arguments
    return seconds, peak / (2**20 if sys.platform == "darwin" else 2**10)


def engine(source):
    return measure("-m", "engine", source, "-o", Path(FOLDER) / "out.xlsx")


def sam_seconds():
    """Only the solve is timed, on a model that is already set up."""
    model, times = single_owner(DUTCH_2008 | {"feed_in_tariff": 0}, solve_for_price=True), []
    for _ in range(50):
        start = time.perf_counter()
        model.execute()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def draws(count):
    rows = table({"Monte Carlo draws": (None, count)})
    return engine(save(Path(FOLDER) / "draws.xlsx", rows, Uncertainty=UNCERTAINTY))


def cases(count):
    rows = table({"Operational time / full load hours": ("h/yr", *range(2000, 2000 + count))})
    rows[0][2:] = [f"Category {number}" for number in range(count)]
    return engine(save(Path(FOLDER) / "cases.xlsx", rows))


def listed(count):
    rows = (
        [f"Site {number}", *(DUTCH_2008 | {"full_load_hours": 1500 + number % 2000}).values()]
        for number in range(count)
    )
    return engine(save_text(Path(FOLDER) / "list.csv", [["Case", *DUTCH_2008], *rows]))


def one_run():
    pairs = [
        (
            engine(ROOT / "tests" / "data" / "ecn-nl-2008.xlsx")[0],
            measure("-c", "import numpy, openpyxl, xlsxwriter")[0],
        )
        for _ in range(21)
    ]
    ours, imports = map(statistics.median, zip(*pairs, strict=True))
    print(
        f"One full run: {ours:.3f} s, {ours / imports:.2f} times the {imports:.3f} s of the imports"
    )


def tenfold(name, run, count, small_count):
    (small, small_peak), (large, large_peak) = run(small_count), run(count)
    print(
        f"{count:,} {name}: {large:.1f} s and {large_peak:.0f} MB; against {small_count:,}: "
        f"{large / small:.1f} times the time, {large_peak / small_peak:.1f} times the memory"
    )
    return large


if __name__ == "__main__":
    print(f"Python {sys.version.split()[0]} on {os.cpu_count()} cores")
    with tempfile.TemporaryDirectory() as FOLDER:
        one_run()
        per_draw, per_solve = tenfold("draws", draws, 1_000_000, 100_000) / 1_000_000, sam_seconds()
        print(
            f"A draw: {per_draw * 1e6:.1f} µs, {per_solve / per_draw:,.0f} times faster than "
            f"SAM's {per_solve * 1e3:.1f} ms"
        )
        tenfold("live cases", cases, 175, 17)
        tenfold("rows", listed, 100_000, 10_000)
