"""The few groups of inputs by which a change is explained to a ministry."""

from collections.abc import Sequence
from functools import cache

from engine.cashflow import depreciation
from engine.cashflow.inputs import aid, breakdown, ecn, lenders, options, plants, project, support
from engine.cashflow.method import CASH_FLOW
from engine.cashflow.own_lines import DEPRECIATION
from engine.cashflow.schemes import SCHEMES, support_scheme
from engine.model.inputs import Input
from engine.model.model import Method
from engine.wording import _

_RUNNING_COSTS, _PRICES, _OTHER = "running_costs", "prices", "other"
_GROUPS: dict[str, tuple[str, Sequence[Input]]] = {
    "production": (
        _("Size, yield and life"),
        [
            *(ecn.unit_size, ecn.full_load_hours, ecn.economic_life, options.capacity_factor),
            *(options.derate, options.degradation, plants.annual_production, plants.heat_ratio),
        ],
    ),
    "investment": (
        _("Investment"),
        [
            *(ecn.investment, ecn.decommissioning, options.residual_value, plants.replacement),
            *(project.construction_years, project.construction_schedule, aid.terminal_value),
        ],
    ),
    _RUNNING_COSTS: (
        _("Running costs"),
        [
            *(ecn.fixed_om, ecn.variable_om, ecn.other_costs, options.om_indexation),
            *(options.fuel_cost, *plants.FUEL, plants.om_ratio, plants.revenue_cost_share),
        ],
    ),
    _PRICES: (
        _("Market prices"),
        [
            *(ecn.market_price, options.price_indexation, options.other_income),
            *(options.carbon_factor, options.carbon_price, plants.heat_sale_price),
            support.reference_price,
        ],
    ),
    "financing": (
        _("Financing"),
        [
            *(ecn.debt_rate, ecn.equity_return, ecn.equity_share, ecn.debt_share),
            *(ecn.loan_duration, options.loan_type, options.grace_period, options.working_capital),
            *(*breakdown.FINANCING, *project.LENDER, *lenders.SIZING, *lenders.SECOND_LOAN),
            *(*lenders.RESERVES, aid.valuation, aid.project_return, aid.return_is),
        ],
    ),
    "policy": (
        _("Support and tax rules"),
        [
            *(ecn.tax_subsidy, ecn.cash_subsidy, ecn.feed_in_tariff, ecn.tax_credit),
            *(ecn.tax_deduction, ecn.municipal_tax, ecn.national_tax, ecn.depreciation_period),
            *(ecn.gap_period, options.tax_holiday, options.tax_losses, *depreciation.INPUTS),
            *(plants.replacement_depreciation, *project.TAX),
            *(
                project.depreciation_start,
                project.loss_expiry,
                support.indexed_share,
                *aid.STATE_AID,
            ),
            *(support_scheme, support.tariff_is, options.support_period, options.tariff_indexation),
            *(options.max_full_load_hours, support.correction_factor, support.unsupported_share),
            *(declared for scheme in SCHEMES.values() for declared in scheme.inputs),
        ],
    ),
    _OTHER: (_("Inflation, timing and conventions"), []),
}


def groups_of(method: Method) -> dict[str, str]:
    """Each group's label by its key. The index method's own groups are few enough."""
    if method is CASH_FLOW:
        return {key: label for key, (label, _inputs) in _GROUPS.items()}
    return {_as_key(title): title for title in method.groups}


def group_of(key: str, method: Method) -> str:
    """`key` is that of an input, or of an own line as `own_lines_of` has it."""
    if method is not CASH_FLOW:
        titles = (title for title, group in method.groups.items() for x in group if x.key == key)
        return _as_key(next(titles, next(iter(method.groups))))
    if key.startswith(f"cost by {DEPRECIATION}"):
        return "policy"
    if key.startswith(("cost by", "income by")):
        return _RUNNING_COSTS if key.startswith("cost") else _PRICES
    return _by_input().get(key, _OTHER)


def _as_key(title: str) -> str:
    return title.lower().replace(" ", "_").replace("-", "_")


@cache
def _by_input() -> dict[str, str]:
    return {
        declared.key: group for group, (_label, inputs) in _GROUPS.items() for declared in inputs
    }
