"""The Dutch SDE: the base amount less the market price, which counts as at least the base price."""

from engine.cashflow.schemes.scheme import (
    REFERENCE,
    Rules,
    Scheme,
    base_price,
    indexed_tariff,
    no_tariff,
    price_taken_off,
    tariff_rise,
    yearly_tariff,
)
from engine.expr.functions import larger
from engine.expr.simplify import ONE
from engine.model.model import Shape
from engine.model.quantities import Line
from engine.model.units import PER_KWH
from engine.wording import _

correction = Line(
    "correction", "Price taken off the base amount", PER_KWH, larger(price_taken_off, base_price)
)
_no_tariff = no_tariff(
    "no_base_amount",
    _("The base amount of a sliding premium is above 0"),
    _(
        "The base amount of the sliding premium is blank or 0, so no support is paid. Set "
        "“Tariff is” to solved to see the case at its break-even base amount."
    ),
)


def _rules(shape: Shape) -> Rules:
    return Rules(
        [*indexed_tariff(shape), *REFERENCE, correction],
        larger(0, yearly_tariff - correction),
        threshold=(ONE, correction / tariff_rise),
        at_cost_price=yearly_tariff - price_taken_off,
        committed=larger(0, yearly_tariff - base_price),
        checks=[_no_tariff],
    )


SLIDING_PREMIUM = Scheme(_("sliding premium"), _rules, [base_price], ("SDE", "SDE+"))
