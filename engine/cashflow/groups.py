"""Every input of the cash-flow model, under the heading that a template gives it."""

from collections.abc import Sequence

from engine.cashflow import depreciation
from engine.cashflow.inputs import aid, breakdown, ecn, lenders, options, plants, project, support
from engine.cashflow.schemes import SCHEMES, support_scheme
from engine.model.inputs import Input
from engine.wording import _

Groups = dict[str, Sequence[Input]]

PLANT: Groups = {
    _("How much does it produce?"): [
        options.capacity_factor,
        plants.annual_production,
        options.derate,
        options.degradation,
    ],
    _("What does it sell?"): [*plants.PRODUCT, options.other_income],
    _("What does it burn?"): [options.fuel_cost, *plants.FUEL],
    _("Which emissions does it avoid?"): [options.carbon_factor, options.carbon_price],
    _("What else does it cost?"): [*plants.COSTS, options.working_capital, options.residual_value],
}
SUPPORT: Groups = {
    _("How is it supported?"): [
        support_scheme,
        support.tariff_is,
        options.support_period,
        options.tariff_indexation,
        support.indexed_share,
        options.max_full_load_hours,
        *support.TERMS,
    ],
    _("How much may an advice spend?"): support.ADVICE,
}
OF_SCHEMES: Groups = {
    _("Scheme: {scheme}", scheme=name): scheme.inputs
    for name, scheme in SCHEMES.items()
    if scheme.inputs
}
FINANCE: Groups = {
    _("When is it built?"): project.TIME,
    _("In which money?"): [*project.MONEY, options.om_indexation, options.price_indexation],
    _("How is it taxed?"): [
        options.tax_losses,
        project.loss_expiry,
        options.tax_holiday,
        *depreciation.INPUTS,
        project.depreciation_start,
        *project.TAX,
    ],
}
LENDERS: Groups = {
    _("What does the lender ask?"): [
        options.loan_type,
        options.grace_period,
        *project.LENDER,
        *lenders.SIZING,
    ],
    _("Is there a second loan?"): lenders.SECOND_LOAN,
    _("What is held in reserve?"): lenders.RESERVES,
}
STATE_AID: Groups = {
    _("Whose return counts, and when?"): aid.VALUATION,
    _("How much aid is needed, or was too much?"): aid.STATE_AID,
}
GROUPS: Groups = {
    **ecn.GROUPS,
    **breakdown.GROUPS,
    **PLANT,
    **SUPPORT,
    **OF_SCHEMES,
    **FINANCE,
    **LENDERS,
    **STATE_AID,
    _("Which conventions apply?"): options.CONVENTIONS,
    _("What counts for the state and the grid?"): options.STATE,
}
