"""An investment subsidy, a soft loan and carbon credits, in terms of the index."""

from engine.cashflow.inputs import options
from engine.expr.functions import NONE, both, given, larger, smaller, where
from engine.expr.nodes import Expr, Literal
from engine.index import core, inputs
from engine.index.core import equivalent_price, index_price, outcome, priced, profitability_index
from engine.model.quantities import Figure, Grid, Outcome
from engine.model.units import INDEX, PER_MWH, PER_TONNE, SHARE
from engine.model.variant import variant
from engine.wording import _

_has_price = given(inputs.tariff)

subsidy_rate = Outcome(
    "subsidy_rate",
    "Investment subsidy needed",
    SHARE,
    "Share of the investment that lifts the PI to its target",
    "si",
).calculated(
    where(
        both(_has_price, profitability_index > -1),
        larger(0, (inputs.target_pi - profitability_index) / (1 + inputs.target_pi)),
        NONE,
    ),
    where(
        _has_price,
        _("The price does not cover the running costs, so no subsidy can reach the target"),
        core.NO_PRICE,
    ),
)
soft_loan_subsidy = Outcome(
    "soft_loan_subsidy",
    "Subsidy that the soft loan is worth",
    SHARE,
    "As a share of the investment",
).calculated(
    where(
        given(inputs.soft_discount_rate),
        1 - core.recovery_factor(inputs.soft_discount_rate, core.life) / core.crf,
        NONE,
    ),
    _("No soft loan is given"),
)
SUBSIDIES = [subsidy_rate, soft_loan_subsidy]

credit = outcome(
    "carbon_credit",
    _("Carbon credit"),
    PER_MWH,
    _("Income from the emissions avoided"),
    options.carbon_factor * options.carbon_price,
    "Tc",
)
gain = outcome(
    "carbon_pi_gain",
    _("Gain in PI from carbon credits"),
    INDEX,
    _("If all of the credit goes to profit"),
    credit / index_price,
    "dPI",
)
relative_gain = Outcome(
    "carbon_relative_gain", "Relative gain in PI", SHARE, "The gain over the PI without credits"
).calculated(
    where(both(_has_price, profitability_index > 0), gain / profitability_index, NONE),
    where(_has_price, _("The PI without credits is not positive"), core.NO_PRICE),
)
CARBON = [
    credit,
    gain,
    relative_gain,
    priced(
        "carbon_pi",
        _("PI, credits all to profit"),
        INDEX,
        _("The price stays"),
        profitability_index + gain,
    ),
    priced(
        "carbon_lowest_price",
        _("Price, credits all to price"),
        PER_MWH,
        _("The PI stays"),
        equivalent_price - credit,
    ),
    priced(
        "carbon_target_price",
        _("Price, credits up to the target PI"),
        PER_MWH,
        _("Credits lift the PI to its target; the rest lowers the price"),
        equivalent_price
        - credit
        + index_price * larger(0, smaller(gain, inputs.target_pi - profitability_index)),
    ),
]


def carbon_grid() -> Grid:
    rows = []
    formula: Expr = Literal(0)
    for point in range(9):
        carbon_price = Figure(f"carbon_point_{point}", "Carbon price", PER_TONNE, formula)
        copies = variant(CARBON, carbon_price.key, {options.carbon_price: carbon_price}, CARBON)
        rows.append([carbon_price, *copies.rows.values()])
        formula = carbon_price + inputs.carbon_price_step
    return Grid(
        "carbon_prices",
        _("Tables"),
        _("Carbon credits over a range of carbon prices"),
        ["carbon_price", *(row.key for row in CARBON)],
        rows,
    )
