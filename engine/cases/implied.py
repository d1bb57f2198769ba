"""Inputs that follow from the way in which a case gives others."""

from collections.abc import Mapping
from dataclasses import replace

from engine.cases.case import Case, OwnLine
from engine.cases.methods import INPUTS, scenario
from engine.cases.values import BadValueError, checked_value
from engine.cashflow import depreciation
from engine.cashflow.inputs import aid, breakdown, ecn, project, support
from engine.cashflow.own_lines import DEPRECIATION
from engine.messages import Message, error
from engine.model.inputs import Value, squeeze

# The inputs in whose place a word such as solve may stand, each with the choice that it sets.
SOLVED_BY_A_WORD = {ecn.feed_in_tariff: support.tariff_is, ecn.cash_subsidy: aid.grant_is}
_CLASSES = "depreciation_classes"
# All that `take_equity_from_debt` looks at.
SHARES = tuple(
    declared.key
    for declared in (
        ecn.debt_share,
        ecn.equity_share,
        breakdown.local_equity,
        breakdown.other_equity,
    )
)


def spelled_out(inputs: Mapping[str, Value]) -> dict[str, Value]:
    """A depreciation schedule may be given by its name, and a tariff or grant as a word."""
    inputs = dict(inputs)
    name = inputs.get(depreciation.depreciation_schedule.key)
    if isinstance(name, str) and depreciation.depreciation_method.key not in inputs:
        inputs[depreciation.depreciation_method.key] = inputs.pop(
            depreciation.depreciation_schedule.key
        )
    for declared, choice in SOLVED_BY_A_WORD.items():
        word = inputs.get(declared.key)
        if isinstance(word, str) and choice.option_for(word) not in (None, support.GIVEN):
            inputs[choice.key] = inputs.pop(declared.key)
    return inputs


def with_classes_as_lines(case: Case) -> Case:
    """Classes of depreciation may be given as one input: their shares, by their names."""
    classes: object = case.inputs.get(_CLASSES)
    if not isinstance(classes, Mapping):
        return case
    lines = [OwnLine(str(name), share, DEPRECIATION) for name, share in classes.items()]
    return replace(case.with_inputs(**{_CLASSES: None}), own_lines=[*case.own_lines, *lines])


def take_one_solve(case: Case, given: dict[str, Value]) -> list[Message]:
    solved = [
        pair
        for pair in SOLVED_BY_A_WORD.items()
        if given.get(pair[1].key, support.GIVEN) != support.GIVEN
    ]
    if len(solved) < 2:
        return []
    del given[aid.grant_is.key]
    keys = (choice.key if choice.key in case.inputs else word.key for word, choice in solved)
    text = "Found both a tariff and a grant to be worked out; expected one of them to be given."
    return [error("conflict", case.cells_of(*keys), text)]


def take_counterfactual(case: Case, given: dict[str, Value]) -> list[Message]:
    """The NPV of a case that is named counts as typed."""
    name, npv = aid.counterfactual.key, aid.counterfactual_npv.key
    if name not in given:
        return []
    if npv in given:
        text = "Found both a counterfactual and its NPV; expected one of the two."
        return [error("conflict", case.cells_of(name, npv), text)]
    if case.counterfactual_npv is None:
        text = f"Counterfactual: found “{given[name]}”; expected the name of another case."
        return [error("bad_value", case.cells_of(name), text)]
    given[npv] = case.counterfactual_npv
    return []


def take_equity_from_debt(given: dict[str, Value], bad: set[str]) -> None:
    """The model follows the equity share, so that one edit moves both shares."""
    debt, equity = given.get(ecn.debt_share.key), given.get(ecn.equity_share.key)
    if ecn.debt_share.key in bad:
        bad.add(ecn.equity_share.key)
    if not isinstance(debt, float):
        return
    parts = [
        given[part.key]
        for part in (breakdown.local_equity, breakdown.other_equity)
        if part.key in given
    ]
    if equity is None and breakdown.other_equity.key in given:
        equity = sum(part for part in parts if isinstance(part, float))
    elif equity is None:
        equity = given[ecn.equity_share.key] = round(1 - debt, 14)
    if isinstance(equity, float) and abs(equity + debt - 1) < 1e-9:
        del given[ecn.debt_share.key]


def take_period_from_spending(case: Case, given: dict[str, Value], bad: set[str]) -> list[Message]:
    """Spending before the period lies off the timeline, where no check of the model sees it."""
    spending, key = project.construction_schedule, project.construction_years.key
    shares = given.get(spending.key)
    if spending.key in bad:
        bad.add(key)
    elif isinstance(shares, tuple) and key not in bad:
        years = given.setdefault(key, float(min(len(shares), project.LONGEST_CONSTRUCTION)))
        if isinstance(years, float) and len(shares) > years:
            bad.add(spending.key)
            found = f"found {len(shares)} years; expected the {years:g} of the construction period."
            return [
                error("conflict", case.cells_of(spending.key, key), f"{spending.label}: {found}")
            ]
    return []


def scenarios_of(
    case: Case, given: Mapping[str, Value]
) -> tuple[dict[str, dict[str, Value]], list[Message]]:
    """Each scenario's yearly values as the model takes them, and the problems with them."""
    found: dict[str, dict[str, Value]] = {name: {} for name in case.scenarios}
    problems: list[Message] = []
    for key in dict.fromkeys(key for values in case.scenarios.values() for key in values):
        declared = INPUTS.get(key)
        if declared is None or not declared.yearly or declared.before_operation:
            problems.append(
                error(
                    "bad_value",
                    case.cells_of(key),
                    f"“{key}” has scenarios; expected a yearly input.",
                )
            )
            continue
        for name, values in case.scenarios.items():
            where = [scenario_key(key, name), key]
            try:
                if key not in values and key not in given:
                    raise BadValueError("found no values; expected them, as other scenarios have.")
                if key in values:
                    value = found[name][key] = checked_value(declared, values[key])
                    if not isinstance(value, tuple):
                        raise BadValueError("found one value; expected a value for each year.")
            except BadValueError as fault:
                problems.append(
                    error(
                        "bad_value",
                        case.cells_of(*where),
                        f"{declared.label}, scenario “{name}”: {fault}",
                    )
                )
    return found, problems


def scenario_key(key: str, name: str) -> str:
    """Under which `Case.cells` and `Case.sources` have a scenario's row."""
    return f"{key}: {name}"


def picked_scenario(case: Case) -> tuple[str | None, list[Message]]:
    """The first, unless the case names another."""
    typed = case.inputs.get(scenario.key)
    if typed is None:
        return next(iter(case.scenarios), None), []
    if typed in case.scenarios:
        return str(typed), []
    for name in case.scenarios:
        if squeeze(name) == squeeze(str(typed)):
            return name, []
    expected = f"one of: {', '.join(case.scenarios)}"
    if not case.scenarios:
        expected = "yearly rows that are named for it, such as “Market price: Low”"
    problem = error(
        "bad_value", case.cells_of(scenario.key), f"Scenario: found “{typed}”; expected {expected}."
    )
    return next(iter(case.scenarios), None), [problem]
