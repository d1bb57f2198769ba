"""The row under an input that repeats its value in the unit in which it was typed.

The input's own cell keeps the model's unit, as programs edit it by its name.
"""

from collections.abc import Mapping

from engine.cases.case import TypedUnit
from engine.wording import Joined, Verbatim, _
from engine_io.vocabulary import results_format
from engine_io.vocabulary.display import NONE
from engine_io.write.inputs.input_table import refuse_entry
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import ColumnKey, Page

_LABEL = Joined(" ", (results_format.REPEATED_MARK, _("the same in another unit")))
_TIMES = styles.QUIET | styles.LEFT | {"shrink": True}
_VALUE = styles.QUIET | styles.RIGHT | {"num_format": "#,##0.00##", "shrink": True}
_MOST_DIGITS = 6  # of a factor that is shown in full
_ROUNDED = {"num_format": "#,##0.00"}


def write_as_typed(
    page: Page,
    unit: TypedUnit,
    own_unit: str,
    values: Mapping[ColumnKey, object],
    is_solved: bool = False,
) -> None:
    """Of the last row. `values` has what it holds, by column, in `own_unit`."""
    row, times = page.next_row(), float(f"{1 / unit.factor:.15g}")
    page.put(row, "label", _LABEL, styles.QUIET | styles.INDENT)
    page.put(row, "symbol", times, _TIMES | {"num_format": f'"×"{_short_format(times)}'})
    page.fill(row, unit=Verbatim(unit.text))
    none, factor = page.language(NONE), page.address(row, "symbol", "${}{}")
    for column, value in values.items():
        above = page.address(row - 1, column, "{}{}")
        formula = f'IF(ISNUMBER({above}),{above}*{factor},"{none}")'
        shown = value * times if isinstance(value, int | float) else NONE
        page.formula(row, column, formula, shown, _VALUE | _ROUNDED if is_solved else _VALUE)
    columns = list(values)
    note = _("Type the value in the row above, in {unit}.", unit=own_unit)
    refuse_entry(page, row, columns[0], columns[-1], note)


def _short_format(factor: float) -> str:
    if len(f"{factor:.15f}".rstrip("0")) <= _MOST_DIGITS:
        return "General"
    return "0.0" if 10 <= factor < 1e4 else "0.000" if 0.01 <= factor < 10 else "0.0E+0"
