"""How the Statement ends: in ECN's formula for the gap, and in the proof of what was solved."""

from typing import NamedTuple

from engine.cashflow import financing, layout, results, sculpting, tax
from engine.cashflow.equity import negligible
from engine.cashflow.inputs import aid, options, support
from engine.cashflow.prices import gap_volume
from engine.cashflow.schemes.scheme import is_solved
from engine.expr.functions import both, flag, negation, weighted_total, where
from engine.expr.nodes import DIVIDE, MULTIPLY, Expr, Operand, Ref, as_expr
from engine.expr.simplify import simplified
from engine.expr.text import either_text, pick, rounded, sentence
from engine.model.quantities import thousand
from engine.model.units import KWH, MONEY, SHARE, Unit
from engine.wording import _
from engine_io.write.calculation import statement_rows
from engine_io.write.calculation.statement_rows import DISCOUNT, Scale
from engine_io.write.common import formats, money_terms
from engine_io.write.common.ledger import Ledger
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import ColumnKey, Page

# The keys, and the defined names, of the cells that the Summary links to.
FORMULA, PROOF = "ecn_formula", "proof"
ROW_HEIGHT = 14.5
TOTAL = {"shrink": True, "bg_color": "#F5F7FA"}

# Otherwise a payment changes the losses, the credits that are used or the loan.
_IS_LINEAR = both(
    options.tax_losses.is_(tax.AT_ONCE), negation(tax.credits_wait), negation(sculpting.is_sculpted)
)


class _Ending(NamedTuple):
    page: Page
    ledger: Ledger
    money: Scale
    notes: ColumnKey

    def figure(
        self,
        label: Operand,
        amount: Expr,
        scale: Scale,
        note: Operand = "",
        symbol: str = "",
        *,
        name: str = "",
        shown_as: Unit | None = None,
    ) -> Ref:
        page, ledger, row = self.page, self.ledger, self.page.next_row()
        weight = styles.STRONG if name else styles.PLAIN
        page.set_height(row, ROW_HEIGHT)
        ledger.say(page, row, "label", label, weight | styles.WRAP)
        page.fill(row, symbol=symbol, unit=scale.unit)
        ledger.say(page, row, self.notes, note, styles.QUIET | styles.INDENT)
        look = weight | formats.shown(shown_as or Unit("", scale.decimals)) | TOTAL
        if shown_as is None:
            page.unsign_zeros(range(row, row + 1), ["total"], scale.decimals)
        return ledger.show(page, row, "total", amount, look, name=name)


def write_ending(page: Page, ledger: Ledger, scales: dict[Unit, Scale], notes: ColumnKey) -> None:
    if gap_volume.key not in ledger.model:
        return
    ending = _Ending(page, ledger, scales[MONEY], notes)
    page.section(_("ECN's formula for the financial gap"))
    invested, value = _present_values(ending)
    forgone = _counterfactual(ending)
    _write_gap(ending, invested - value, forgone, scales[KWH])
    if ledger.valid.shape.choice(aid.grant_is) == support.SOLVED:
        page.section(_("The proof of the grant"))
        _write_grant(ending)
        _write_proof(ending, value - invested, forgone, _ON_THE_GRANT)
    elif statement_rows.is_solved_at_the_run(ledger):
        page.section(_("The proof of the tariff"))
        _write_tariff(ending)
        _write_proof(ending, value - invested, forgone, _ON_THE_TARIFF)


def _present_values(ending: _Ending) -> tuple[Ref, Ref]:
    """Of what is paid in, and of the cash flow that follows."""
    ledger, money = ending.ledger, ending.money
    is_project = layout.is_project(ledger.valid.shape)
    label: Operand
    if aid.valuation_year.key in ledger.model:
        words = (
            _("Investment paid, valued in {year}")
            if is_project
            else _("Equity paid in, valued in {year}")
        )
        label = sentence(words, year=rounded(aid.valuation_year, 0))
    else:
        label = (
            _("Investment paid, valued at year 0")
            if is_project
            else _("Equity paid in, valued at year 0")
        )
    invested = ending.figure(
        label,
        -weighted_total(statement_rows.PAID_IN, DISCOUNT),
        money,
        _("The investment paid, times the discount factor")
        if is_project
        else _("The equity paid in, times the discount factor"),
        _invested(ledger),
    )
    formula = f"Σ IT(t) / {_discounting(ledger)}"
    if aid.valuation_year.key in ledger.model:
        formula = _("{formula}, where t₀ is the valuation year", formula=formula)
    value = ending.figure(
        _("Present value of the cash flow"),
        weighted_total(statement_rows.OPERATION, DISCOUNT),
        money,
        formula,
        "PV",
    )
    return invested, value


def _invested(ledger: Ledger) -> str:
    return "C" if layout.is_project(ledger.valid.shape) else "E·Ctot"


def _discounting(ledger: Ledger) -> str:
    rate = "r" if layout.is_project(ledger.valid.shape) else "Re"
    if aid.valuation_year.key in ledger.model:
        return f"(1 + {rate})^(t − t₀)"
    return f"(1 + {rate})^t"


def _counterfactual(ending: _Ending) -> Ref | None:
    if aid.counterfactual_npv.key not in ending.ledger.model:
        return None
    amount = simplified(DIVIDE, aid.counterfactual_npv, ending.money.divisor)
    note = _("What the company would earn without the project")
    return ending.figure(aid.counterfactual_npv.label, amount, ending.money, note, "NPV₀")


def _write_gap(ending: _Ending, short: Expr, forgone: Ref | None, energy: Scale) -> None:
    ledger, money = ending.ledger, ending.money
    numerator = ending.figure(
        _("Numerator: what the project lacks")
        if layout.is_project(ledger.valid.shape)
        else _("Numerator: what the owners lack"),
        short if forgone is None else short + forgone,
        money,
        f"{_invested(ledger)} − PV{'' if forgone is None else ' + NPV₀'}",
    )
    output = ending.figure(
        _("Denominator: discounted output"),
        weighted_total(statement_rows.NET_OUTPUT, DISCOUNT),
        energy,
        f"Σ Q(t) · (1 − τ) / {_discounting(ledger)}",
    )
    per_mwh, quotient = Scale(0, 2, ledger.per_mwh()), numerator / output * thousand
    if money.thousands != energy.thousands:
        quotient = simplified(DIVIDE, simplified(MULTIPLY, quotient, money.divisor), energy.divisor)
    by_formula = ending.figure(
        _("Quotient: the gap by ECN's formula"),
        quotient,
        per_mwh,
        money_terms.of_results_in_words(ledger),
        "FG",
        name=FORMULA,
    )
    gap, is_linear = results.financial_gap, ledger.model.resolved(_IS_LINEAR)
    why = simplified(
        where,
        is_linear,
        as_expr(_("The quotient, as each unit that is paid adds the same to the NPV.")),
        as_expr(
            _("Solved in steps, as the formula misses how a payment changes tax losses or credits.")
            if layout.is_project(ledger.valid.shape)
            else _(
                "Solved in steps, as the formula misses how a payment changes tax losses, unused "
                "credits or a sculpted loan."
            )
        ),
    )
    counts = simplified(where, is_linear, by_formula, ledger.give_way(gap))
    ending.figure(gap.label, counts, per_mwh, why, name=gap.key)


def _write_grant(ending: _Ending) -> None:
    ledger = ending.ledger
    ending.figure(
        _("Grant, as a share of the investment"),
        ledger.model.resolved(financing.grant_share),
        Scale(0, 0, ledger.unit(financing.grant_share)),
        _("It is solved. Every row above is at this grant."),
        shown_as=SHARE,
    )


def _write_tariff(ending: _Ending) -> None:
    ledger = ending.ledger
    note = either_text(
        ledger.model.resolved(is_solved),
        _("It is solved. Every row above is at this tariff, indexed as the scheme has it."),
        _("It is now given, and no longer solved."),
    )
    label = ledger.model[results.tariff.key].label
    ending.figure(label, results.tariff, Scale(0, 2, ledger.per_mwh()), note)


class _Verdicts(NamedTuple):
    """The label of the NPV, and what the proof says if that is below or above its aim."""

    npv: str
    below: str
    above: str


_ON_THE_GRANT = _Verdicts(
    _("NPV at this grant"),
    _("Below zero: even a grant of 100 % is not enough."),
    _("Above zero: no grant is needed."),
)
_ON_THE_TARIFF = _Verdicts(
    _("NPV at this tariff"),
    _("Below zero: this tariff does not close the gap."),
    _("Above zero: the market, or this tariff, pays more than is needed."),
)


def _write_proof(ending: _Ending, npv: Expr, forgone: Ref | None, says: _Verdicts) -> None:
    ledger, money, label = ending.ledger, ending.money, says.npv
    exact: str = _("Zero: the required return is earned, and no more.")
    if forgone is not None:
        npv = ending.figure(label, npv, money, f"PV − {_invested(ledger)}") - forgone
        label = _("That NPV less the counterfactual's")
        exact = _("Zero: the project earns what the counterfactual does, and no more.")
    rounding = simplified(DIVIDE, thousand * negligible, money.divisor)
    left = Ref(PROOF)
    ledger.evaluation.define(PROOF, ledger.evaluation.of(npv))
    verdict = pick(
        1 + flag(left >= -rounding) + flag(left > rounding), says.below, exact, says.above
    )
    ending.figure(label, npv, money, verdict, name=PROOF)
