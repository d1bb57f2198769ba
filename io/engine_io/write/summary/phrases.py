"""Parts of sentences that the findings share."""

from engine.cashflow import layout, valuation
from engine.cashflow.inputs import aid, ecn, options
from engine.expr.functions import smaller
from engine.expr.nodes import Expr
from engine.expr.text import either_text, fixed, in_years, rounded, sentence
from engine.wording import _
from engine_io.write.common.ledger import Ledger
from engine_io.write.summary.workings import Phrases, with_its_unit


def required_return(phrases: Phrases) -> Expr:
    """What the case has to earn, such as "15 % on equity"."""
    model, is_project = phrases.ledger.model, layout.is_project(phrases.ledger.valid.shape)
    rate = rounded(100 * model.resolved(valuation.required_return), 2)
    earned = sentence(_("{rate} %") if is_project else _("{rate} % on equity"), rate=rate)
    if aid.counterfactual_npv.key in model:
        with_more = sentence(_("{earned} plus the counterfactual's NPV"), earned=earned)
        earned = either_text(aid.counterfactual_npv.equals(0), earned, with_more)
    return phrases.text(earned)


def support_years(ledger: Ledger) -> Expr:
    has_period = options.support_period.key in ledger.model
    return smaller(options.support_period, ecn.economic_life) if has_period else ecn.economic_life


def years(phrases: Phrases, label: str, count: Expr) -> Expr:
    return phrases.text(in_years(phrases.number(label, count)))


def per_mwh(ledger: Ledger, amount: Expr) -> Expr:
    return with_its_unit(fixed(amount, 1), ledger.per_mwh())


def percent(share: Expr) -> Expr:
    return sentence(_("{share} %"), share=fixed(100 * share, 1))
