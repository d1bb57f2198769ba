"""How a unit, a number and a warning are shown, in a workbook and on the screen."""

from collections.abc import Sequence
from functools import lru_cache

from engine.analysis.table import Column, Table
from engine.messages import Message
from engine.model.units import CALENDAR, SHARE, Unit
from engine.wording import Joined, _, as_text

NONE = _("none")
_MOST_CELLS = 4


@lru_cache(maxsize=1024)
def unit_text(unit: Unit, currency: str) -> str:
    """For a column of units."""
    return unit.said(currency)


def unit_beside(unit: Unit, currency: str) -> str:
    """For after a number."""
    return "" if unit.is_self_evident else unit_text(unit, currency)


def with_unit(label: str, unit: str) -> str:
    return _("{label} ({unit})", label=label, unit=unit) if unit else label


def head_of(column: Column, currency: str) -> str:
    if column.unit is None or column.label == "Year":
        return as_text(column.label)
    return with_unit(as_text(column.label), unit_beside(column.unit, currency))


def shown_columns(table: Table) -> list[Column]:
    """With a column for the unit, where it differs by row."""
    columns = [column for column in table.columns if column.label]
    first_mixed = next((at for at, column in enumerate(columns) if column.unit is None), None)
    if first_mixed is None:
        return columns
    return [*columns[:first_mixed], Column("unit", _("Unit")), *columns[first_mixed:]]


def number_format(unit: Unit, decimals: int | None = None) -> str:
    """A spreadsheet's code for what `number_text` prints."""
    decimals = unit.decimals if decimals is None else decimals
    digits = "0" + ("." + "0" * decimals if decimals else "")
    return f"{digits}%" if unit is SHARE else digits if unit is CALENDAR else f"#,##{digits}"


def number_text(value: float, unit: Unit) -> str:
    if unit is SHARE:
        return f"{round(value * 100, unit.decimals) + 0:.{unit.decimals}f} %"
    grouping = "" if unit is CALENDAR else ","
    return f"{round(value, unit.decimals) + 0:{grouping}.{unit.decimals}f}"


def typed_format(unit: Unit, value: object = None) -> str:
    """A spreadsheet's code for what `typed_text` prints: an input hides none of its digits."""
    if unit is SHARE:
        return "0.0###%"
    large = isinstance(value, int | float) and abs(value) >= 1e5 and value % 1 == 0
    return "#,##0" if large else "General"


def typed_text(value: float, unit: Unit) -> str:
    return f"{value * 100:.10g} %" if unit is SHARE else f"{value:.10g}"


def first_few(items: Sequence[str], most: int = _MOST_CELLS) -> str:
    listed = Joined(", ", items[:most])
    more = len(items) - most
    return _("{items} and {count} more", items=listed, count=more) if more > 0 else listed


def briefly(warning: Message) -> str:
    """A warning that many cases share has too many cells to list."""
    if len(warning.cells) <= _MOST_CELLS:
        return warning.sentence
    return _("{cells}: {message}", cells=first_few(warning.cells), message=warning.text)


def whose(names: Sequence[str], cases: int) -> str:
    """The cases that share a warning, out of so many."""
    return _("All cases") if len(names) == cases > 1 else first_few(names, 2)
