"""Which figure answers a case's question, and so leads its Summary."""

from collections.abc import Mapping

from engine.cases.valid import ValidCase
from engine.cashflow import results
from engine.cashflow.inputs import ecn, support
from engine.cashflow.method import CASH_FLOW
from engine.model.quantities import Outcome

LEAST_GAP = 0.05  # a tariff is set to a tenth per MWh, so a gap that rounds to 0 is none


def leading_outcome(valid: ValidCase, figures: Mapping[str, float | None]) -> Outcome:
    """The grant or tariff if it is solved, the tariff if it is blank and needed, else the gap."""
    if valid.method is not CASH_FLOW:
        return valid.method.headline[0]
    if results.break_even_grant.key in valid.model:
        return results.break_even_grant
    if valid.given.get(support.tariff_is.key) == support.COST_PRICE:
        return results.tariff
    is_solved = valid.given.get(support.tariff_is.key) == support.SOLVED
    tariff = valid.model.inputs.get(ecn.feed_in_tariff.key)
    is_blank = tariff is not None and not valid.given.get(tariff.key, tariff.default)
    has_tariff = figures[results.break_even_tariff.key] is not None
    return (
        results.break_even_tariff
        if has_tariff and (is_solved or is_blank)
        else results.financial_gap
    )
