"""Builds input files, and runs the command on them."""

import csv
import io
import json
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple

import openpyxl
import pytest

from engine import InputError, evaluate
from engine_io import read
from engine_io.cli import main
from support.cases import REFERENCE, near
from support.workbooks import edit  # noqa: F401

HEADER = ["Parameter", "Unit", "Value"]
# The Dutch 2008 case as ECN prints it.
ROWS = {
    "Unit size": ("kW", 15000),
    "Operational time / full load hours": ("h/yr", 2200),
    "Economic life": ("yr", 20),
    "Investment costs": ("€/kW", 1325),
    "Maintenance costs fixed": ("€/kW", 31.39238321),
    "Maintenance costs variable": ("€/kWh", 0.013363553),
    "Other revenues": ("€/kWh", 0.08),
    "Other costs": ("€/kWh", 0.0097),
    "Upfront tax-based investment subsidy": ("%", 0.2),
    "Feed-in tariff": ("€/kWh", 0.028),
    "Return on debt": ("%", 0.05),
    "Required return on equity": ("%", 0.15),
    "Equity share (excluding EIA benefit)": ("%", 0.2),
    "Corporate tax rate (National/federal)": ("%", 0.255),
    "Loan duration": ("yr", 15),
    "Depreciation period": ("yr", 15),
}


class Formatted(NamedTuple):
    value: object
    number_format: str


def table(changes=None):
    """The plain layout. A change is a (unit, value, ...) by label, or None to drop the row."""
    rows = {
        label: (unit, Formatted(value, "0.0%") if unit == "%" else value)
        for label, (unit, value) in ROWS.items()
    } | (changes or {})
    return [list(HEADER), *([label, *row] for label, row in rows.items() if row is not None)]


def save(path, rows=None, top=1, left=1, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, content in (({"In": rows} if rows else {}) | sheets).items():
        sheet = book.create_sheet(name)
        for row, values in enumerate(content, top):
            for column, value in enumerate(values, left):
                cell = sheet.cell(
                    row, column, value.value if isinstance(value, Formatted) else value
                )
                if isinstance(value, Formatted):
                    cell.number_format = value.number_format
    book.save(path)
    return path


def save_text(path, rows, delimiter=";", encoding="utf-8", decimal=","):
    def typed(value):
        if isinstance(value, Formatted):
            return f"{value.value * 100:.10g}%".replace(".", decimal)
        return repr(value).replace(".", decimal) if isinstance(value, float) else value

    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows(
            [typed(value) for value in row] for row in rows
        )
    return path


def result_of(path):
    (case,) = read(path).cases
    return evaluate(case)


def problems_in(path):
    with pytest.raises(InputError) as error:
        read(path)
    return str(error.value)


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def command(*arguments):
    out, err = io.StringIO(), io.StringIO()
    with redirect_stdout(out), redirect_stderr(err):
        try:
            status = main([str(each) for each in arguments])
        except SystemExit as stop:
            status = stop.code
    return Ran(status, out.getvalue(), err.getvalue())


def assert_is_dutch_2008(path):
    expected = REFERENCE["2008 as printed"]["results"]
    result = result_of(path)
    assert {key: result.results[key] for key in expected} == near(expected, rel=1e-9)
    return result
