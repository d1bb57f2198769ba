"""A case whose values have been checked, with the model that fits it."""

from collections.abc import Collection, Mapping, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from engine.cases import methods
from engine.cases.case import Case
from engine.cases.methods import INPUTS, METHODS, SETTINGS
from engine.cashflow.inputs import options, plants, project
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

    def for_workbook(self, purpose: Purpose) -> "ValidCase":
        """The same case in a model with every row that such a workbook has."""
        if self.method is not CASH_FLOW:
            return self
        given, shape = dict(self.given), self.shape._replace(purpose=purpose)
        if purpose is Purpose.ONE_CASE and self.scenarios:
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
        if isinstance(declared, Choice) and declared.rerun and declared is not methods.language
    ]


def shape_of(case: Case, given: Mapping[str, Value], bad: Collection[str] = ()) -> Shape:
    defaults = {project.level_prices.key: project.REAL} if project.price_year.key in given else {}
    return Shape(
        tuple(
            (choice.key, _option(given.get(choice.key, defaults.get(choice.key, choice.default))))
            for choice in deciding_choices()
        ),
        yearly_in(given),
        added_by([*given, *bad]) - _idle_fuel(given),
        tuple((line.label, line.part_of) for line in case.own_costs),
        tuple(LineKind(line.label, line.basis, line.income) for line in case.own_lines),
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
