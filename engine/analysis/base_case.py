"""Where a case stands before an analysis moves it: its tariff, its money, its own inputs."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from engine.cases import methods
from engine.cases.batch import breaks_a_rule, varied
from engine.cases.case import Case
from engine.cases.validate import ValidCase, examine
from engine.cashflow import financing, results
from engine.cashflow.inputs import aid, ecn, options, plants, project, support
from engine.cashflow.schemes.eeg_2009 import site_quality
from engine.cashflow.schemes.scheme import tariff_used
from engine.expr.nodes import Array
from engine.model.evaluation import Evaluation
from engine.model.inputs import Input
from engine.model.quantities import Outcome
from engine.wording import Numeral, _

# An input, and the one that it is in proportion to if the case puts it in other terms.
_OTHER_TERMS = {
    ecn.full_load_hours.key: plants.annual_production,
    options.fuel_cost.key: plants.heat_price,
    plants.heat_price.key: plants.fuel_price,
}
_FUEL_PARTS = {part.key for part in plants.FUEL}


def is_solved(valid: ValidCase) -> bool:
    """Of the tariff. A scheme without one has nothing to solve, whatever the case says."""
    is_asked = valid.given.get(support.tariff_is.key, support.GIVEN) != support.GIVEN
    has_tariff = valid.model.resolved(tariff_used).keys <= valid.model.quantities.keys()
    return is_asked and not valid.shape.is_bare and has_tariff


def solved_outcome(valid: ValidCase) -> Outcome | None:
    """The grant or the tariff at which the case stands, if that is worked out."""
    if results.break_even_grant.key in valid.model:
        return results.break_even_grant
    if not is_solved(valid):
        return None
    at_cost = valid.given[support.tariff_is.key] == support.COST_PRICE
    return results.tariff if at_cost else results.break_even_tariff


def if_none(solved: Outcome) -> float:
    """A tariff that is not needed stands at 0, and a grant that is not enough at 100 %."""
    return float(solved is results.break_even_grant)


def in_own_words(valid: ValidCase, outcomes: Sequence[Outcome]) -> list[Outcome]:
    """With the labels of the case's product."""
    own = {outcome.key: outcome for outcome in valid.outcomes()}
    return [own[outcome.key] for outcome in outcomes]


def headline(valid: ValidCase) -> list[Outcome]:
    """The results that lead. What is solved leaves no gap, and so takes the gap's place."""
    solved = solved_outcome(valid)
    return in_own_words(
        valid, [solved, results.lcoe] if solved is not None else valid.method.headline
    )


def without_scenarios(valid: ValidCase) -> Case:
    """The picked scenario's values become plain inputs, which a change can then replace."""
    picked = valid.scenarios.get(str(valid.given.get(methods.scenario.key)), {})
    return replace(valid.case, scenarios={}).with_inputs(**{methods.scenario.key: None, **picked})


def with_support_held(valid: ValidCase) -> tuple[ValidCase, list[str]]:
    """The case with its solved tariff or grant typed in, and a note that says so."""
    solved, evaluation = solved_outcome(valid), varied(valid, {})
    if solved is None:
        return valid, []
    if solved is results.break_even_grant:
        share = evaluation.of(valid.model.resolved(financing.grant_share)).item()
        held = valid.case.with_inputs(**{aid.grant_is.key: None, ecn.cash_subsidy.key: share})
        note = _(
            "The grant is held at its solved value of {share} %, and not solved anew.",
            share=Numeral(f"{100 * share:.2f}"),
        )
    else:
        tariff = evaluation.of(valid.model.resolved(tariff_used)).item()
        held = valid.case.with_inputs(
            **{support.tariff_is.key: None, ecn.feed_in_tariff.key: tariff}
        )
        note = _(
            "The tariff is held at its solved value of {tariff} {currency}/MWh, and not solved "
            "anew.",
            tariff=Numeral(f"{1000 * tariff:,.2f}"),
            currency=valid.case.currency,
        )
    return examine(held)[0], [note]


def note_on_counterfactual(valid: ValidCase) -> list[str]:
    if aid.counterfactual_npv.key not in valid.model:
        return []
    return [_("The NPV of the counterfactual is held fixed.")]


def loan_outcomes(valid: ValidCase) -> list[Outcome]:
    """A table in which a sculpted loan is resized has to show it."""
    return [results.gearing] if project.target_dscr.key in valid.model else []


def note_on_loan(valid: ValidCase) -> list[str]:
    if not loan_outcomes(valid):
        return []
    return [
        _("The loan is sculpted, and is sized anew for each value. The gearing shows by how much.")
    ]


def as_typed(valid: ValidCase, declared: Input) -> Input:
    """This input, or the one from which the case derives it, such as a fuel price."""
    other = _OTHER_TERMS.get(declared.key)
    if other is None or other.key not in valid.model:
        return declared
    is_typed = declared.key in valid.given and declared.key in valid.model
    return declared if is_typed else as_typed(valid, other)


def overruled_by(valid: ValidCase, key: str, fixed: Collection[str]) -> Input | None:
    """The whole among the `fixed` inputs that leaves this part of it without effect."""
    model = valid.model
    if key == project.construction_years.key:
        return model.inputs.get(project.construction_schedule.key)
    if not model.inputs[key].adds_rows and key not in _FUEL_PARTS:
        return None
    wholes = (model.inputs[key] for key in fixed if key in model.inputs)
    return next((whole for whole in wholes if key in model.upstream([whole.key])), None)


def is_invalid(evaluation: Evaluation) -> Array:
    """For each case: its inputs are at odds, or one that follows from others is out of range."""
    broken = breaks_a_rule(evaluation)
    for key, declared in evaluation.model.inputs.items():
        if len(evaluation.model.needs[key]) > 1:
            value, (low, high) = np.round(evaluation.per_case(key), 12), declared.valid
            broken |= (value < low) | (value > high)
    return broken


def note_on_money(valid: ValidCase) -> list[str]:
    """Says in which money the results per MWh are, where a case could mean more than one."""
    if project.level_prices.key not in valid.model:
        return []
    if valid.shape.choice(project.level_prices) != project.REAL:
        return [_("The gap and the levelized costs are constant in money of the day.")]
    year = valid.given.get(project.price_year.key, valid.given.get(project.first_year.key))
    if not isinstance(year, float):
        return [_("The gap and the levelized costs are real, in money of year 1.")]
    return [_("The gap and the levelized costs are real, in money of {year}.", year=int(year))]


def note_on_tariff(valid: ValidCase) -> list[str]:
    """Beside `note_on_money`, as a break-even tariff keeps its own terms."""
    if project.level_prices.key not in valid.model:
        return []
    year = valid.given.get(project.price_year.key)
    if not isinstance(year, float):
        return [_("The break-even tariff is that of year 1, before its own indexation.")]
    return [
        _("The break-even tariff is that of {year}, before its own indexation.", year=int(year))
    ]


def note_on_hours(valid: ValidCase) -> list[str]:
    """For an analysis that moves the hours, where a reader may expect more to move."""
    if site_quality.key not in valid.model:
        return []
    return [
        _(
            "The hours move without the yield as share of reference yield, so the EEG's initial "
            "period stays as it is."
        )
    ]
