"""The parts of the one-page Summary that both methods use."""

from collections.abc import Mapping, Sequence
from typing import Any

from engine.expr.functions import NONE, given, total_up_to, where
from engine.expr.nodes import Expr, Operand, Ref
from engine.expr.text import either_text, start_of
from engine.model.inputs import Absent, Choice
from engine.model.quantities import Outcome, Quantity, year
from engine.model.units import TEXT
from engine_io.write import styles
from engine_io.write.charts import Chart, pixels
from engine_io.write.ledger import Ledger
from engine_io.write.page import Page
from engine_io.write.sheets.checks import Status

_WIDTHS = [38, 15, 10, 57]
_HALF_WIDTH = pixels(_WIDTHS) // 2 - 4
_PLAINER_LABELS = {"equity_share": "Equity share", "market_price": "Other revenues (market price)"}
_CHART_ROWS = 16
_LONGEST_NOTE = 90
FAILED = "A check fails, so these figures must not be used. See the Checks sheet."


class Summary:
    def __init__(
        self, page: Page, ledger: Ledger, title: Ref, status: Status, finding: Expr, subtitle: str
    ) -> None:
        self.page, self.ledger, self._status = page, ledger, status
        page.set_widths(_WIDTHS)
        page.sheet.fit_to_pages(1, 1)
        page.title("", subtitle)
        ledger.show(page, 0, 0, title, styles.TITLE)
        page.sheet.set_row(2, 6)
        page.sheet.set_row(3, 28)
        page.band(3, "", styles.FINDING)
        ledger.show(page, 3, 0, either_text(status.failed > 0, FAILED, finding), styles.FINDING)
        page.put(4, 0, "Master check", styles.QUIET)
        ledger.show(page, 4, 1, status.master, styles.STRONG)
        page.highlight((3, 0, 4, 1), f"{ledger.address(page, status.failed)}>0", styles.ALARM)
        self.row = 5

    def heading(self, *heads: str) -> None:
        self.page.sheet.set_row(self.row, 6)
        self.page.head(self.row + 1, heads, right=[1])
        self.page.put(self.row + 1, 3, heads[3], styles.HEAD | styles.INDENT)
        self.row += 2

    def line(
        self,
        label: str,
        value: Expr,
        quantity: Quantity,
        style: styles.Style = styles.PLAIN,
        stored: str | None = None,
    ) -> None:
        self.page.put(self.row, 0, label, style)
        self.ledger.show(
            self.page,
            self.row,
            1,
            value,
            style | styles.shown(quantity.unit) | {"shrink": True},
            value=stored,
        )
        self.page.put(
            self.row,
            2,
            self.ledger.unit(quantity).replace("ratio", "").replace("factor", "").replace("%", ""),
            styles.QUIET | styles.INDENT,
        )
        self.row += 1

    def note(self, text: str | Expr) -> None:
        style = styles.NOTE | {"text_wrap": False, "shrink": True}
        if isinstance(text, str):
            self.page.put(self.row - 1, 3, text, style)
        else:
            self.ledger.show(self.page, self.row - 1, 3, text, style)

    def figures(self, title: str, outcomes: Sequence[Outcome]) -> None:
        self.heading(title, "Value", "Unit", "What it means")
        for key in (each.key for each in outcomes if each.key in self.ledger.model):
            outcome = self.ledger.model[key]
            assert isinstance(outcome, Outcome)
            if outcome.unit is TEXT:
                self.page.put(self.row, 0, outcome.label)
                self.ledger.show(self.page, self.row, 1, outcome, styles.STRONG)
                self.row += 1
                continue
            headline = any(key == each.key for each in self.ledger.valid.method.headline)
            self.line(outcome.label, outcome, outcome, styles.STRONG if headline else styles.PLAIN)
            if outcome.why_none is None:
                self.note(outcome.meaning)
            else:
                self.note(either_text(given(outcome), outcome.meaning, outcome.why_none))

    def published(self, figures: Mapping[str, Expr]) -> None:
        if figures:
            self.heading(
                "Against published figures",
                "Value",
                "Unit",
                "The Published sheet looks into any difference",
            )
        for key, figure in figures.items():
            ours = self.ledger.model[key]
            self.line(
                f"{ours.label.replace('electricity generation ', '')}, published", figure, ours
            )
            self.line("Ours", ours, ours, styles.QUIET)
            self.line("Difference", where(given(ours), ours - figure, NONE), ours, styles.QUIET)

    def assumptions(self, inputs: Sequence[Quantity]) -> None:
        self.heading("Main assumptions", "Value", "Unit", "Source")
        ledger = self.ledger
        for declared in (
            ledger.model.inputs[each.key] for each in inputs if each.key in ledger.model
        ):
            label = _PLAINER_LABELS.get(declared.key, declared.label)
            if declared.key in ledger.model.yearly:
                self.line(f"{label}, year 1", total_up_to(year, 1, declared), declared)
            elif isinstance(declared, Choice):
                self.line(label, declared, declared, stored=ledger.result.inputs[declared.key])
            else:
                self.line(
                    label,
                    where(given(declared), declared, NONE)
                    if isinstance(declared.default, Absent)
                    else declared,
                    declared,
                )
            self.note(
                where(
                    self._status.changed_inputs[declared.key] > 0,
                    "Changed since the run",
                    self._origin(declared.key),
                )
            )

    def _origin(self, key: str) -> Operand:
        ledger = self.ledger
        if key in ledger.sources:
            return start_of(ledger.sources[key], _LONGEST_NOTE)
        if key in ledger.valid.given:
            return "Given by year" if key in ledger.model.yearly else "Given"
        return "From its parts" if len(ledger.model.needs[key]) > 1 else "Not given: the default"

    def close(self, left: Chart, right: Chart, purpose: str) -> None:
        left.insert(self.row + 1, 0, _HALF_WIDTH, _CHART_ROWS)
        right.insert(self.row + 1, 0, _HALF_WIDTH, _CHART_ROWS, left=_HALF_WIDTH + 4)
        about = "The About sheet has the conventions, the limits and the warnings of the run."
        for row, text in enumerate((purpose, about), self.row + 2 + _CHART_ROWS):
            self.page.put(row, 0, text, styles.QUIET | {"font_size": 9})


def money_by_year(page: Page, ledger: Ledger, title: str, largest: Quantity) -> Chart:
    """An empty column chart, with an axis that suits this line."""
    in_millions = abs(ledger.evaluation[largest.key]).max() >= 2e6
    unit, number_format = (
        (f"million {ledger.currency}", "#,##0.0,,") if in_millions else (ledger.currency, "#,##0")
    )
    chart = Chart(page, "column", title, "Year", unit, number_format)
    chart.across |= {"interval_unit": 5, "interval_tick": 5}
    return chart


def bars_per_mwh(
    page: Page, ledger: Ledger, title: str, first: Ref, last: Ref, **more: Any
) -> Chart:
    """A bar for each figure from the first to the last, named by the label of its row."""
    chart = Chart(page, "bar", title, "", f"{ledger.currency}/MWh")
    chart.bars(
        "Per MWh", ledger.cells_between(first, last, 0), ledger.cells_between(first, last), **more
    )
    return chart
