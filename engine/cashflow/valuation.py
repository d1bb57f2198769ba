"""Whose cash flow is valued, at which return, and in which year."""

from engine.cashflow import results
from engine.cashflow.inputs import aid, ecn, project
from engine.expr.functions import both, negation, where
from engine.expr.nodes import Expr
from engine.model.quantities import Figure
from engine.model.specialise import uses
from engine.model.units import SHARE, YEARS

is_project = aid.valuation.is_(aid.PROJECT)
has_loan = negation(is_project)
# Otherwise the shares and returns of debt and equity give the WACC.
has_own_return = both(is_project, uses(aid.project_return))

# `Model.resolved` turns these into the row that a model has.
npv = where(is_project, results.project_npv, results.equity_npv)
irr = where(is_project, results.project_irr_after_tax, results.equity_irr)


def _nominal(key: str, label: str, typed: Expr) -> Figure:
    with_inflation = (1 + typed) * (1 + project.inflation) - 1
    formula = where(aid.return_is.is_("real"), with_inflation, typed)
    return Figure(key, label, SHARE, formula, optional=True)


equity_rate = _nominal("nominal_equity_return", "Nominal return on equity", ecn.equity_return)
project_rate = _nominal("nominal_project_return", "Nominal project return", aid.project_return)
required_return = where(is_project, results.wacc, equity_rate)
valued_at = Figure(
    "valued_at",
    "Place of the valuation year on the timeline",
    YEARS,
    where(uses(aid.valuation_year), aid.valuation_year - project.first_year + 1, 0),
    optional=True,
)
ROWS = [equity_rate, project_rate, valued_at]
