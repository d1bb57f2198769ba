"""The two targets for long lists, each as a ratio within one run. Needs Linux or macOS.

python benchmarks/lists.py [cases]
"""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from engine import Case, Study, Uncertain, analyse, evaluate_table
from support.cases import DUTCH_2008

UNCERTAINTY = [
    Uncertain("full_load_hours", "normal", 1950, 2450),
    Uncertain("investment", "triangular", 1200, 1550),
    Uncertain("fixed_om", "uniform", 25, 40),
    Uncertain("market_price", "uniform", 0.06, 0.1),
    Uncertain("debt_rate", "triangular", 0.04, 0.07),
]
# Reads the list, and writes a name and as many numbers for each case as we do; no warnings.
_PANDAS = """
import sys, numpy, pandas
cases = pandas.read_csv(sys.argv[1])
results = pandas.DataFrame(numpy.random.default_rng(1).normal(size=(len(cases), int(sys.argv[3]))))
results.insert(0, "name", cases["Case"])
results.to_csv(sys.argv[2], index=False)
"""
# A child's peak memory counts its parent's at the start, so a small process starts it.
_MEASURE = """
import os, subprocess, sys, time
start = time.perf_counter()
child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
print(status, time.perf_counter() - start, usage.ru_maxrss)
"""


def mixed_cases(count):
    """ECN's case with five inputs drawn, at full precision, and lives and terms of all lengths."""
    rng = np.random.default_rng(1)
    life = rng.integers(15, 31, count)
    drawn = {row.key: rng.uniform(row.low, row.high, count) for row in UNCERTAINTY}
    terms = {
        key: np.minimum(life, rng.integers(8, 21, count))
        for key in ("loan_duration", "depreciation_period", "gap_period", "support_period")
    }
    names = pd.Index([f"Site {number}" for number in range(count)], name="Case")
    return pd.DataFrame(DUTCH_2008 | drawn | terms | {"economic_life": life}, index=names)


def wholly_different_cases(count):
    """The mixed cases, with each other input within a tenth of its value."""
    rng, cases = np.random.default_rng(2), mixed_cases(count)
    for key in cases.columns[cases.nunique() == 1]:
        cases[key] = DUTCH_2008[key] * rng.uniform(0.9, 1.1, count)
    return cases


def _seconds(work, *arguments):
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def _command(*arguments):
    """Seconds and peak megabytes of one whole Python command."""
    command = [sys.executable, "-c", _MEASURE, sys.executable, *map(str, arguments)]
    status, seconds, peak = map(float, subprocess.check_output(command).split())
    assert status == 0, arguments
    return seconds, peak / (2**20 if sys.platform == "darwin" else 2**10)


def table_against_draws(count=100_000, repeats=5):
    """A draw is what one more adds to an analysis, so the tornado and the like do not count."""
    cases = mixed_cases(count)

    def simulation(draws):
        return _seconds(
            analyse, Study([Case(DUTCH_2008 | {"draws": draws})], uncertainty=UNCERTAINTY)
        )

    simulation(1)
    pairs = [
        (_seconds(evaluate_table, cases), simulation(count + 1) - simulation(1))
        for _ in range(repeats)
    ]
    table, draws = map(statistics.median, zip(*pairs, strict=True))
    print(
        f"evaluate_table on {count:,} cases: {table / count * 1e6:.1f} µs a case, "
        f"{table / draws:.2f} times a draw's {draws / count * 1e6:.1f} µs"
    )


def command_against_pandas(count=100_000, repeats=3):
    cases = wholly_different_cases(count)
    numbers = evaluate_table(cases[:1000]).select_dtypes("number").shape[1]
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder) / "list.csv", Path(folder) / "out.csv"
        cases.to_csv(source)
        runs = [
            (
                *_command("-m", "engine", source, "-o", target),
                _command("-c", _PANDAS, source, target, numbers)[0],
            )
            for _ in range(repeats)
        ]
    ours, peak, theirs = map(statistics.median, zip(*runs, strict=True))
    print(
        f"{count:,} cases, CSV to CSV: {ours:.1f} s and {peak:.0f} MB, "
        f"{ours / theirs:.2f} times the {theirs:.1f} s of pandas"
    )


def main(count=100_000):
    table_against_draws(count)
    command_against_pandas(count)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
