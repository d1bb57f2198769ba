"""Measures the speed targets as ratios within one run. Needs the test extra, and Linux or macOS.

python benchmarks/run.py [one_run] [draws] [live_cases] [sculpted_advice] [refusals] [lists]
"""

import csv
import os
import random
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
from support.sheets import save  # noqa: E402

UNCERTAINTY = [
    ["Parameter", "Unit", "Distribution", "Low", "High"],
    ["Full load hours", "h/yr", "normal", 1950, 2450],
    ["Investment costs", "€/kW", "triangular", 1200, 1550],
    ["Maintenance costs fixed", "€/kW", "uniform", 25, 40],
    ["Market price", "€/kWh", "uniform", 0.06, 0.1],
    ["Return on debt", "%", "triangular", "4%", "7%"],
]
SCULPTED = {"target_dscr": 1.3, "equity_share": 0.1}
OPTIONAL = {
    "debt_reserve_months": 6,
    "terminal_value": 50,
    "working_capital_months": 2,
    "loan_fee": 0.01,
    "om_ratio": 0.01,
    "revenue_cost_share": 0.02,
    "sizing_output": 0.9,
    "merchant_dscr": 1.8,
}
KINDS = {
    "ECN's case": {},
    "a sliding premium and losses carried forward": {
        "support_scheme": "sliding premium",
        "feed_in_tariff": 0.12,
        "base_price": 0.049,
        "support_period": 15,
        "tax_losses": "carried forward",
    },
}
# A child's peak memory counts its parent's at the start, so a small process starts it.
_MEASURE = (
    "import os, subprocess, sys, time; start = time.perf_counter(); "
    "child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL); "
    "_, status, usage = os.wait4(child.pid, 0); "
    "print(os.waitstatus_to_exitcode(status), time.perf_counter() - start, usage.ru_maxrss)"
)


def measure(*arguments, exit_code=0):
    """Seconds and peak megabytes of one whole Python command."""
    ran = subprocess.run(
        [sys.executable, "-c", _MEASURE, sys.executable, *map(str, arguments)],
        capture_output=True,
        check=True,
    )
    status, seconds, peak = map(float, ran.stdout.split())
    assert status == exit_code, arguments
    return seconds, peak / (2**20 if sys.platform == "darwin" else 2**10)


def engine(source, folder):
    return measure("-m", "engine", source, "-o", folder / "out.xlsx")


def imports():
    return measure("-c", "import numpy, openpyxl, xlsxwriter")[0]


def sheet(inputs, cases=("Value",)):
    """An input that has several values gives one to each case."""
    values = (value if isinstance(value, list) else [value] for value in inputs.values())
    return [
        ["Parameter", "Unit", *cases],
        *([key, None, *row] for key, row in zip(inputs, values, strict=True)),
    ]


def sam_seconds(changes):
    """Only the solve is timed, on a model that is already set up."""
    model = single_owner(DUTCH_2008 | changes | {"feed_in_tariff": 0}, solve_for_price=True)
    times = []
    for _ in range(50):
        start = time.perf_counter()
        model.execute()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def one_run(folder):
    source = ROOT / "tests" / "data" / "ecn-nl-2008.xlsx"
    pairs = [(engine(source, folder)[0], imports()) for _ in range(15)]
    ours, theirs = map(statistics.median, zip(*pairs, strict=True))
    print(
        f"One full run: {ours:.3f} s, {ours / theirs:.2f} times the {theirs:.3f} s of the imports"
    )


def draws(folder):
    for name, changes, of_sam, count in (
        *((name, changes, {}, 1_000_000) for name, changes in KINDS.items()),
        ("a loan sculpted after tax", SCULPTED, SCULPTED, 200_000),
    ):
        rows = sheet(DUTCH_2008 | changes | {"draws": count})
        seconds, peak = engine(save(folder / "draws.xlsx", rows, Uncertainty=UNCERTAINTY), folder)
        per_solve = sam_seconds(of_sam)
        print(
            f"{count:,} draws of {name}: {seconds:.1f} s and {peak:.0f} MB; each "
            f"{per_solve * count / seconds:,.0f} times faster than SAM's {per_solve * 1e3:.1f} ms"
        )


def mixed_cases(folder, count, changes):
    """Lives of 12 to 30 years and four terms of 8 to 20, the same in every run."""
    rng = random.Random(1)
    lives = [rng.randint(12, 30) for _ in range(count)]
    inputs = DUTCH_2008 | changes | {"economic_life": lives}
    inputs["full_load_hours"] = [rng.randint(1800, 3200) for _ in lives]
    for term in ("loan_duration", "depreciation_period", "support_period", "gap_period"):
        inputs[term] = [rng.randint(8, min(20, life)) for life in lives]
    names = [f"Category {number}" for number in range(count)]
    given = {key: value for key, value in inputs.items() if value is not None}
    return engine(save(folder / "cases.xlsx", sheet(given, names)), folder)


def live_cases(folder):
    for name, changes in KINDS.items():
        (_, small_peak), (seconds, peak) = (mixed_cases(folder, n, changes) for n in (17, 175))
        baseline = statistics.median(imports() for _ in range(7))
        print(
            f"175 live cases of {name}: {seconds:.1f} s, {seconds / baseline:.0f} times the "
            f"imports; {peak:.0f} MB, against {small_peak:.0f} MB for 17"
        )


def sculpted_advice(folder):
    changes = KINDS["a sliding premium and losses carried forward"] | SCULPTED
    changes |= {"tariff_is": "solved", "feed_in_tariff": None, "market_price": 0.05}
    seconds, _peak = mixed_cases(folder, 12, changes | {"planned_capacity": 100_000})
    size = (folder / "out.xlsx").stat().st_size / 1e6
    print(f"Twelve sculpted categories with solved tariffs: {size:.1f} MB, in {seconds:.1f} s")


def refusals(folder):
    names = [f"Category {number}" for number in range(256)]
    lines = {
        f"Cost: line {row}": [row + column / 7 for column in range(256)] for row in range(2000)
    }
    too_many_cells = sheet(lines, names)
    with (folder / "cells.csv").open("w", newline="") as file:
        csv.writer(file).writerows(too_many_cells)
    inputs = DUTCH_2008 | SCULPTED | {"tax_losses": "carried forward"}
    inputs = {key: [value] * len(names) for key, value in inputs.items()}
    for bit, (key, value) in enumerate(OPTIONAL.items()):
        inputs[key] = [value if number >> bit & 1 else None for number in range(len(names))]
    for name, source in (
        ("over 500,000 table cells in CSV", folder / "cells.csv"),
        ("over 500,000 table cells in xlsx", save(folder / "cells.xlsx", too_many_cells)),
        ("too many different rows", save(folder / "rows.xlsx", sheet(inputs, names))),
    ):
        seconds, _peak = measure("-m", "engine", source, "-o", folder / "out.xlsx", exit_code=2)
        baseline = statistics.median(imports() for _ in range(7))
        print(f"Refusing {name}: {seconds:.1f} s, {seconds / baseline:.0f} times the imports")


def lists(_folder):
    subprocess.run([sys.executable, Path(__file__).with_name("lists.py")], check=True)


if __name__ == "__main__":
    print(f"Python {sys.version.split()[0]} on {os.cpu_count()} cores", flush=True)
    with tempfile.TemporaryDirectory() as temporary:
        for benchmark in (one_run, draws, live_cases, sculpted_advice, refusals, lists):
            if benchmark.__name__ in (sys.argv[1:] or [benchmark.__name__]):
                benchmark(Path(temporary))
                sys.stdout.flush()
