"""Tables as a reader sees them: each price in the unit of its product. JSON stays per MWh."""

from collections.abc import Sequence
from typing import Any

from engine.analysis.table import Table
from engine.cases.result import Result, valid_case, value_of
from engine.cashflow import products
from engine.model.units import PER_MWH, Unit


def product_of(result: Result) -> str:
    return products.of(valid_case(result).shape)


def price_unit(result: Result) -> Unit:
    return products.trade(product_of(result)).price


def _quoted(per_mwh: Any, result: Result) -> Any:
    mwh = products.trade(product_of(result)).mwh
    if mwh is None or not isinstance(per_mwh, float) or valid_case(result).shape.is_bare:
        return per_mwh
    return per_mwh * float(value_of(result, mwh) or 0)


def in_own_units(table: Table, cases: Sequence[Result]) -> Table:
    """A row is of the case that it names, or else of the last of `cases`."""
    by_name = {case.name: case for case in cases}
    owners = [by_name.get(row.get("case", ""), cases[-1]) for row in table.rows]
    units = set(map(price_unit, owners))
    if units <= {PER_MWH}:
        return table
    common = units.pop() if len(units) == 1 else None
    columns = [
        column._replace(unit=common) if column.unit is PER_MWH else column
        for column in table.columns
    ]
    shown = Table(table.key, table.title, columns, table.notes)
    has_prices = any(column.unit is PER_MWH for column in table.columns)
    for row, unit, case in zip(table.rows, table.row_units, owners, strict=True):
        values = (
            _quoted(row[column.key], case) if (column.unit or unit) is PER_MWH else row[column.key]
            for column in table.columns
        )
        is_a_price = has_prices or unit is PER_MWH
        shown.add(
            *values, unit=price_unit(case) if is_a_price else products.unit(product_of(case), unit)
        )
    return shown
