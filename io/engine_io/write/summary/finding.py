"""The finding of a cash-flow case and its large figures. They switch with the live choices."""

from engine.cashflow import operation, products, results, valuation
from engine.cashflow.equity import negligible
from engine.cashflow.inputs import ecn, options, plants, support
from engine.cashflow.schemes import support_scheme
from engine.cashflow.schemes.eeg_2009 import EEG_2009
from engine.cashflow.schemes.flat import FIXED_TARIFF, PREMIUM
from engine.cashflow.schemes.scheme import is_solved
from engine.cashflow.schemes.sliding_premium import SLIDING_PREMIUM
from engine.expr.functions import absolute, add_up, both, flag, given, smaller, total, where
from engine.expr.nodes import Expr, Operand, Ref, as_expr
from engine.expr.simplify import ZERO
from engine.expr.text import fixed, pick, rounded, sentence
from engine.wording import Text, _
from engine_io.write.common import money_terms
from engine_io.write.common.ledger import Ledger
from engine_io.write.summary.summary_parts import Lead, Tile
from engine_io.write.summary.workings import Tariff, Workings, with_its_unit

_ROUNDING = 0.05  # per MWh: a smaller gap would read as 0.0
# What each scheme calls its tariff: as a label, and as the subject of the finding.
_WORDS = {
    PREMIUM.name: (_("Premium"), _("A premium of {price}")),
    FIXED_TARIFF.name: (
        _("Fixed tariff (strike price)"),
        _("A fixed tariff (strike price) of {price}"),
    ),
    SLIDING_PREMIUM.name: (_("Base amount"), _("A base amount of {price}")),
    EEG_2009.name: (_("Initial tariff"), _("EEG support with an initial tariff of {price}")),
}
_OTHER_WORDS = ecn.feed_in_tariff.label, _("A tariff of {price}")


def _words(ledger: Ledger) -> dict[str, tuple[str, Text]]:
    own = ledger.valid.shape.choice(support_scheme)
    offered = ledger.model.live.get(support_scheme.key, [own])
    return {"": _OTHER_WORDS} | {name: words for name, words in _WORDS.items() if name in offered}


def tariff_of(workings: Workings) -> Tariff:
    ledger, words = workings.ledger, _words(workings.ledger)
    places = (at * flag(support_scheme.is_(name)) for at, name in enumerate(words) if name)
    kind = workings.number(_("Kind of tariff"), 1 + add_up([ZERO, *places]))
    rate: Expr = ZERO
    if options.tariff_indexation.key in ledger.model:
        rate = options.tariff_indexation
        if EEG_2009.name in words:
            rate = where(support_scheme.is_(EEG_2009.name), 0, rate)
    rate = workings.number(options.tariff_indexation.label, rate)
    solved = is_solved if support.tariff_is.key in ledger.model else ZERO > 0
    return Tariff(
        kind,
        workings.text(pick(kind, *(name for name, _subject in words.values()))),
        workings.text(money_terms.indexed(money_terms.base(ledger), rate)),
        solved,
    )


def lead(workings: Workings, tariff: Tariff) -> Lead:
    ledger, even = workings.ledger, results.break_even_tariff
    is_blank: Expr = ZERO > 0
    if ecn.feed_in_tariff.key in ledger.model and ecn.feed_in_tariff.key not in ledger.model.yearly:
        is_blank = ecn.feed_in_tariff.equals(0)
    solved = workings.number(_("The tariff is solved"), flag(both(given(even), tariff.is_solved)))
    blank = workings.number(_("The tariff is blank"), flag(both(given(even), is_blank, solved < 1)))
    amount = workings.number(even.label, where(given(even), even, 0))
    price = workings.text(_per_mwh(ledger, amount))
    gap = workings.text(_per_mwh(ledger, results.financial_gap))
    state = workings.in_round_figures(results.support_cost.label, results.support_cost)
    by_tariff = solved + blank > 0

    how_to_solve = _(
        "The other figures are at a tariff of zero. To see them at this one, set “Tariff is” to "
        "solved on the Inputs sheet."
    )
    aside = workings.first_that_holds(
        [
            (blank > 0, how_to_solve),
            (
                solved > 0,
                sentence(
                    _("The tariff is solved ({money}), and every figure below is at that tariff."),
                    money=tariff.money,
                ),
            ),
        ],
        as_expr(money_terms.of_results_in_words(ledger)),
    )
    gap_tile = Tile(results.financial_gap.label, gap, money_terms.of_results(ledger))
    tariff_tile = Tile(
        sentence(_("{tariff}, to break even"), tariff=tariff.name), price, tariff.money
    )
    state_tile = Tile(results.support_cost.label, state, _("over the life, in money of the day"))
    at_zero = gap_tile._replace(label=_("Financial gap at a tariff of zero"))
    return Lead(
        _finding(workings, tariff, price, solved, blank),
        aside,
        [
            _either(by_tariff, tariff_tile, gap_tile),
            _cost_tile(ledger),
            _either(blank > 0, at_zero, state_tile),
        ],
    )


def _per_mwh(ledger: Ledger, amount: Expr) -> Expr:
    return with_its_unit(fixed(amount, 1), ledger.per_mwh())


def _either(condition: Expr, if_so: Tile, if_not: Tile) -> Tile:
    return Tile(*(where(condition, one, other) for one, other in zip(if_so, if_not, strict=True)))


def _cost_tile(ledger: Ledger) -> Tile:
    label, money = ledger.model[results.lcoe.key].label, money_terms.of_results(ledger)
    own = products.IN_OWN_UNIT.get(ledger.valid.shape.choice(plants.product))
    if own is None:
        label = _("Levelized cost")
    else:
        cost = with_its_unit(fixed(own, own.unit.decimals), ledger.unit(own))
        money = sentence(_("or {cost}; {money}"), cost=cost, money=money)
    return Tile(label, _per_mwh(ledger, results.lcoe), money)


def _finding(workings: Workings, tariff: Tariff, price: Ref, solved: Ref, blank: Ref) -> Ref:
    ledger, gap, cost = workings.ledger, results.financial_gap, results.support_cost
    subjects = (sentence(subject, price=price) for _name, subject in _words(ledger).values())
    has_period = options.support_period.key in ledger.model
    period = smaller(options.support_period, ecn.economic_life) if has_period else ecn.economic_life
    places: dict[str, Operand] = {
        "tariff": workings.text(pick(tariff.kind, *subjects)),
        "period": rounded(period, 0),
        "total": workings.in_round_figures(
            _("Cost to the state, without its sign"), absolute(cost)
        ),
        "amount": workings.text(fixed(absolute(gap), 1)),
        "unit": ledger.per_mwh(),
        "years": rounded(smaller(ecn.gap_period, ecn.economic_life), 0),
        "rate": rounded(100 * ledger.model.resolved(valuation.required_return), 2),
    }
    unsupported, has_too_much = cost <= negligible, gap <= -_ROUNDING
    cases = [
        (
            both(solved > 0, cost >= 0),
            _("{tariff} for {period} years earns {rate} % on equity, and costs the state {total}."),
        ),
        (
            solved > 0,
            _(
                "{tariff} for {period} years earns {rate} % on equity, and brings the state "
                "{total}."
            ),
        ),
        (
            blank > 0,
            _("No tariff is given. {tariff} for {period} years would earn {rate} % on equity."),
        ),
        (
            absolute(gap) < _ROUNDING,
            _(
                "The project breaks even as it is: it earns {rate} % on equity, and needs no "
                "further support."
            ),
        ),
        (
            both(has_too_much, unsupported),
            _(
                "The project needs no support: with {amount} {unit} less, for {years} years, it "
                "still earns {rate} % on equity."
            ),
        ),
        (
            both(has_too_much, tariff.is_solved, total(operation.support) <= negligible),
            _(
                "The project needs no tariff: with {amount} {unit} less, for {years} years, it "
                "still earns {rate} % on equity."
            ),
        ),
        (
            has_too_much,
            _(
                "The project is over-supported: with {amount} {unit} less, for {years} years, it "
                "still earns {rate} % on equity."
            ),
        ),
        (
            absolute(cost) <= negligible,
            _(
                "The project needs {amount} {unit} of support, for {years} years, to earn {rate} "
                "% on equity."
            ),
        ),
    ]
    short = _(
        "The project needs {amount} {unit} on top of its present support, for {years} years, "
        "to earn {rate} % on equity."
    )
    findings = [(condition, sentence(text, **places)) for condition, text in cases]
    return workings.first_that_holds(findings, sentence(short, **places))
