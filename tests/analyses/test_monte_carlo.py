"""Monte Carlo. The Dutch gap is linear in the market price, so its distribution is known."""

import math

import pytest

from engine import Case, InputError, Study, Uncertain, analyse, evaluate
from engine.analysis.monte_carlo import simulate
from engine.cases.batch import varied
from engine.cases.result import valid_case
from engine.model.evaluation import Evaluation
from engine_io import read
from support.cases import CARBON_CASE, dutch, under
from support.sheets import command, save, table

BREAK_EVEN = 80 - 8.564091614  # €/MWh
SPREAD = [
    Uncertain("investment", "normal", 1200, 1450),
    Uncertain("economic_life", "uniform", 15, 25),
    Uncertain("decommissioning", "uniform", 0, 400),
]


def simulated(*rows, **changes):
    return analyse(Study([dutch(**{"draws": 100_000} | changes)], uncertainty=rows))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("distribution", "low_price", "chance"),
    [
        ("uniform", 64, (BREAK_EVEN - 60) / 40),
        ("normal", 60, 0.5 + math.erf((BREAK_EVEN - 80) / 15.606 / math.sqrt(2)) / 2),
        ("triangular", 60 + math.sqrt(0.1 * 40 * 20), (BREAK_EVEN - 60) ** 2 / (40 * 20)),
    ],
)
def test_percentiles_of_a_known_distribution(distribution, low_price, chance):
    report = simulated(Uncertain("market_price", distribution, 0.06, 0.1))
    expected = {
        "mean": BREAK_EVEN - 80,
        "p50": BREAK_EVEN - 80,
        "p90": BREAK_EVEN - low_price,
        "p10": BREAK_EVEN - (160 - low_price),
    }
    assert report.uncertainty["financial_gap"] == pytest.approx(expected, abs=0.25)
    assert report.tables["uncertainty_summary"].rows[0]["chance_of_gap"] == pytest.approx(
        chance, abs=0.005
    )
    assert sum(row["share"] for row in report.tables["histogram"].rows) == pytest.approx(1)


@pytest.mark.slow
@pytest.mark.parametrize(
    "case",
    [dutch(draws=3001), under("sliding premium", "carried forward", draws=3001)],
    ids=["closed form", "solved"],
)
def test_the_answer_does_not_depend_on_block_size_cores_or_row_order(case):
    valid = valid_case(evaluate(case))
    answers = [
        simulate(valid, rows, block=block, workers=workers).statistics
        for rows, block, workers in ((SPREAD, 4096, 1), (SPREAD, 1000, 3), (SPREAD[::-1], 77, 2))
    ]
    assert answers[0] == answers[1] == answers[2]
    assert simulate(valid_case(evaluate(case.with_inputs(seed=2))), SPREAD).statistics != answers[0]


def test_the_input_that_matters_most_comes_first():
    report = simulated(
        Uncertain("other_costs", "uniform", 0.009, 0.01),
        Uncertain("market_price", "uniform", 0.06, 0.1),
        draws=5000,
    )
    first, second = report.tables["uncertainty_inputs"].rows
    assert (first["key"], first["financial_gap"], first["lcoe"]) == (
        "market_price",
        pytest.approx(-1, abs=0.01),
        0,
    )
    assert abs(second["financial_gap"]) < 0.1


def test_invalid_draws_are_moved_or_left_out_and_counted():
    report = simulated(
        Uncertain("fixed_om", "normal", 0, 40),
        Uncertain("grace_period", "uniform", 0, 19),
        draws=20_000,
    )
    assert next(
        row for row in report.tables["uncertainty_inputs"].rows if row["key"] == "fixed_om"
    )["clipped"] == pytest.approx(2000, rel=0.08)
    assert report.tables["uncertainty_summary"].rows[0]["left_out"] == pytest.approx(5000, rel=0.05)
    assert sum("Monte Carlo" in each for each in report.results[0].warnings) == 2


@pytest.mark.parametrize(
    ("row", "said"),
    [
        (("investment", "beta", 1, 2), "uniform, triangular, normal"),
        (("investment", "uniform", 2, 1), "at most High"),
        (("investment", "triangular", 1400, 1500), "around the case's 1325"),
        (("base_price", "uniform", 0, 1), "not a number that this case uses"),
        (("debt_share", "uniform", 0, 1), "follows the equity share"),
    ],
)
def test_bad_rows(row, said):
    with pytest.raises(InputError, match=said):
        simulated(Uncertain(*row))


def test_under_the_index_method():
    report = analyse(
        Study([Case(CARBON_CASE)], uncertainty=[Uncertain("investment", "uniform", 900, 1100)])
    )
    assert report.uncertainty["cost_of_energy"]["p90"] == pytest.approx(1.08 * 63.59, abs=0.1)


def test_from_a_sheet_in_its_own_units(tmp_path):
    spread = [
        ["Parameter", "Unit", "Distribution", "Low", "High"],
        ["Market price", "€/MWh", "Uniform", 60, 100],
        ["Investment costs", "M€", "normal", 19.875, 19.875],
    ]
    document = command(save(tmp_path / "in.xlsx", table(), Uncertainty=spread), "--json").json
    assert document["uncertainty"]["financial_gap"]["p10"] == pytest.approx(
        BREAK_EVEN - 96, abs=0.5
    )
    assert document["uncertainty"]["lcoe"]["mean"] == pytest.approx(93.0799, abs=1e-4)


def test_draws_without_a_value_keep_their_rank():
    found = simulated(Uncertain("market_price", "uniform", 0.02, 0.15)).uncertainty
    # The break-even tariff is 28 plus the gap, and the median price is 85.
    assert found["break_even_tariff"]["p50"] == pytest.approx(28 + BREAK_EVEN - 85, abs=0.4)
    assert (found["break_even_tariff"]["p10"], found["discounted_payback"]["p90"]) == (None, None)


def test_a_part_cannot_be_drawn_beside_its_subtotal():
    with pytest.raises(InputError, match="overruled by “Investment costs”"):
        simulated(
            SPREAD[0],
            Uncertain("foundations", "uniform", 0, 900),
            investment=None,
            foundations=1325,
        )


@pytest.mark.slow
def test_an_own_line_is_drawn_by_its_name_also_from_the_results_workbook(tmp_path):
    def with_range(unit):
        spread = [
            ["Parameter", "Unit", "Distribution", "Low", "High"],
            ["Cost: balancing", unit, "uniform", 0, 10],
        ]
        lines = [["Cost: Lease", "€/kW", 0], ["Cost: Balancing", "€/MWh", 2]]
        return save(tmp_path / "in.xlsx", [*table(), *lines], Uncertainty=spread)

    command(with_range("€/MWh"), "-o", tmp_path / "out.xlsx")
    found = command(tmp_path / "out.xlsx", "--json").json["uncertainty"]
    assert found["lcoe"]["p90"] == pytest.approx(93.0799 + 9, abs=0.1)
    with pytest.raises(InputError, match="Uncertainty!C2: balancing: found 0 such lines"):
        read(with_range("€/kW"))


@pytest.mark.parametrize(
    "case", [dutch(), under("sliding premium", "carried forward"), dutch(target_dscr=1.3)]
)
def test_rows_are_forgotten_when_no_later_result_reads_them(case, monkeypatch):
    valid, calculate, calculated = valid_case(evaluate(case)), Evaluation._calculate, []
    keys = [each.key for each in valid.method.results if each.key in valid.model]

    def counted(evaluation, key):
        calculated.append(key)
        return calculate(evaluation, key)

    def work(spent):
        evaluation = varied(valid, {})
        calculated.clear()
        for key, rows in zip(keys, spent, strict=True):
            evaluation[key]
            evaluation.forget(rows)
        return len(calculated), len(evaluation._values)

    monkeypatch.setattr(Evaluation, "_calculate", counted)
    needed, held = work([()] * len(keys))
    assert held > 100
    assert work(valid.model.spent_after(keys)) == (needed, 0)
