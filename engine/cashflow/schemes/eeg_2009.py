"""Germany's EEG 2009, section 29: an initial tariff that lasts longer on poorer sites."""

from engine.cashflow.inputs import ecn, options, support
from engine.cashflow.operation import price
from engine.cashflow.schemes.scheme import BY_YEAR, TARIFF, Rules, Scheme, tariff_used
from engine.cashflow.timing import operating
from engine.expr.functions import larger, smaller, total, where
from engine.model.inputs import POSITIVE, REQUIRED, Input
from engine.model.model import Shape
from engine.model.quantities import Figure, Line, months_per_year, year
from engine.model.specialise import by_year
from engine.model.units import DURATION, FACTOR, MONTHS, PER_KWH, SHARE, YEARS
from engine.wording import _

_BASIC, _INITIAL = _("EEG 2009, section 29(1)"), _("EEG 2009, section 29(2)")

site_quality = Input(
    "site_quality",
    "Yield as share of reference yield",
    SHARE,
    "The site's yield against that of the law's reference site.",
    default=REQUIRED,
    valid=(0, 4),
    usual=(0.3, 2.5),
)
basic_tariff = Input(
    "basic_tariff",
    "Basic tariff",
    PER_KWH,
    "Paid after the initial period.",
    default=0.0502,
    usual=(0.003, 0.9),
    source=_BASIC,
)
tariff_bonus = Input(
    "tariff_bonus",
    "System services bonus",
    PER_KWH,
    "Added to the initial tariff; 0.005 for plants that qualified before 2014.",
    usual=(0.0005, 0.1),
)
least_years = Input(
    "eeg_initial_years",
    "Shortest initial period",
    YEARS,
    "The initial tariff runs at least this long.",
    default=5,
    valid=(0, ecn.LONGEST),
    whole=True,
    varied=False,
    source=_INITIAL,
)
yield_limit = Input(
    "eeg_yield_limit",
    "Yield below which the initial period grows",
    SHARE,
    "As a share of the reference yield.",
    default=1.5,
    valid=(0, 4),
    usual=(0.3, 2.5),
    varied=False,
    source=_INITIAL,
)
yield_step = Input(
    "eeg_yield_step",
    "Shortfall per extension",
    SHARE,
    "In points of the reference yield; applied pro rata.",
    default=0.0075,
    valid=(POSITIVE[0], 1),
    usual=(0.001, 0.08),
    varied=False,
    source=_INITIAL,
)
extension = Input(
    "eeg_extension_months",
    "Months per extension",
    MONTHS,
    "Months of initial tariff for each shortfall.",
    default=2,
    varied=False,
    source=_INITIAL,
)

initial_period = Figure(
    "initial_period",
    "Initial period",
    DURATION,
    least_years + larger(0, yield_limit - site_quality) / yield_step * extension / months_per_year,
)
initial_share = Line(
    "initial_share",
    "Share of the year at the initial tariff",
    FACTOR,
    operating * larger(0, smaller(1, initial_period - year + 1)),
)
_initial_tariff = where(by_year(ecn.feed_in_tariff), ecn.feed_in_tariff, tariff_used)
eeg_tariff = Line(
    "eeg_tariff",
    "Tariff of the year",
    PER_KWH,
    initial_share * (_initial_tariff + tariff_bonus) + (operating - initial_share) * basic_tariff,
)

_RULES = Rules(
    [*TARIFF, initial_period, initial_share, eeg_tariff],
    eeg_tariff - price,
    without_break_even=[BY_YEAR, (total(initial_share) <= 0, _("The tariff is paid in no year"))],
)
_TARIFF = ecn.feed_in_tariff.with_default(0.092, _INITIAL)
_PERIOD = options.support_period.with_default(20, _("EEG 2009"))


def _rules(shape: Shape) -> Rules:
    """A solved tariff has no use for the law's, which would read as an ignored input."""
    is_solved = shape.choice(support.tariff_is) != support.GIVEN
    return _RULES._replace(defaults=[_PERIOD] if is_solved else [_TARIFF, _PERIOD])


EEG_2009 = Scheme(
    _("EEG 2009"),
    _rules,
    [site_quality, basic_tariff, tariff_bonus, least_years, yield_limit, yield_step, extension],
    ("EEG",),
)
