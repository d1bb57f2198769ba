"""A case whose values have been checked, with the model that fits it."""

from collections.abc import Collection, Mapping, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from engine.cases import methods
from engine.cases.case import Case
from engine.cases.methods import INPUTS, METHODS, SETTINGS
from engine.cashflow import tax
from engine.cashflow.inputs import aid, breakdown, ecn, lenders, options, plants, project
from engine.cashflow.method import CASH_FLOW
from engine.cashflow.what_if import YearlyRow
from engine.messages import Message
from engine.model.inputs import Choice, Input, Value
from engine.model.model import LineKind, Method, Model, Purpose, Shape
from engine.model.quantities import Outcome


class ValidCase(NamedTuple):
    case: Case
    method: Method
    shape: Shape
    model: Model
    given: dict[str, Value]  # the case's inputs and own lines, as the model takes them
    warnings: list[Message]
    lacking: set[str]  # bad or missing inputs; rules that depend on them cannot be judged
    scenarios: Mapping[str, Mapping[str, Value]]
    replaced: Mapping[str, Value | None]  # what the picked scenario has taken the place of

    def setting(self, declared: Input) -> float:
        value = self.given.get(declared.key, declared.default)
        assert isinstance(value, int | float)
        return value

    def settings(self) -> list[Input]:
        """Those of the run; an optional one only if it is given."""
        declared = SETTINGS[self.method.name]
        return [
            setting for setting in declared if not setting.optional or setting.key in self.given
        ]

    def unused(self) -> list[Input]:
        """The given inputs that the case's method, scheme or other choices leave aside."""
        used = {*self.model.inputs, *(setting.key for setting in SETTINGS[self.method.name])}
        return [INPUTS[key] for key in self.given if key not in used and key in INPUTS]

    def outcomes(self) -> Sequence[Outcome]:
        """The method's results, in the words of this case's product."""
        own = (self.model.quantities.get(outcome.key, outcome) for outcome in self.method.results)
        return [outcome for outcome in own if isinstance(outcome, Outcome)]

    def for_workbook(self, purpose: Purpose, unshown: frozenset[str] = frozenset()) -> "ValidCase":
        """The same case in a model with every row that such a workbook has."""
        if self.method is not CASH_FLOW:
            return self
        is_alone = purpose is Purpose.ONE_CASE
        is_live = self.given.get(methods.live_choices.key, "yes" if is_alone else "no") == "yes"
        given, shape = (
            dict(self.given),
            self.shape._replace(purpose=purpose, is_live=is_live, unshown=unshown),
        )
        if is_alone and is_live and self.scenarios:
            given = {k: v for k, v in (given | dict(self.replaced)).items() if v is not None}
            shape = shape._replace(
                yearly=yearly_in(given),
                added=shape.added
                | added_by([key for values in self.scenarios.values() for key in values]),
                scenarios=tuple((name, tuple(values)) for name, values in self.scenarios.items()),
            )
        model = model_for(self.method.name, shape).unrolled
        for key, row in model.inputs.items():
            if isinstance(row, YearlyRow) and row.scenario:
                given[key] = self.scenarios[row.scenario][row.stands_for.key]
        return self._replace(shape=shape, model=model, given=given)


@cache
def deciding_choices() -> list[Choice]:
    return [
        declared
        for declared in INPUTS.values()
        if isinstance(declared, Choice)
        and declared.rerun
        and declared not in (methods.language, methods.live_choices)
    ]


def shape_of(case: Case, given: Mapping[str, Value], bad: Collection[str] = ()) -> Shape:
    defaults = _implied_choices({*given, *bad})
    is_project = given.get(aid.valuation.key, defaults.get(aid.valuation.key)) == aid.PROJECT
    added = added_by([*given, *bad]) - _idle_fuel(given)
    if is_project:
        added = added - _financing(given) | given.keys() & {options.tax_subsidy_use.key}
    return Shape(
        tuple(
            (choice.key, _option(given.get(choice.key, defaults.get(choice.key, choice.default))))
            for choice in deciding_choices()
        ),
        yearly_in(given),
        frozenset(added),
        tuple((line.label, line.part_of) for line in case.own_costs),
        tuple(LineKind(line.label, line.basis, line.income) for line in case.own_lines),
        is_bare=case.is_counterfactual and _lacks_output_or_investment(case, given),
    )


def _implied_choices(keys: Collection[str]) -> dict[str, str]:
    """The defaults that follow from which other inputs a case gives."""
    found = {}
    if project.price_year.key in keys:
        found[project.level_prices.key] = project.REAL
    if project.loss_expiry.key in keys:
        found[options.tax_losses.key] = tax.CARRIED_FORWARD
    of_equity = (ecn.equity_return.key, breakdown.base_equity_return.key)
    if aid.project_return.key in keys and not any(key in keys for key in of_equity):
        found[aid.valuation.key] = aid.PROJECT
    return found


def _financing(given: Mapping[str, Value]) -> set[str]:
    """The inputs that a case leaves aside if it is valued as a project."""
    for_the_wacc = breakdown.FINANCING if aid.project_return.key in given else []
    return {declared.key for declared in (*lenders.OF_A_FINANCED_CASE, *for_the_wacc)}


def _lacks_output_or_investment(case: Case, given: Mapping[str, Value]) -> bool:
    def has(*declared: Input) -> bool:
        """By the first of these that is given, as that overrules the others."""
        values = (given[term.key] for term in declared if term.key in given)
        return bool(np.any(next(values, 0)))

    parts = [part for part in breakdown.INVESTMENT if given.get(part.key)]
    invests = has(ecn.investment, *parts) or (
        bool(case.own_costs) and ecn.investment.key not in given
    )
    return not (
        invests and has(ecn.full_load_hours, options.capacity_factor, plants.annual_production)
    )


def _idle_fuel(given: Mapping[str, Value]) -> set[str]:
    """Beside typed fuel costs, a fuel price without its terms is left aside and not an error."""
    by_mass, by_heat = plants.fuel_price.key, plants.heat_price.key
    if options.fuel_cost.key not in given:
        return set()
    if plants.efficiency.key not in given:
        return {by_mass, by_heat}
    return set() if plants.heating_value.key in given else {by_mass}


def _option(value: object) -> str:
    assert isinstance(value, str)
    return value


def yearly_in(given: Mapping[str, Value]) -> frozenset[str]:
    return frozenset(key for key, value in given.items() if isinstance(value, tuple))


def added_by(keys: Collection[str]) -> frozenset[str]:
    return _adding_rows().intersection(keys)


@cache
def _adding_rows() -> frozenset[str]:
    settings = {setting.key for group in SETTINGS.values() for setting in group}
    return (
        frozenset(
            key for key, declared in INPUTS.items() if declared.adds_rows or declared.optional
        )
        - settings
    )


@lru_cache(maxsize=256)
def model_for(method: str, shape: Shape) -> Model:
    return METHODS[method].build(shape)
