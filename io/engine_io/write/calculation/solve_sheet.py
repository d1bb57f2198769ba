"""The Solve sheet: a table of each solve's trials, and below it their passes, folded away."""

from collections.abc import Sequence

from engine.expr.nodes import Ref
from engine.model.iteration import Unrolled
from engine.model.quantities import Quantity
from engine.model.units import SHARE
from engine.wording import _, as_text
from engine_io.write.calculation import model_sheets
from engine_io.write.common import formats
from engine_io.write.common.ledger import Ledger, year_column
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import HEAD_ROW, MARK_ROW, Column, Page

TRIALS = "trials"  # the key, and the defined name, of the cell that the Summary links to
_YEAR_IN_A_BAND = styles.SECTION | styles.RIGHT


def write_solves(page: Page, ledger: Ledger, years: range) -> None:
    solves = ledger.model.solves
    sections = [section for solve in solves for section in solve.passes]
    head_row = HEAD_ROW + 2 + sum(1 + len(solve.watched) for solve in solves)
    model_sheets.start_lines(page, ledger, sections, years, head_row)
    page.freeze(MARK_ROW, columns=1)  # neither head is that of all rows
    _write_trials(page, ledger, solves, page.at(year_column(years[0])))
    page.row = top = head_row + 1
    for solve in solves:
        page.section(_("{title}: every step", title=solve.title))
        first = page.row
        for section in solve.passes:
            band = page.row
            model_sheets.write_section(page, ledger, section)
            for number in years:  # their own head has scrolled out of sight
                page.put(band, year_column(number), number, _YEAR_IN_A_BAND)
        page.fold_rows(range(first, page.row))
    model_sheets.end_lines(page, years, top)


def _write_trials(page: Page, ledger: Ledger, solves: Sequence[Unrolled], first: int) -> None:
    steps = max(len(solve.passes) for solve in solves)
    beyond_the_years = range(len(page.columns), first + steps)
    page.lay_out(Column(position, page.widths[-1]) for position in beyond_the_years)
    heads: dict[str | int, str] = {"label": _("Trials"), "symbol": "", "unit": _("Unit")}
    heads |= {"value": _("Last step"), "words": _("What it is"), "empty": ""}
    heads |= {first + step: _("Step {number}", number=step + 1) for step in range(steps)}
    page.table_head(HEAD_ROW, heads, {"value", *range(first, first + steps)})
    ledger.place(TRIALS, page, HEAD_ROW, "label", name=True)
    page.row = HEAD_ROW + 1
    for solve in solves:
        page.section(as_text(solve.title))
        for watched, meaning, keys in solve.watched:
            _write_trial(page, ledger, watched, meaning, dict(enumerate(keys, first)))


def _write_trial(
    page: Page, ledger: Ledger, watched: Quantity, meaning: str, keys: dict[int, str]
) -> None:
    row, look = page.next_row(), formats.shown(watched.unit) | {"shrink": True}
    page.put(row, "label", watched.label, styles.WRAP)
    page.fill(row, unit=ledger.unit(watched), words=meaning)
    ledger.say(page, row, "value", Ref(watched.key), look | styles.STRONG)
    for column, key in keys.items():
        if key in ledger.model:
            ledger.say(page, row, column, Ref(key), look)
    if watched.unit is not SHARE:
        page.unsign_zeros(range(row, row + 1), ["value", page.last_column], watched.unit.decimals)
