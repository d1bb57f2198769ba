"""The Summary's tables for a case with lender's terms: sources and uses, and the lender's view."""

from engine.cashflow import building, financing, lender, reserves, results
from engine.cashflow.inputs import lenders
from engine.expr.functions import add_up, highest, in_year, where
from engine.expr.nodes import Expr
from engine.model.quantities import Outcome, year
from engine.model.units import MONEY
from engine.wording import _
from engine_io.write.common import money_terms
from engine_io.write.common.amounts import Scale
from engine_io.write.common.ledger import Ledger
from engine_io.write.summary import summary_parts
from engine_io.write.summary.phrases import percent
from engine_io.write.summary.summary_parts import Entry, Rank
from engine_io.write.summary.workings import Workings
from engine_io.write.toolkit import styles

FIGURES: list[Outcome] = [results.gearing, results.min_dscr, results.sizing_dscr, results.llcr]
_USES = [
    financing.building_interest,
    financing.second_building_interest,
    financing.fee,
    financing.first_reserve,
]


_SHORTER = {financing.second_building_interest.key: _("Use: the same on the second loan")}


def has_lenders_terms(ledger: Ledger) -> bool:
    return lender.sources.key in ledger.model or results.llcr.key in ledger.model


def _has_second_loan(ledger: Ledger) -> bool:
    return lenders.second_loan_share.key in ledger.model


def lenders_view(ledger: Ledger, money: Scale) -> list[Entry]:
    if not has_lenders_terms(ledger):
        return []
    unit = money_terms.with_unit(money.unit, money_terms.NOMINAL)
    loans = {financing.debt.label: financing.debt}
    if _has_second_loan(ledger):
        loans = {_("First loan"): financing.debt, _("Second loan"): financing.second_debt}
    rank = Rank.MINOR if lender.sources.key in ledger.model else Rank.STAYS  # they stand there too
    entries = [
        Entry(label, loan, MONEY, unit, "", money.style, rank) for label, loan in loans.items()
    ]
    figures = summary_parts.figures(ledger, FIGURES, lambda _outcome: "")
    if _has_second_loan(ledger):
        both_loans = _("Both loans, as a share of all that has to be financed")
        figures[0] = figures[0]._replace(note=both_loans)
    return entries + figures


def sources_and_uses(workings: Workings, money: Scale) -> list[Entry]:
    ledger, model = workings.ledger, workings.ledger.model
    if lender.sources.key not in model:
        return []
    unit = money_terms.with_unit(money.unit, money_terms.NOMINAL)
    uses = [use for use in _USES if use.key in model]
    all_uses = _("All uses, equal to all sources")
    whole = workings.number(all_uses, add_up([building.total_investment, *uses]))

    def part(label: str, amount: Expr, style: styles.Style = styles.PLAIN) -> Entry:
        share = where(whole > 0, percent(amount / whole), " ")
        return Entry(label, amount, MONEY, unit, share, style | money.style)

    loans = [part(_("Source: loan"), financing.debt)]
    if _has_second_loan(ledger):
        loans = [
            part(_("Source: first loan"), financing.debt),
            part(_("Source: second loan"), financing.second_debt),
        ]
    entries = [
        part(_("Use: investment"), building.total_investment),
        *(part(_SHORTER.get(use.key, use.label), use) for use in uses),
        part(all_uses, whole, styles.STRONG),
        *loans,
        part(_("Source: equity"), financing.equity),
        part(_("Source: upfront subsidies"), financing.grant + financing.upfront_benefit),
    ]
    held = in_year(year, 0, model.resolved(reserves.closing_working_capital))
    if reserves.closing_working_capital.key in model and ledger.value(held):
        note = _("The owners pay it, outside the uses")
        entries.append(
            Entry(_("Working capital at the start"), held, MONEY, unit, note, money.style)
        )
    if reserves.saved.key in model:
        note = _("Saved from the yearly cash flow, outside the uses")
        label, most = _("Replacement reserve at its highest"), highest(reserves.saved)
        entries.append(Entry(label, most, MONEY, unit, note, money.style))
    return entries
