"""The project beside its counterfactual, ending in the funding gap, as a notification has it."""

from engine.cashflow import building, equity, layout, operation, results, valuation
from engine.cashflow.inputs import aid
from engine.expr.functions import add_up, weighted_total
from engine.expr.nodes import Expr
from engine.model.quantities import Quantity
from engine.model.units import SHARE
from engine.wording import _
from engine_io.write.common import formats, money_terms
from engine_io.write.common.amounts import Scale
from engine_io.write.common.ledger import Ledger
from engine_io.write.summary import summary_parts
from engine_io.write.summary.aid_finding import valued_when
from engine_io.write.summary.summary_parts import NOTE, ROW_HEIGHT
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import Page

_LABELS = [_("Investment"), _("Revenue"), _("Operating and other costs")]
_THEIRS = "unit"  # the column of the counterfactual


def _parts(ledger: Ledger, without_aid: bool) -> list[Expr]:
    """Present values that sum to the NPV. The last is what the others leave."""

    def value(line: Quantity) -> Expr:
        return weighted_total(line, equity.discount_factor)

    revenue = value(operation.revenue)
    parts = [
        -building.total_investment * value(building.spending_share),
        revenue - value(operation.support) if without_aid else revenue,
        value(operation.ebitda) - revenue,
    ]
    return [ledger.model.resolved(part) for part in parts]


def write_funding_gap(page: Page, ledger: Ledger, other: Ledger | None, money: Scale) -> None:
    """`other` is the counterfactual, if that is a case."""
    if results.funding_gap.key not in ledger.model:
        return
    has_two = aid.counterfactual_npv.key in ledger.model
    summary_parts.gap(page)
    head = page.next_row()
    heads = {"label": results.funding_gap.label, "value": _("Project")}
    page.table_head(
        head, heads | {_THEIRS: _("Counterfactual") if has_two else ""}, ["value", _THEIRS]
    )
    unit = money_terms.with_unit(money.unit, valued_when(ledger))
    ledger.say(page, head, "note", unit, styles.HEAD | styles.INDENT)

    def start(label: str, note: str = "", weight: styles.Style = styles.PLAIN) -> int:
        row = page.next_row()
        page.set_height(row, ROW_HEIGHT)
        page.put(row, "label", label, weight | styles.WRAP)
        page.put(row, "note", note, NOTE)
        return row

    rest = _("Tax, and all else")
    if not layout.is_project(ledger.valid.shape):
        rest = _("Tax, financing, and all else")
    rows = [*map(start, _LABELS), start(rest, _("What the rows above leave of the NPV"))]
    named = _("The counterfactual is the case “{name}”", name=other.result.name) if other else ""
    npv_row = start(results.npv_without_aid.label, named, styles.STRONG)
    columns: list[tuple[str, Ledger, Expr]] = [("value", ledger, results.npv_without_aid)]
    if other:
        columns.append((_THEIRS, other, other.model.resolved(valuation.npv)))
    for column, case, npv in columns:
        parts = zip(rows, _parts(case, without_aid=case is ledger), strict=False)
        cells = [case.show(page, row, column, part, money.style) for row, part in parts]
        case.show(page, rows[-1], column, npv - add_up(cells), money.style)
    ledger.show(page, npv_row, "value", results.npv_without_aid, money.style | styles.STRONG)
    if has_two:
        ledger.show(page, npv_row, _THEIRS, aid.counterfactual_npv, money.style | styles.STRONG)

    ends = [results.funding_gap, results.aid_value, results.aid_intensity]
    for outcome in ends:
        weight = styles.STRONG if outcome is results.funding_gap else styles.PLAIN
        meaning = outcome.meaning
        if outcome is results.funding_gap and not has_two:
            meaning = _("What the NPV without aid lacks; there is no counterfactual")
        look = formats.shown(SHARE) if outcome.unit is SHARE else money.style
        ledger.show(page, start(outcome.label, meaning, weight), "value", outcome, look | weight)
