"""The check that no formula has been typed or pasted over."""

from collections.abc import Sequence

from engine.wording import _
from engine_io.write.checks.status import Columns
from engine_io.write.common.formats import COUNTED
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.deferred import Stage
from engine_io.write.toolkit.page import Page

LABEL = _("No formula has been typed over. If one has, undo that or run this workbook as an input")


def reserve(page: Page, at: Columns, sheets: Sequence[Page]) -> int:
    """Takes a row for the check. It is filled once `sheets` have all their formulas."""
    return page.reserve(1, Stage.AUDIT, lambda rows: _write(page, rows[0], at, sheets))[0]


def _write(page: Page, check_row: int, at: Columns, sheets: Sequence[Page]) -> None:
    """Counts the formulas in the guarded rows, in a table at the end of the sheet."""
    blocks = [(sheet, rows) for sheet in sheets for rows in sheet.guarded]
    page.section(_("Formulas that are missing since the run"))
    heads = {"label": _("Where"), at.invalid: _("Typed over"), at.changed: _("At the run")}
    page.table_head(page.next_row(), heads, at)
    table = page.next_rows(len(blocks))
    for row, (sheet, rows) in zip(table, blocks, strict=True):
        formulas = sheet.rows.formulas_in(rows)
        label = _(
            "{sheet}, rows {first} to {last}",
            sheet=sheet.name,
            first=rows[0] + 1,
            last=rows[-1] + 1,
        )
        page.put(row, "label", label)
        page.put(row, at.changed, sum(len(run) for _row, run in formulas), COUNTED | styles.QUIET)
        prefix = "" if sheet is page else sheet.prefix
        block = f"{sheet.address(rows[0], 0)}:{sheet.address(rows[-1], sheet.last_column)}"
        missing = f"{page.address(row, at.changed)}-SUMPRODUCT(--_xlfn.ISFORMULA({prefix}{block}))"
        # A program that takes ISFORMULA one cell at a time still sees a sheet pasted as values.
        probe_row, probe_run = formulas[len(formulas) // 2]
        probe = f"IF(_xlfn.ISFORMULA({prefix}{sheet.address(probe_row, probe_run[0])}),0,1)"
        page.formula(row, at.invalid, f"IFERROR(MAX(0,{missing}),{probe})", 0, COUNTED)
    page.formula(check_row, at.invalid, f"SIGN(SUM({page.span(table, at.invalid)}))", 0, COUNTED)
    lacking = f"{page.address(table[0], at.invalid, '${}{}')}>0"
    page.highlight(table, ["label", at.invalid], lacking, styles.ALARM)
    page.next_row()
