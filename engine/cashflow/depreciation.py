"""Tax depreciation. The final year writes off whatever is left."""

from engine.cashflow.building import replaced
from engine.cashflow.depreciation_classes import Rule, classes_of
from engine.cashflow.financing import (
    building_interest,
    fee,
    grant,
    investment_credit,
    net_investment,
    second_building_interest,
)
from engine.cashflow.inputs import aid, ecn, plants, project
from engine.cashflow.timing import first_years, investing, last_year, operating
from engine.expr.functions import add_up, larger, previous, smaller, total_up_to, where
from engine.expr.nodes import Expr
from engine.expr.simplify import ZERO
from engine.model.inputs import BLANK, FRACTION, Choice, Input
from engine.model.model import Shape
from engine.model.quantities import Constant, Figure, Line, Quantity, half, year
from engine.model.specialise import uses
from engine.model.units import MONEY, RATIO, SHARE
from engine.wording import _, years_in_words

_MACRS_PERCENT = {
    5: (20, 32, 19.2, 11.52, 11.52, 5.76),
    7: (14.29, 24.49, 17.49, 12.49, 8.93, 8.92, 8.93, 4.46),
    15: (5, 9.5, 8.55, 7.7, 6.93, 6.23, 5.9, 5.9, 5.91, 5.9, 5.91, 5.9, 5.91, 5.9, 5.91, 2.95),
}
MACRS = {
    f"MACRS {years}": Input(
        f"macrs_{years}_shares",
        _("MACRS {years}-year shares", years=years),
        SHARE,
        "The statutory shares, with the half-year convention.",
        default=tuple(round(percent / 100, 6) for percent in table),
        valid=FRACTION,
        usual=(0.011, 1),
        yearly=True,
        may_end_early=True,
        varied=False,
        source="US IRS Publication 946, table A-1",
    )
    for years, table in _MACRS_PERCENT.items()
}
depreciation_method = Choice(
    "depreciation_method",
    "Depreciation method",
    ("straight line", "declining balance", *MACRS),
    "A depreciation schedule among the yearly values replaces it.",
    rerun=True,
    synonyms={
        "linear": "straight line",
        "lineair": "straight line",
        "degressief": "declining balance",
        "MACRS": "MACRS 5",
    }
    | {f"{name}-year": name for name in MACRS},
)
declining_factor = Input(
    "declining_factor",
    "Declining balance factor",
    RATIO,
    "The yearly rate is this over the depreciation period, until straight line gives more.",
    default=2,
    valid=(1, 10),
)
depreciation_schedule = Input(
    "depreciation_schedule",
    "Depreciation schedule",
    SHARE,
    "Yearly shares of the net investment; later years may stay blank.",
    default=BLANK,
    valid=FRACTION,
    usual=(0.011, 1),
    yearly=True,
    may_end_early=True,
    adds_rows=True,
    varied=False,
)
SCHEDULES = [depreciation_schedule, *MACRS.values()]
INPUTS = [depreciation_method, declining_factor, *SCHEDULES]

STRAIGHT, DECLINING = depreciation_method.options[:2]

base = Figure(
    "depreciation_base",
    "Amount to depreciate",
    MONEY,
    net_investment
    + where(aid.grant_lowers_depreciation.is_("no"), grant, 0)
    + building_interest
    + second_building_interest
    + fee
    - project.credit_basis_cut * investment_credit,
    optional=True,
)
depreciating = first_years("depreciating", "Depreciation year", ecn.depreciation_period)
opening_book_value = Line(
    "opening_book_value", "Opening book value", MONEY, previous("closing_book_value")
)
capitalised = Line("capitalised", "Investment capitalised", MONEY, investing * base)
scheduled = Line("scheduled_depreciation", "Scheduled depreciation", MONEY)
_starts_halfway = project.depreciation_start.is_("half year")


def _straight_line(full_years: Line) -> Expr:
    """With a half year first, half of each year's amount falls a year later."""
    return where(
        _starts_halfway, operating * half * (full_years + previous(full_years)), full_years
    )


_straight = Line(
    "straight_years",
    "Part of the year that a straight line counts",
    RATIO,
    _straight_line(depreciating),
    optional=True,
)
_period = plants.replacement_depreciation
_recent = operating * (
    total_up_to(year, year, replaced) - total_up_to(year, year - _period, replaced)
)
_recently_replaced = Line(
    "recently_replaced",
    "Replacements within their depreciation period",
    MONEY,
    _recent,
    optional=True,
)
of_replacements = Line(
    "replacement_written_off",
    "Scheduled depreciation of replacements",
    MONEY,
    where(uses(project.depreciation_start), _straight_line(_recently_replaced), _recent) / _period,
    optional=True,
)
_replacements_left = Line(
    "replacements_left",
    "Book value of replacements",
    MONEY,
    operating * (previous("replacements_left") + replaced - of_replacements),
    optional=True,
)
# Without classes these four are 0.
in_classes = Figure("share_in_classes", "Share in classes of their own", SHARE, ZERO, optional=True)
never_written_off = Figure(
    "never_written_off", "Amount that is never written off", MONEY, ZERO, optional=True
)
of_classes = Line(
    "classes_written_off", "Scheduled depreciation of the classes", MONEY, ZERO, optional=True
)
_classes_left = Line("classes_left", "Book value of the classes", MONEY, ZERO, optional=True)
depreciation = Line(
    "depreciation",
    "Depreciation",
    MONEY,
    where(
        last_year.equals(1),
        opening_book_value + replaced - never_written_off,
        scheduled + of_classes + of_replacements,
    ),
)
closing_book_value = Line(
    "closing_book_value",
    "Closing book value",
    MONEY,
    opening_book_value + capitalised + replaced - depreciation,
    strong=True,
)
declining_rate = Line(
    "declining_rate",
    "Share of book value written off",
    SHARE,
    depreciating
    * smaller(
        1,
        larger(
            declining_factor / ecn.depreciation_period,
            1 / larger(1, ecn.depreciation_period - year + 1),
        ),
    ),
    optional=True,
)
_plant_book_value = (
    opening_book_value
    - where(uses(plants.replacement), previous(_replacements_left), 0)
    - previous(_classes_left)
)


def schedule_of(shape: Shape) -> Input | None:
    if depreciation_schedule.key in shape.added:
        return depreciation_schedule
    return MACRS.get(shape.choice(depreciation_method))


def lines(shape: Shape) -> list[Quantity]:
    schedule = schedule_of(shape)
    rest = base * (1 - in_classes)
    by_method = where(
        depreciation_method.is_(DECLINING),
        declining_rate * _plant_book_value,
        _straight * (rest / ecn.depreciation_period),
    )
    return [
        base,
        *([depreciating, _straight, declining_rate] if schedule is None else []),
        opening_book_value,
        capitalised,
        scheduled.redefined(by_method if schedule is None else operating * schedule * rest),
        *_classes(shape),
        _recently_replaced,
        of_replacements,
        _replacements_left,
        depreciation,
        closing_book_value,
    ]


def _classes(shape: Shape) -> list[Quantity]:
    classes = list(classes_of(shape))
    if not classes:
        return [in_classes, never_written_off, of_classes, _classes_left]
    periods = {
        rule.years: first_years(
            f"within_{rule.years}_years",
            _("Year up to year {years}", years=rule.years),
            _years_of(rule),
        )
        for _share, rule in classes
        if rule.years
    }
    amounts = [
        Line(
            f"{share.key}_amount",
            _("{line}, in the year", line=share.label),
            MONEY,
            share
            * base
            * (
                _straight_line(periods[rule.years]) / _years_of(rule)
                if rule.years
                else operating * MACRS[f"MACRS {rule.macrs}"]
            ),
        )
        for share, rule in classes
        if rule != Rule()
    ]
    kept_whole = [share for share, rule in classes if rule == Rule()]
    return [
        in_classes.redefined(add_up(share for share, _rule in classes)),
        never_written_off.redefined(add_up(kept_whole) * base if kept_whole else ZERO),
        *periods.values(),
        *amounts,
        of_classes.redefined(add_up(amounts) if amounts else ZERO),
        _classes_left.redefined(previous(_classes_left) + in_classes * capitalised - of_classes),
    ]


def _years_of(rule: Rule) -> Constant:
    label = _("Period of the class of {years}", years=years_in_words(rule.years))
    return Constant(f"class_of_{rule.years}_years", label, rule.years)
