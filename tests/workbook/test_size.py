"""Long sums stay short, and what is too large is refused before any work."""

import tracemalloc
from dataclasses import replace

import pytest

from engine import InputError, OwnCost, Report, Study, Uncertain, analyse, evaluate_all
from engine.analysis import monte_carlo
from engine.cases.result import valid_case
from engine_io import read, write_workbook
from support.cases import dutch
from support.recalculation import formula_cells, named
from support.sheets import edit


def written(cases, path):
    write_workbook(Report(Study(cases), evaluate_all(cases)), path)
    return path


@pytest.mark.slow
def test_many_own_investment_lines_are_summed_as_a_range(tmp_path):
    lines = [OwnCost(f"Lot {number}", 25) for number in range(60)]
    path = written([replace(dutch(investment=None), own_costs=lines)], tmp_path / "a.xlsx")
    formulas = [each for place, each in formula_cells(path).items() if place[0] == "Inputs"]
    assert max(map(len, formulas)) < 250
    edited = edit(path, tmp_path / "b.xlsx", own_cost_60=125)
    assert named(edited, "investment", "checks_failed") == [1600, 0]
    (again,) = evaluate_all(read(edited).cases)
    assert (again.inputs["investment"], "investment" in again.case.inputs) == (1600, False)


def test_a_workbook_beyond_the_limit_is_refused(tmp_path):
    heavy = dutch(economic_life=100, target_dscr=1.3, tax_losses="carried forward")
    cases = [replace(heavy, name=f"Site {number}") for number in range(300)]
    with pytest.raises(InputError, match="expected at most 50,000,000"):
        written(cases, tmp_path / "a.xlsx")
    assert list(tmp_path.iterdir()) == []


def test_many_draws_are_summed_up_in_rounds_to_the_same_figures(monkeypatch):
    ranges = [Uncertain("investment", "uniform", 1200, 1500)]
    study = Study([dutch(draws=500)], uncertainty=ranges)
    at_once = analyse(study).uncertainty
    monkeypatch.setattr(monte_carlo, "_MOST_VALUES", 1000)
    assert analyse(study).uncertainty == at_once


@pytest.mark.slow
def test_the_draws_of_a_long_and_large_model_stay_within_their_memory(monkeypatch):
    (result,) = evaluate_all([dutch(economic_life=100, target_dscr=1.3, draws=1500)])
    monkeypatch.setattr(monte_carlo, "_IN_HAND", 30_000_000)
    tracemalloc.start()
    monte_carlo.simulate(valid_case(result), [Uncertain("investment", "uniform", 1200, 1500)])
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 45e6


def test_too_many_draws_of_many_inputs_are_refused():
    keys = ("investment", "fixed_om", "unit_size", "full_load_hours", "derate", "other_income")
    ranges = [Uncertain(key, "uniform", 100, 200) for key in keys]
    with pytest.raises(InputError, match="expected at most 8,333,333"):
        analyse(Study([dutch(draws=10_000_000)], uncertainty=ranges))
