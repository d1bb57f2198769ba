"""Cash flows that trip other tools, through the whole model and through a spreadsheet engine."""

import numpy as np
import pytest

from engine import Case, evaluate
from engine.expr.irr import internal_rate
from engine.expr.roots import all_rates
from engine_io import write_workbook
from support.cases import near
from support.recalculation import named
from support.sheets import edit


def case_with(flows):
    """One kWh a year without tax or debt, so that the price is the cash flow."""
    return Case(
        {
            "unit_size": 1,
            "full_load_hours": 1,
            "economic_life": len(flows) - 1,
            "investment": -flows[0],
            "market_price": flows[1:],
            "equity_return": 0.1,
            "equity_share": 1,
            "national_tax": 0,
        }
    )


def rate(flows):
    return internal_rate(np.array(flows, float)[:, np.newaxis]).item()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("flows", "key", "expected"),
    [
        ([-1000, 700, 1400, 2500, 2500, -1], "equity_irr", 1.1470),
        ([-1000, 80, 100, 120], "equity_irr", -0.4083),
        ([-100, -10, -10], "equity_irr", None),
        ([-100, -10, -10], "static_payback", None),
        ([-60, 10, 15, 20, 25], "static_payback", 3.6),
        ([-100, 60, 60, -50, 20, 20], "static_payback", 4.5),
    ],
)
def test_engine_and_workbook(flows, key, expected, tmp_path):
    result = evaluate(case_with(flows))
    assert result.results[key] == near(expected, abs=5e-5)
    assert (key in result.why_none) == (expected is None)
    write_workbook(result, tmp_path / "a.xlsx")
    (shown,) = named(edit(tmp_path / "a.xlsx", tmp_path / "b.xlsx"), key)
    assert shown == ("none" if expected is None else pytest.approx(expected, abs=5e-5))


def test_a_huge_root_is_not_taken():
    flows = [20, -1500, 70, 80, 80]
    assert rate(flows) == pytest.approx(-0.5576, abs=5e-5)
    assert all_rates(np.array(flows, float)) == pytest.approx([-0.5576, 73.95], rel=1e-3)


def test_several_roots_are_warned_of():
    (warning,) = [
        each
        for each in evaluate(case_with([-100, 230, -132])).warnings
        if each.startswith("IRR on equity")
    ]
    assert "10.00 %, 20.00 %" in warning
    assert "NPV" in warning


def test_two_roots_close_together_are_found():
    assert rate(-np.poly([1.301, 1.302])) == pytest.approx(0.301)


def test_random_flows_give_the_polynomial_root_nearest_ten_percent():
    rng = np.random.default_rng(1)
    flows = rng.normal(0.3, 1, (25, 1500)) * (rng.random((25, 1500)) < 0.8)
    flows[0] = -rng.uniform(0, 8, 1500)
    for column, ours in enumerate(internal_rate(flows)[0]):
        growth = [
            root.real
            for root in np.roots(flows[:, column])
            if abs(root.imag) < 1e-12 and root.real > 0
        ]
        nearest = min(growth, key=lambda root: abs(np.log(root / 1.1)), default=np.nan)
        assert ours + 1 == pytest.approx(nearest, rel=1e-7, nan_ok=True)
