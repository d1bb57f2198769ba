"""A case that captures CO2 speaks of tonnes, and never of energy."""

import re

import pytest

from engine import Study, analyse
from engine.cashflow import products
from engine.cashflow.inputs import ecn, plants
from engine.model.units import KW, PER_MWH
from engine_io import write_workbook
from support.advice import category
from support.recalculation import named
from support.workbooks import cells_of, edit

ENERGY = re.compile(r"\b[kMG]Wh?\b")


def test_a_tonne_stands_where_a_mwh_does():
    assert products.unit("CO2", PER_MWH).text("€") == "€/t"
    assert products.unit("CO2", KW).text("€") == "kg/h"
    assert products.unit_of("CO2", ecn.investment).text("€") == "€/(kg/h)"
    assert products.unit_of("CO2", plants.heat_sale_price).text("€") == "€/kWh"
    assert products.unit("heat", PER_MWH) is PER_MWH


@pytest.mark.slow
@pytest.mark.parametrize("others", [[], [category("Wind, 3 MW")]])
def test_no_row_of_a_capture_case_speaks_of_energy(tmp_path, others):
    path = tmp_path / "out.xlsx"
    capture = category("Capture", product="CO2", carbon_factor=None)
    write_workbook(analyse(Study([capture, *others])), path)
    said = {
        (sheet, value)
        for (sheet, _row, _column), value in cells_of(path, data_only=True).items()
        if isinstance(value, str) and ENERGY.search(value) and "heat" not in value.lower()
    }
    own = {"Capture"} if others else {sheet for sheet, _value in said} - {"Inputs", "Yearly inputs"}
    assert {(sheet, value) for sheet, value in said if sheet in own} == set()
    edit(path, tmp_path / "again.xlsx")
    assert list(named(tmp_path / "again.xlsx", "checks_failed")) == [0]
