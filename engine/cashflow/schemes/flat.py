"""No scheme, a premium on top of the market price, and a fixed tariff in place of it."""

from engine.cashflow.inputs import ecn, options
from engine.cashflow.schemes.scheme import (
    REFERENCE,
    Rules,
    Scheme,
    asks_commitment,
    base_price,
    indexed_tariff,
    no_tariff,
    price_taken_off,
    yearly_tariff,
)
from engine.cashflow.timing import supported
from engine.expr.functions import both, highest, in_year, larger, total, where
from engine.expr.simplify import ONE, ZERO
from engine.messages import Severity
from engine.model.quantities import Check, year
from engine.model.specialise import by_year
from engine.wording import _

NO_SCHEME = Scheme(
    _("none"),
    lambda shape: Rules([], ZERO, without_break_even=[(ONE, _("There is no support scheme"))]),
    synonyms=("no", "no support", "no scheme", "merchant", "geen", "keine", "aucun"),
)
PREMIUM = Scheme(
    _("premium"),
    lambda shape: Rules(indexed_tariff(shape), yearly_tariff),
    synonyms=("feed-in premium", "premie", "MEP"),
)
_no_tariff = no_tariff(
    "no_fixed_tariff",
    _("A fixed tariff is above 0"),
    _(
        "The fixed tariff is blank or 0, so the scheme takes all market revenue and pays "
        "nothing. Set “Tariff is” to solved to see the case at its break-even tariff."
    ),
)
_tariff_lapses = Check(
    "fixed_tariff_lapses",
    "A fixed tariff that is given by year lasts as long as the support",
    Severity.POINT,
    both(
        by_year(ecn.feed_in_tariff),
        highest(yearly_tariff) > 0,
        total(supported) > 0,
        in_year(year, total(supported), yearly_tariff) <= 0,
    ),
    "The fixed tariff is 0 in the last year of support, in which the scheme then takes all market "
    "revenue. If the contract has ended by then, give the support period.",
    [ecn.feed_in_tariff, options.support_period],
)
FIXED_TARIFF = Scheme(
    _("fixed tariff"),
    lambda shape: Rules(
        [*indexed_tariff(shape), *REFERENCE],
        yearly_tariff - price_taken_off,
        checks=[_no_tariff, _tariff_lapses],
        committed=larger(0, yearly_tariff - where(asks_commitment, base_price, 0)),
    ),
    synonyms=("contract for difference", "CfD", "vast tarief"),
)
