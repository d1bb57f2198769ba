"""A formula that was typed over fails the master check."""

import pytest

from support.cases import dutch
from support.recalculation import cells_of, formula_cells, libreoffice, named, write
from support.sheets import edit

pytestmark = pytest.mark.slow


def address(place):
    sheet, row, column = place
    return f"{sheet}!{chr(ord('A') + column - 1)}{row}"


def test_one_cell_on_any_calculated_sheet_fails_the_master_check(tmp_path):
    """Each is replaced by its own value, which no other check can see."""
    one = write([dutch().with_inputs(tax_losses="carried forward")], tmp_path / "one.xlsx", 22)
    two = write([dutch(), dutch()], tmp_path / "two.xlsx", 22)
    edits = {edit(one, tmp_path / "input.xlsx", gap_period=15): False}
    edits[edit(two, tmp_path / "untouched.xlsx")] = False
    for source, sheets in (
        (one, ["Summary", "Cash flow", "Workings", "Checks", "Attention"]),
        (two, ["Overview", "Case (2)"]),
    ):
        stored, formulas = cells_of(source, True), formula_cells(source)
        for sheet in sheets:
            places = [each for each in formulas if each[0] == sheet and each[2] <= 26]
            numbers = [each for each in places if isinstance(stored.get(each), int | float)]
            place = numbers[len(numbers) // 2]
            edits[edit(source, tmp_path / f"{sheet}.xlsx", **{address(place): stored[place]})] = (
                True
            )
    converted = libreoffice(list(edits), "xlsx", tmp_path / "out")
    for path, fails in zip(converted, edits.values(), strict=True):
        values = list(cells_of(path, True).values())
        assert ("A CHECK FAILS: do not use the results" in values) == fails, path.name
        assert not any("the run will add it" in str(value) for value in values), path.name
        assert not any(str(each).startswith(("#", "Err:")) for each in values), path.name


def test_a_sheet_pasted_as_values_fails_in_a_program_that_tests_one_cell_at_a_time(tmp_path):
    path = write([dutch()], tmp_path / "a.xlsx", 20)
    stored = cells_of(path, True)
    places = [each for each in formula_cells(path) if each[0] == "Workings" and each[2] <= 26]
    pasted = edit(path, tmp_path / "b.xlsx", **{address(each): stored[each] for each in places})
    assert named(pasted, "checks_failed") == [1]
