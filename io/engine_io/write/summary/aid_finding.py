"""The finding of a case that asks about State aid: a grant, a funding gap, or too much support."""

from engine.analysis.terms import NONE_NEEDED
from engine.cashflow import financing, operation, results, valuation
from engine.cashflow.inputs import aid, support
from engine.cashflow.state_aid import NOTICEABLE
from engine.expr.functions import absolute, both, given, larger, negation, total, where
from engine.expr.nodes import Expr, Operand
from engine.expr.text import NO_VALUE, either_text, join, rounded, sentence
from engine.model.quantities import Outcome
from engine.wording import Text, Verbatim, _
from engine_io.write.common.ledger import Ledger
from engine_io.write.summary.phrases import per_mwh, percent, required_return
from engine_io.write.summary.summary_parts import Lead, Tile
from engine_io.write.summary.workings import Phrases

_ASK_ABOUT_AID = (aid.counterfactual_npv, aid.grant_is, aid.support_received)
_SPACE = Verbatim(" ")


def is_about_aid(ledger: Ledger) -> bool:
    """A case that only says whose return counts still asks for a price."""
    added = ledger.valid.shape.added
    return results.funding_gap.key in ledger.model and any(
        declared.key in added for declared in _ASK_ABOUT_AID
    )


def leads_with_aid(ledger: Ledger) -> bool:
    """A tariff that is worked out leads instead, unless it is that of the remaining years."""
    is_given = ledger.valid.given.get(support.tariff_is.key, support.GIVEN) == support.GIVEN
    return is_about_aid(ledger) and (is_given or results.support_so_far.key in ledger.model)


def valued_when(ledger: Ledger) -> Operand:
    if aid.valuation_year.key in ledger.model:
        return sentence(_("present value in {year}"), year=rounded(aid.valuation_year, 0))
    return _("present value")


class AidFinding:
    def __init__(self, phrases: Phrases) -> None:
        self.phrases, self.ledger = phrases, phrases.ledger
        surplus = self.ledger.model.resolved(valuation.npv - aid.counterfactual_npv)
        self.surplus = phrases.number(_("NPV beyond what is needed"), surplus)
        self.earned = required_return(phrases)
        self.gap, self.aid, self.too_much = (
            phrases.in_round_figures(outcome.label, outcome)
            for outcome in (results.funding_gap, results.aid_value, results.overcompensation)
        )
        self.difference = phrases.in_round_figures(
            _("The same, without its sign"), absolute(self.surplus)
        )
        self.is_too_much = results.overcompensation > NOTICEABLE
        self.when = valued_when(self.ledger)

    def lead(self) -> Lead:
        if results.break_even_grant.key in self.ledger.model:
            return self._of_a_grant()
        if results.support_so_far.key in self.ledger.model:
            return self._after_the_fact()
        intensity = Tile(
            results.aid_intensity.label, percent(results.aid_intensity), _("of the investment")
        )
        tiles = [self._gap_tile(), Tile(results.aid_value.label, self.aid, self.when), intensity]
        return Lead(self._of_given_aid(), self._aside(self._against_the_gap()), tiles)

    def _say(self, text: Text, **places: Operand) -> Expr:
        amounts = {"gap": self.gap, "aid": self.aid, "too_much": self.too_much}
        return sentence(text, earned=self.earned, difference=self.difference, **amounts, **places)

    def _gap_tile(self) -> Tile:
        return Tile(results.funding_gap.label, self.gap, self.when)

    def _against_the_gap(self) -> Expr:
        return self._say(_("The aid is worth {aid}, against a funding gap of {gap}."))

    def _aside(self, otherwise: Expr) -> Expr:
        """An excess beyond all that the aid adds comes from the market."""
        rest = self.phrases.number(
            _("Excess that is not from the aid"), larger(0, self.surplus - results.overcompensation)
        )
        of_the_market = self._say(
            _(
                "The project earns {difference} more than it needs. That is more than all the "
                "aid adds after tax: the other {rest} is the market's."
            ),
            rest=self.phrases.in_round_figures(_("The market's part"), rest),
        )
        has_a_rest = both(self.is_too_much, rest > NOTICEABLE)
        return self.phrases.first_that_holds([(has_a_rest, of_the_market)], otherwise)

    def _of_given_aid(self) -> Expr:
        cases = [
            (self.is_too_much, _("The aid overcompensates by {too_much} after tax.")),
            (
                results.funding_gap <= NOTICEABLE,
                _("There is no funding gap: the project earns {earned} without aid."),
            ),
            (
                absolute(results.aid_value) <= NOTICEABLE,
                _("The funding gap is {gap}: that is what the project lacks to earn {earned}."),
            ),
            (
                self.surplus < -NOTICEABLE,
                _("With its aid, the project still lacks {difference} to earn {earned}."),
            ),
        ]
        closed = _("The aid closes the funding gap of {gap}: the project earns {earned}.")
        return self.phrases.first_that_holds(
            [(condition, self._say(text)) for condition, text in cases], self._say(closed)
        )

    def _of_a_grant(self) -> Lead:
        phrases, model = self.phrases, self.ledger.model
        share = model.resolved(financing.grant_share)
        grant = phrases.in_round_figures(financing.grant.label, financing.grant)
        is_too_little, is_needless = negation(given(results.break_even_grant)), share <= 0
        cases = [
            (
                is_too_little,
                _("Even a grant of 100 % ({grant}) leaves the project {difference} short."),
            ),
            (is_needless, _("No grant is needed: the project earns {earned} without one.")),
        ]
        enough = _("A grant of {grant} ({share} of the investment) lets the project earn {earned}.")
        finding = phrases.first_that_holds(
            [(condition, self._say(text, grant=grant)) for condition, text in cases],
            self._say(enough, grant=grant, share=percent(share)),
        )
        figure = phrases.first_that_holds(
            [(is_too_little, _("not enough")), (is_needless, NONE_NEEDED)], grant
        )
        of_investment = sentence(_("{share} of the investment, nominal"), share=percent(share))
        intensity = sentence(_("an aid intensity of {share}"), share=percent(results.aid_intensity))
        aside = join(_("Every figure below is at that grant."), _SPACE, self._against_the_gap())
        return Lead(
            finding,
            self._aside(either_text(is_needless, self._against_the_gap(), aside)),
            [
                Tile(results.break_even_grant.label, figure, of_investment),
                self._gap_tile(),
                Tile(results.aid_value.label, self.aid, intensity),
            ],
        )

    def _after_the_fact(self) -> Lead:
        phrases, even = self.phrases, results.break_even_tariff
        received = phrases.in_round_figures(results.support_so_far.label, results.support_so_far)
        price = phrases.text(
            per_mwh(self.ledger, phrases.number(even.label, where(given(even), even, 0)))
        )
        lacks = self.surplus < -NOTICEABLE
        cases = [
            (
                both(self.is_too_much, given(even)),
                _(
                    "The support overcompensates by {too_much} after tax. The remaining years "
                    "need a tariff of {price}."
                ),
            ),
            (
                self.is_too_much,
                _("The support overcompensates by {too_much} after tax."),
            ),
            (
                given(even),
                _("No overcompensation: the remaining years need {price} to earn {earned}."),
            ),
            (lacks, _("No overcompensation: the project lacks {difference} to earn {earned}.")),
        ]
        finding = phrases.first_that_holds(
            [(condition, self._say(text, price=price)) for condition, text in cases],
            self._say(_("No overcompensation: the project earns {earned}.")),
        )
        has_years_left = total(operation.paid_production) > 0
        no_tariff = either_text(both(has_years_left, negation(lacks)), NONE_NEEDED, NO_VALUE)
        solved = self.ledger.model[even.key]
        assert isinstance(solved, Outcome) and solved.why_none is not None
        return Lead(
            finding,
            self._aside(self._against_the_gap()),
            [
                Tile(results.overcompensation.label, self.too_much, self.when),
                Tile(results.support_so_far.label, received, _("in money of the day")),
                Tile(
                    _("Tariff that the remaining years need"),
                    either_text(given(even), price, no_tariff),
                    either_text(given(even), _("to break even"), solved.why_none),
                ),
            ],
        )
