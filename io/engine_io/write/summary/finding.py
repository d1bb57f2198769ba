"""The finding of a cash-flow case and its large figures. They switch with the live choices."""

from engine.cases.leading import LEAST_GAP
from engine.cashflow import operation, products, results
from engine.cashflow.equity import negligible
from engine.cashflow.inputs import ecn, options, plants, support
from engine.cashflow.schemes import support_scheme
from engine.cashflow.schemes.eeg_2009 import EEG_2009
from engine.cashflow.schemes.flat import FIXED_TARIFF, PREMIUM
from engine.cashflow.schemes.scheme import is_solved
from engine.cashflow.schemes.sliding_premium import SLIDING_PREMIUM
from engine.expr.functions import absolute, add_up, both, flag, given, smaller, total, where
from engine.expr.nodes import Expr, Operand, as_expr
from engine.expr.simplify import ZERO
from engine.expr.text import either_text, fixed, join, pick, rounded, sentence
from engine.wording import Text, Verbatim, _
from engine_io.write.common import money_terms
from engine_io.write.common.ledger import Ledger
from engine_io.write.summary.aid_finding import AidFinding, leads_with_aid
from engine_io.write.summary.phrases import per_mwh, required_return, support_years, years
from engine_io.write.summary.summary_parts import Lead, Tile
from engine_io.write.summary.workings import Phrases, Tariff, with_its_unit

_GAP_YEARS = smaller(ecn.gap_period, ecn.economic_life)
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


def tariff_of(phrases: Phrases) -> Tariff:
    ledger, words = phrases.ledger, _words(phrases.ledger)
    places = (at * flag(support_scheme.is_(name)) for at, name in enumerate(words) if name)
    kind = phrases.number(_("Kind of tariff"), 1 + add_up([ZERO, *places]))
    rate: Expr = ZERO
    if options.tariff_indexation.key in ledger.model:
        rate = options.tariff_indexation
        if EEG_2009.name in words:
            rate = where(support_scheme.is_(EEG_2009.name), 0, rate)
    rate = phrases.number(options.tariff_indexation.label, rate)
    solved = is_solved if support.tariff_is.key in ledger.model else ZERO > 0
    money = money_terms.indexed(money_terms.base(ledger), rate)
    if support.indexed_share.key in ledger.model:
        in_part = sentence(
            _("{money} on {share} % of it"),
            money=money,
            share=rounded(100 * support.indexed_share, 2),
        )
        money = either_text(both(rate.differs_from(0), support.indexed_share < 1), in_part, money)
    return Tariff(
        kind,
        phrases.text(pick(kind, *(name for name, _subject in words.values()))),
        phrases.text(money),
        solved,
    )


def lead(phrases: Phrases, tariff: Tariff) -> Lead:
    """The answer to what the case asks: about aid, a cost price, a solved tariff or the gap."""
    ledger = phrases.ledger
    if leads_with_aid(ledger):
        return AidFinding(phrases).lead()
    of_a_price = _of_a_price(phrases, tariff)
    if ledger.valid.given.get(support.tariff_is.key) != support.COST_PRICE:
        return of_a_price
    at_cost = both(support.tariff_is.is_(support.COST_PRICE), given(results.tariff))
    is_at_cost = phrases.number(_("The tariff is at cost price"), flag(at_cost)) > 0
    own = _of_a_cost_price(phrases, tariff)
    return Lead(
        either_text(is_at_cost, own.finding, of_a_price.finding),
        either_text(is_at_cost, own.aside, of_a_price.aside),
        [
            Tile(
                *(
                    either_text(is_at_cost, one, other)
                    for one, other in zip(own.tiles[0], of_a_price.tiles[0], strict=True)
                )
            ),
            *of_a_price.tiles[1:],
        ],
    )


def _of_a_cost_price(phrases: Phrases, tariff: Tariff) -> Lead:
    ledger, own = phrases.ledger, results.tariff
    price = phrases.text(per_mwh(ledger, phrases.number(own.label, where(given(own), own, 0))))
    finding = sentence(
        _("{tariff} for {period} is the cost price: it covers the costs and {earned}."),
        tariff=_subject(phrases, tariff, price),
        period=years(phrases, options.support_period.label, support_years(ledger)),
        earned=required_return(phrases),
    )
    upside = sentence(
        _(
            "Where the market pays more, the project keeps that: it earns {amount} more than it "
            "needs. Every figure below is at that tariff."
        ),
        amount=per_mwh(ledger, absolute(results.financial_gap)),
    )
    aside = either_text(
        results.financial_gap <= -LEAST_GAP, upside, _("Every figure below is at that tariff.")
    )
    tile = Tile(sentence(_("{tariff}, at cost price"), tariff=tariff.name), price, tariff.money)
    return Lead(phrases.text(finding), phrases.text(aside), [tile])


def _subject(phrases: Phrases, tariff: Tariff, price: Expr) -> Expr:
    subjects = (sentence(text, price=price) for _name, text in _words(phrases.ledger).values())
    return phrases.text(pick(tariff.kind, *subjects))


def _of_a_price(phrases: Phrases, tariff: Tariff) -> Lead:
    ledger, even = phrases.ledger, results.break_even_tariff
    is_blank: Expr = ZERO > 0
    if ecn.feed_in_tariff.key in ledger.model and ecn.feed_in_tariff.key not in ledger.model.yearly:
        is_blank = ecn.feed_in_tariff.equals(0)
    solved = phrases.number(_("The tariff is solved"), flag(both(given(even), tariff.is_solved)))
    blank = phrases.number(_("The tariff is blank"), flag(both(given(even), is_blank, solved < 1)))
    amount = phrases.number(even.label, where(given(even), even, 0))
    price = phrases.text(per_mwh(ledger, amount))
    gap = phrases.text(per_mwh(ledger, results.financial_gap))
    state = phrases.in_round_figures(results.support_cost.label, results.support_cost)
    by_tariff = solved + blank > 0
    period = years(phrases, options.support_period.label, support_years(ledger))
    in_its_money = money_terms.of_results_in_words(ledger)
    other_period = sentence(
        _("The tariff itself is paid for {period}, and breaks even at {price}."),
        period=period,
        price=price,
    )

    how_to_solve = _(
        "The other figures are at a tariff of zero. To see them at this one, set “Tariff is” to "
        "solved on the Inputs sheet."
    )
    aside = phrases.first_that_holds(
        [
            (blank > 0, how_to_solve),
            (
                solved > 0,
                sentence(
                    _("The tariff is solved ({money}), and every figure below is at that tariff."),
                    money=tariff.money,
                ),
            ),
            (
                both(
                    given(even),
                    support_years(ledger).differs_from(_GAP_YEARS),
                    total(operation.support) > negligible,
                ),
                join(in_its_money, Verbatim(" "), other_period),
            ),
        ],
        as_expr(in_its_money),
    )
    gap_tile = Tile(results.financial_gap.label, gap, money_terms.of_results(ledger))
    tariff_tile = Tile(
        sentence(_("{tariff}, to break even"), tariff=tariff.name), price, tariff.money
    )
    state_tile = Tile(results.support_cost.label, state, _("over the life, in money of the day"))
    at_zero = gap_tile._replace(label=_("Financial gap at a tariff of zero"))
    return Lead(
        _finding(phrases, tariff, price, period, solved, blank),
        aside,
        [
            _either(by_tariff, tariff_tile, gap_tile),
            _cost_tile(ledger),
            _either(blank > 0, at_zero, state_tile),
        ],
    )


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
    return Tile(label, per_mwh(ledger, results.lcoe), money)


def _finding(
    phrases: Phrases, tariff: Tariff, price: Expr, period: Expr, solved: Expr, blank: Expr
) -> Expr:
    ledger, gap, cost = phrases.ledger, results.financial_gap, results.support_cost
    places: dict[str, Operand] = {
        "tariff": _subject(phrases, tariff, price),
        "period": period,
        "total": phrases.in_round_figures(_("Cost to the state, without its sign"), absolute(cost)),
        "amount": phrases.text(fixed(absolute(gap), 1)),
        "unit": ledger.per_mwh(),
        "years": years(phrases, ecn.gap_period.label, _GAP_YEARS),
        "earned": required_return(phrases),
    }
    unsupported, has_too_much = cost <= negligible, gap <= -LEAST_GAP
    cases = [
        (
            both(solved > 0, cost >= 0),
            _("{tariff} for {period} earns {earned}, and costs the state {total}."),
        ),
        (
            solved > 0,
            _("{tariff} for {period} earns {earned}, and brings the state {total}."),
        ),
        (
            blank > 0,
            _("No tariff is given. {tariff} for {period} would earn {earned}."),
        ),
        (
            absolute(gap) < LEAST_GAP,
            _("The project breaks even as it is: it earns {earned}, and needs no further support."),
        ),
        (
            both(has_too_much, unsupported),
            _(
                "The project needs no support: with {amount} {unit} less, for {years}, it still "
                "earns {earned}."
            ),
        ),
        (
            both(has_too_much, tariff.is_solved, total(operation.support) <= negligible),
            _(
                "The project needs no tariff: with {amount} {unit} less, for {years}, it still "
                "earns {earned}."
            ),
        ),
        (
            has_too_much,
            _(
                "The project is over-supported: with {amount} {unit} less, for {years}, it "
                "still earns {earned}."
            ),
        ),
        (
            absolute(cost) <= negligible,
            _("The project needs {amount} {unit} of support, for {years}, to earn {earned}."),
        ),
    ]
    short = _(
        "The project needs {amount} {unit} on top of its present support, for {years}, to earn "
        "{earned}."
    )
    findings = [(condition, sentence(text, **places)) for condition, text in cases]
    return phrases.first_that_holds(findings, sentence(short, **places))
