"""Evaluates a model with NumPy, for all years and many cases at once, and only what is asked."""

import copy
import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np

from engine.expr.functions import irr, larger, smaller, where
from engine.expr.nodes import Array, Call, Chosen, Expr, Given, Literal, Previous, Ref
from engine.model.inputs import Input
from engine.model.iteration import Iteration
from engine.model.model import Model
from engine.model.quantities import Constant, Line, Quantity, year

_MANY = 256  # cases, from which it pays to reuse the memory of a value that is not kept
_WORTH_NARROWING = 0.6  # of the cases still busy; leaving the others out costs about half a pass


class Evaluation:
    """`inputs` has an array per input: one row, or a row per year from 0; NaN where blank.

    The rows of an input that ends with year 0 run back in time. The timeline runs from `start`
    to `horizon`, or further if a case needs that, and a line has a row for each of its years.
    """

    def __init__(
        self, model: Model, inputs: Mapping[str, Array], horizon: int = 0, start: int = 0
    ) -> None:
        self.model, self._inputs = model, inputs
        self._values: dict[str, Array] = {}
        self._given: dict[str, Array] = {}
        self._last_year: dict[str, Array] = {}  # of balances, which have it without a copy
        self._iterated = model.iterated
        self._formulas: Mapping[str, Expr] = {}  # in place of the model's own
        self.cases = max(array.shape[1] for array in inputs.values())
        self.start, self.horizon = 0, max(len(array) for array in inputs.values()) - 1
        last = int(np.nan_to_num(self[model.timeline.key], nan=1).max())
        first = int(self.of(model.start).min())
        self._values, self._given, self._last_year = {}, {}, {}
        self.start, self.horizon = min(first, start), max(last, horizon)

    @property
    def years(self) -> range:
        return range(self.start, self.horizon + 1)

    def __getitem__(self, key: str) -> Array:
        if key in self._values:
            return self._values[key]
        with np.errstate(all="ignore"):
            return self._quantity(key)

    def of(self, expr: Expr) -> Array:
        if isinstance(expr, Quantity):
            return self[expr.key]
        with np.errstate(all="ignore"):
            return self._evaluate(expr)

    def define(self, key: str, value: Array) -> None:
        """Gives a value to a key outside the model, for a report's own formulas to use."""
        self._values[key] = value

    def forget(self, keys: Iterable[str]) -> None:
        """Frees their memory. One that is asked for after all is calculated again."""
        for key in keys:
            self._values.pop(key, None)
            self._last_year.pop(key, None)

    def keep_only(self, keys: Iterable[str]) -> None:
        """Frees all else. These are copied, as they may be parts of larger arrays."""
        kept = {key: self[key] for key in keys}
        self._values = {
            key: value if value.base is None else value.copy() for key, value in kept.items()
        }
        self._given, self._last_year = {}, {}

    def per_case(self, key: str) -> Array:
        """A figure as a flat array with one value for each case."""
        return np.broadcast_to(self[key][0], self.cases)

    def _quantity(self, key: str) -> Array:
        if key not in self._values:
            # In their order, as working back from the last would nest too deep.
            for earlier in self.model.earlier_passes.get(key, ()):
                self._quantity(earlier)
            if key in self._iterated:
                self._values |= self._repeat(self._iterated[key])
            elif key in self.model.loops:
                self._step_through(self.model.loops[key])
            else:
                self._values[key] = self._calculate(key)
        return self._values[key]

    def _calculate(self, key: str) -> Array:
        quantity = self.model[key]
        if isinstance(quantity, Input):
            return self._input(quantity)
        if isinstance(quantity, Constant):
            return np.full((1, 1), float(quantity.value))
        if quantity is year:
            return np.arange(self.start, self.horizon + 1.0)[:, np.newaxis]
        value = self._evaluate(self._formula(key))
        if isinstance(quantity, Line) and len(value) == 1:
            return np.broadcast_to(value, (len(self.years), value.shape[1]))
        return value

    def _formula(self, key: str) -> Expr:
        formula = self._formulas[key] if key in self._formulas else self.model[key].formula
        assert formula is not None
        return formula

    def _input(self, declared: Input) -> Array:
        value = self._inputs[declared.key]
        if declared.key in self.model.yearly:
            given, value = value, np.full((len(self.years), value.shape[1]), np.nan)
            room = value[-self.start :: -1] if declared.before_operation else value[-self.start :]
            room[: len(given)] = given[: len(room)]
        blank = np.isnan(value)
        if not blank.any():
            return value
        if declared.formula is not None:
            return np.where(blank, self._evaluate(declared.formula), value)
        self._given[declared.key] = ~blank
        return np.where(blank, 0.0, value)

    def _repeat(self, iteration: Iteration) -> dict[str, Array]:
        """Each case is reported as of the pass in which it settles, whatever the others do."""
        formulas, taken = iteration.for_the_loop
        outside = {key: self._evaluate(expr) for key, expr in taken.items()}
        state = {carry.row.key: self._calculate(carry.row.key) for carry in iteration.carried}
        cases = max(array.shape[1] for array in (*outside.values(), *state.values()))
        columns, busy = np.arange(cases), np.ones(cases, bool)
        found: dict[str, Array] = {}
        for passes_left in reversed(range(iteration.passes)):
            step = copy.copy(self)
            step._values, step._formulas = outside | state, formulas
            step._iterated, step._last_year = {}, {}
            done = busy & step._evaluate(iteration.settled)[0] if passes_left else busy
            for key in iteration.reported if done.any() else ():
                value = step._quantity(key)
                into = found.setdefault(key, np.empty((len(value), cases)))
                into[:, columns[done]] = _some(value, done)
            busy = busy & ~done
            if not busy.any():
                break
            state = {carry.row.key: step._evaluate(carry.next) for carry in iteration.carried}
            if busy.mean() < _WORTH_NARROWING:
                outside, state = (
                    {key: _some(array, busy) for key, array in arrays.items()}
                    for arrays in (outside, state)
                )
                columns, busy = columns[busy], busy[busy]
        return found

    def _step_through(self, loop: tuple[str, ...]) -> None:
        """A balance that depends on last year's is filled in one year at a time."""
        outside = {key for member in loop for key in self._formula(member).keys} - set(loop)
        cases = max((self._quantity(key).shape[1] for key in outside), default=1)
        # Row 0 is the year before the first.
        rows = {member: np.empty((len(self.years) + 1, cases)) for member in loop}
        for values in rows.values():
            values[0] = 0
        steps = [self._step(self._formula(member), rows[member], rows) for member in loop]
        for now in range(len(self.years)):
            for step in steps:
                step(now)
        self._values |= {member: values[1:] for member, values in rows.items()}
        self._last_year |= {member: values[:-1] for member, values in rows.items()}

    def _step(self, expr: Expr, into: Array, rows: Mapping[str, Array]) -> Callable[[int], None]:
        if isinstance(expr, Call) and (apply := expr.in_place):
            left, right = (self._by_year(argument, rows) for argument in expr.arguments)
            return lambda now: apply(left(now), right(now), out=into[now + 1 : now + 2])
        value = self._by_year(expr, rows)
        return lambda now: np.copyto(into[now + 1 : now + 2], value(now))

    def _by_year(self, expr: Expr, rows: Mapping[str, Array]) -> Callable[[int], Array]:
        if rows.keys().isdisjoint(expr.keys):
            known = self._evaluate(expr)
            return (lambda now: known) if len(known) == 1 else lambda now: known[now : now + 1]
        if isinstance(expr, Ref):
            values = rows[expr.key][0 if isinstance(expr, Previous) else 1 :]
            return lambda now: values[now : now + 1]
        assert isinstance(expr, Call)
        apply, arguments = (
            expr.function.apply,
            [self._by_year(argument, rows) for argument in expr.arguments],
        )
        return lambda now: apply(*[argument(now) for argument in arguments])

    def _evaluate(self, expr: Expr) -> Array:
        if isinstance(expr, Call):
            return self._call(expr)
        if isinstance(expr, Literal):
            return np.array([[expr.value]], object if isinstance(expr.value, str) else float)
        assert isinstance(expr, Ref)
        value = self._quantity(expr.key)
        if isinstance(expr, Previous):
            if expr.key in self._last_year:
                return self._last_year[expr.key]
            return np.concatenate([np.zeros_like(value[:1]), value[:-1]])
        if isinstance(expr, Given):
            return self._given[expr.key] if expr.key in self._given else ~np.isnan(value)
        return np.equal(value, expr.position) if isinstance(expr, Chosen) else value

    def _call(self, call: Call) -> Array:
        function, arguments = call.function, call.arguments
        if self.cases >= _MANY and call.in_place is not None:
            return self._in_place(call)[0]
        if function is where:
            condition = self._evaluate(arguments[0])
            if condition.all():
                return self._evaluate(arguments[1])
            if not condition.any():
                return self._evaluate(arguments[2])
            return np.where(condition, self._evaluate(arguments[1]), self._evaluate(arguments[2]))
        if function is irr:
            arguments = arguments[:1]
        value: Array = function.apply(*map(self._evaluate, arguments))
        return value

    def _in_place(self, expr: Expr) -> tuple[Array, bool]:
        """A value, and whether nothing else holds it, so that the next step may write over it."""
        if not isinstance(expr, Call) or expr.in_place is None:
            return self._evaluate(expr), False
        (left, left_is_free), (right, right_is_free) = map(self._in_place, expr.arguments)
        compares = expr.function is larger or expr.function is smaller
        for free, is_free, other in ((left, left_is_free, right), (right, right_is_free, left)):
            fits = len(free) >= len(other) and free.shape[1] >= other.shape[1]
            # A single column may be all zeros, and then an operator has nothing to do.
            if is_free and fits and (other.shape[1] > 1 or compares or other.any()):
                return expr.in_place(left, right, out=free), True
        value = expr.function.apply(left, right)
        is_new = value is not left and value is not right and value.dtype == float
        return value, is_new or (
            left_is_free if value is left else right_is_free and value is right
        )


def _some(array: Array, cases: Array) -> Array:
    return array if array.shape[1] == 1 else array.compress(cases, axis=1)


def plain(value: Any) -> Any:
    """A NumPy number as Python's own, with None for "none" and no negative zero."""
    if isinstance(value, float):
        return float(value) + 0.0 if math.isfinite(value) else None
    return value
