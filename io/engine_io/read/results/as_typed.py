"""The rows of a results workbook that repeat the input above them in another unit."""

import re
from collections.abc import Sequence
from dataclasses import replace

from engine import Case
from engine.cases.case import TypedUnit
from engine.cases.values import same
from engine.cashflow.inputs import plants
from engine.messages import point
from engine.wording import _
from engine_io.read.cases.conversions import suits
from engine_io.read.cells import Cell, Rows
from engine_io.read.draft import Repeat
from engine_io.vocabulary import results_format

_COLUMN = re.compile(r"![A-Z]+(\d+).*")


def without_repeats(rows: Rows, repeats: list[Repeat]) -> Rows:
    """Moves them to `repeats`."""
    above: list[Cell] = []
    for cells in rows:
        if not isinstance(cells, list):
            yield cells
        elif above and (unit := _unit_in(cells)):
            typed = [cell.address for cell in cells[3:] if _is_typed_over(cell, above, unit)]
            repeats.append(Repeat(_row_of(above[0].address), unit, typed))
        else:
            yield (above := cells)


def _unit_in(cells: Sequence[Cell]) -> TypedUnit | None:
    if len(cells) < 3 or not cells[0].text.startswith(results_format.REPEATED_MARK):
        return None
    times = cells[1].value
    if isinstance(times, str) or times <= 0:
        return None
    return TypedUnit(cells[2].text, float(f"{1 / times:.15g}"))


def _is_typed_over(cell: Cell, above: Sequence[Cell], unit: TypedUnit) -> bool:
    """A copy that was pasted as values still agrees with the row above."""
    if isinstance(cell.value, str) or "ISNUMBER" in cell.formula:
        return False
    source = next((other.value for other in above if other.column == cell.column), None)
    return cell.formula != "=" and not same(source, cell.value * unit.factor)


def _row_of(address: str) -> str:
    return _COLUMN.sub(r"!\1", address)


def with_typed_units(cases: Sequence[Case], repeats: Sequence[Repeat]) -> list[Case]:
    units = {repeat.of_row: repeat.unit for repeat in repeats}
    typed_over = [cell for repeat in repeats for cell in repeat.typed_over]
    text = _("This row only repeats the one above it, so the value typed here is not used.")
    points = [point("typed_in_a_repeat", typed_over, text)] if typed_over else []

    def restored(case: Case) -> Case:
        rows = {key: _row_of(where) for key, where in case.cells.items()}
        product = case.inputs.get(plants.product.key)
        own = {
            key: units[row]
            for key, row in rows.items()
            if row in units and suits(product, units[row].text)
        }
        case = replace(case, typed_units={**own, **case.typed_units})
        return case.with_messages([*case.messages, *points])

    return list(map(restored, cases)) if repeats else list(cases)
