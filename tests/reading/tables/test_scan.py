"""From cells to tables, without a file."""

import pytest

from engine_io.read.log import Log
from engine_io.read.tables.rows import table_of
from engine_io.read.tables.scan import scan
from engine_io.read.tables.typed import parse_number
from support.points import rows_of


def tables_in(content):
    blocks = scan(rows_of(content), "in.xlsx").blocks
    return [table_of(each, 0, None, Log()) for each in blocks]


def test_a_table_and_what_lies_around_it():
    layout = scan(
        rows_of(
            [
                ["Wind farm"],
                ["Version", 3],
                [],
                [],
                [None, None, None, "Parameter", "Unit", "Value"],
                [7, None, None, "CAPEX", "€/kW", 1300],
            ]
        ),
        "in.xlsx",
    )
    (block,) = layout.blocks
    assert (block.title, block.corner.address) == ("Wind farm", "In!D5")
    assert [each.where for each in layout.loose] == ["In!A1:B2", "In!A6"]


@pytest.mark.parametrize(
    "header",
    [
        ["Item", "Unit", "Value"],
        ["Assumption", "UoM", "Amount"],
        ["Input", "Unit", "Value"],
        ["Name", "Unit", "Value"],
        ["Key", "Unit", "Value¹"],
        ["Uitgangspunt", "Eenheid", "Waarde"],
        ["Position", "Einheit", "Wert"],
        ["Hypothèse", "Unité", "Valeur"],
    ],
)
def test_headers(header):
    ((row,),) = (each.rows for each in tables_in([header, ["CAPEX", "€/kW", 1300]]))
    assert (row.label.text, row.unit.text, row.values[""].where) == ("CAPEX", "€/kW", "In!C2")


@pytest.mark.parametrize("values", [(50, 51, 52), (2026, 2027, 2028), ("premium",) * 3])
def test_a_row_under_a_heading_starts_no_table(values):
    content = [["Parameter", "Unit", *"ABC"], [], ["Market"], ["Full load hours", None, *values]]
    (table,) = tables_in([*content, ["Unit size", "kW", 1, 2, 3]])
    assert len(table.rows) == 3


@pytest.mark.parametrize(
    "text",
    ["40²", "40¹²", "40 ³⁾", "40⁽¹⁾", "40*", "40**", "40†", "40 [1]", "40ᵃ", "40①", "¹40", "40₂"],
)
def test_a_footnote_mark_is_no_digit(text):
    assert {value for value, _ in parse_number(text).readings.values()} == {40}


@pytest.mark.parametrize("text", ["10³", "1.5×10³", "4²0", "40²%5", "1½", "k1", "€2026 50"])
def test_what_may_be_another_number_is_none(text):
    assert parse_number(text) is None


def test_a_table_to_the_right_adds_no_case_and_a_gap_loses_none():
    (table,) = tables_in(
        [
            ["Parameter", "Unit", None, "Basis", "A", None, "B", None, "Supplier", "Quote"],
            ["CAPEX", "€/kW", None, "tender", 1300, None, 1400, None, "North", 17],
        ]
    )
    assert list(table.cases) == ["A", "B"]
