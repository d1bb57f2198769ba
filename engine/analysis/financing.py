"""How the results respond to the equity share."""

import numpy as np

from engine.analysis.base_case import in_own_words, note_on_counterfactual, note_on_money
from engine.analysis.table import Column, Table, column_for
from engine.cases.batch import breaks_a_rule, varied
from engine.cases.validate import ValidCase, examine
from engine.cashflow import financing, results
from engine.cashflow.inputs import aid, ecn, lenders, project
from engine.model.units import PER_MWH, SHARE
from engine.wording import Numeral, _

_SHARES = np.arange(0, 11)[np.newaxis] / 10
_EQUITY = Column("equity_share", _("Equity share"), SHARE)
_NO_LOAN = _("Shares with debt are left out, because the case has no valid loan terms.")


def equity_shares(valid: ValidCase) -> Table:
    outcomes = in_own_words(
        valid,
        [results.equity_npv, results.static_payback, results.discounted_payback, results.lcoe],
    )
    notes: list[str] = [_("The returns on debt and on equity stay as they are.")]
    if project.target_dscr.key in valid.model:
        outcomes.append(results.gearing)
        notes.append(
            _(
                "The loan is sculpted, so the equity share is the least that the owners pay. "
                "Where the target cover limits the loan, a lower share changes nothing."
            )
        )
    table = Table(
        "equity_share",
        _("Results against the equity share"),
        [_EQUITY, *map(column_for, outcomes)],
        [*notes, *note_on_money(valid), *note_on_counterfactual(valid)],
    )
    evaluation = varied(valid, {ecn.equity_share.key: _SHARES})
    broken = breaks_a_rule(evaluation)
    for column in np.flatnonzero(~broken):
        table.add(
            _SHARES[0, column], *(evaluation.per_case(outcome.key)[column] for outcome in outcomes)
        )
    if broken.any():
        table.notes.append(_NO_LOAN)
    return table


def constant_wacc(valid: ValidCase) -> Table:
    """ECN's illustration: the cost to society stays, while the developer's does not."""
    base, shares, notes = varied(valid, {}), _SHARES[:, 1:], note_on_money(valid)
    wacc = base[results.wacc.key]
    returns = (wacc - (1 - shares) * base.of(ecn.debt_rate * (1 - financing.tax_rate))) / shares
    if aid.return_is.key in valid.model or lenders.second_loan_share.key in valid.model:
        plain = {aid.return_is.key: None, lenders.second_loan_share.key: None}
        valid = examine(valid.case.with_inputs(**plain))[0]
        notes.append(
            _("In this table the returns are nominal, and all debt is on the first loan's terms.")
        )
    if project.target_dscr.key in valid.model:
        valid = examine(valid.case.with_inputs(**{project.target_dscr.key: None}))[0]
        notes.append(
            _(
                "In this table the loan is not sculpted but follows the equity share, or the "
                "WACC would not stay the same."
            )
        )
    low, high = ecn.equity_return.valid
    evaluation = varied(
        valid, {ecn.equity_share.key: shares, ecn.equity_return.key: np.clip(returns, low, high)}
    )
    table = Table(
        "constant_wacc",
        _(
            "Equity share against return on equity, at a WACC of {wacc} %",
            wacc=Numeral(f"{wacc.item() * 100:.2f}"),
        ),
        [
            _EQUITY,
            Column("equity_return", _("Return on equity"), SHARE),
            Column("lcoe", _("Developer's levelized cost"), PER_MWH),
            Column("societal_lcoe", _("Society's levelized cost"), PER_MWH),
        ],
        notes,
    )
    broken, in_range = breaks_a_rule(evaluation), ((low <= returns) & (returns <= high))[0]
    for column in np.flatnonzero(~broken & in_range):
        table.add(
            shares[0, column],
            returns[0, column],
            *(
                evaluation.per_case(outcome.key)[column]
                for outcome in (results.lcoe, results.societal_lcoe)
            ),
        )
    if broken.any():
        table.notes.append(_NO_LOAN)
    if not in_range.all():
        table.notes.append(
            _("Shares that would need a return on equity outside 0 to 100 % are left out.")
        )
    return table
