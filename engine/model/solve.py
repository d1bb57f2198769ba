"""Finds the value of an unknown that makes a figure zero, from the model's own rows.

Where the figure is linear in the unknown, that is its value at zero over its slope. Otherwise
that is the first estimate, and secant steps repeat the rows in between. On piecewise linear rows
they are exact once two trials lie on the last piece. A pass may carry whole lines along as well:
a stand-in that breaks a circle, and takes last pass's value of the line that it stands for.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from engine.expr.functions import absolute, add_up, both, either, larger, smaller, total, where
from engine.expr.nodes import Expr, Ref, as_expr
from engine.expr.simplify import ONE, ZERO, is_zero, simplified, substitute
from engine.model.inlining import inlined
from engine.model.iteration import Carried, Iteration, Watched
from engine.model.quantities import (
    Constant,
    Figure,
    Line,
    Quantity,
    depending_on,
    needed_for,
    thousand,
)
from engine.model.slope import Slope, slope_of
from engine.model.specialise import Folded
from engine.model.units import MONEY, Unit
from engine.model.variant import Changes, of, variant
from engine.wording import _

PASSES = 11
FURTHER_PASSES_IF_FLAT = 4  # each year's threshold is one more kink
PASSES_WITH_A_CIRCLE = 18
# In a circle the slope rises and falls steeply, and stand-ins lag, so a secant can mislead.
least_slope = Constant("least_slope", "Least slope, as a share of the one before", 0.7)
most_slope = Constant("most_slope", "Largest slope, as a multiple of the first", 8)


class Circle(NamedTuple):
    """How the model's circular dependence is broken, if it has one."""

    stand_ins: Mapping[Line, Line] = {}  # each with the line that it should equal
    held: Sequence[Ref] = ()  # the rows that a first estimate leaves as they are


class Flat(NamedTuple):
    """The figure does not respond below `up_to`, and responds in full from `start` on."""

    up_to: Expr
    start: Expr


class Unknown(NamedTuple):
    figure: Quantity  # gives the key, the label and the unit
    whose: str
    changes: Callable[[Expr], Changes]  # what a value of it does to the model
    slope_unit: Unit
    never_negative: bool = False
    flat: Flat | None = None
    most: Expr | None = None
    rough_slope: Expr | None = None  # where the rows' own formulas would mislead


class Solution(NamedTuple):
    value: Expr
    is_needed: Expr  # false if the figure is positive at the least value allowed
    workings: list[Quantity]
    changes: Changes  # put the model at the solution
    iteration: Iteration | None = None
    remains: Expr = ZERO
    is_out_of_reach: Expr = ZERO  # the figure is negative at the largest value allowed


def last_value(key: str, stand_in: str) -> Ref:
    """A stand-in as the last pass has it."""
    return Ref(f"{key}_{stand_in}_carried")


def solve(
    base: Sequence[Quantity], unknown: Unknown, target: Ref, negligible: Expr, circle: Circle
) -> Solution:
    """The target has to rise with the unknown. Up to `negligible` it counts as zero."""
    key, label, unit = unknown.figure.key, unknown.figure.label, unknown.figure.unit
    trial = Figure(f"{key}_trial", "Trial value", unit, strong=True)
    no_stand_ins: Changes = dict.fromkeys(circle.stand_ins, 0)
    changes = unknown.changes(trial)
    without = {
        ref: substitute(as_expr(change), {trial.key: ZERO}) for ref, change in changes.items()
    }
    at_zero = variant(base, key, {**without, **no_stand_ins}, [target])
    step = _pass(base, key, changes, [trial], [target], circle)
    held = {name for ref in circle.held for name in step.copies(ref).keys}
    slope = slope_of(step.copies(target), trial, step.moving, held, unknown.slope_unit)
    if unknown.rough_slope is not None:
        slope = Slope(unknown.rough_slope, [], is_exact=False)
    value_at_zero = at_zero(target)
    rows = [*(at_zero.rows | {row.key: row for row in step.fixed}).values(), *slope.rows]
    workings = [of(unknown.whose, row) for row in rows]
    at_solution = {**unknown.changes(unknown.figure), **step.stand_ins}
    if slope.is_exact and not circle.stand_ins:
        is_needed = value_at_zero <= negligible if unknown.never_negative else ONE
        return Solution(-value_at_zero / slope.value, is_needed, workings, at_solution)

    floor = unknown.flat.up_to if unknown.flat else ZERO if unknown.never_negative else None
    start = unknown.flat.start if unknown.flat else ZERO
    estimate = Figure(
        f"{key}_estimate",
        _("First estimate, by the closed formula ({whose})", whose=unknown.whose),
        unit,
        where(slope.value > 0, -value_at_zero / slope.value, 0),
    )

    def capped(value: Expr) -> Expr:
        return value if unknown.most is None else smaller(unknown.most, value)

    first = capped(estimate if floor is None else where(estimate < 0, floor, _sum(start, estimate)))
    remains = step.copies(target)
    last_trial, last_remains, last_slope = (
        Figure(f"{key}_last_{name}", "Value of the step before", its_unit, value)
        for name, its_unit, value in (
            ("trial", unit, start),
            ("remains", MONEY, value_at_zero),
            ("slope", unknown.slope_unit, slope.value),
        )
    )
    precision = negligible / thousand
    # A circle closes in gradually, and near the end a secant would be mostly rounding.
    noise_below = thousand * negligible if circle.held else precision
    is_noise = either(trial.equals(last_trial), absolute(last_remains) <= noise_below)
    secant = Figure(
        f"{key}_secant",
        "Slope between the last two trials",
        unknown.slope_unit,
        where(is_noise, 0, (remains - last_remains) / (trial - last_trial)),
    )
    bounded = smaller(most_slope * slope.value, larger(least_slope * last_slope, secant))
    used = Figure(
        f"{key}_slope",
        "Slope used",
        unknown.slope_unit,
        where(secant > 0, bounded if circle.held else secant, last_slope),
    )
    stays = either(absolute(remains) <= precision, used <= 0)
    corrected = capped(trial - remains / used)
    next_trial = where(stays, trial, corrected if floor is None else larger(floor, corrected))
    is_needed = ONE if floor is None else either(trial > floor, remains <= negligible)
    at_rest = absolute(remains) <= precision
    if floor is not None:
        at_rest = either(at_rest, both(trial <= floor, remains > 0))
    at_most = ZERO if unknown.most is None else trial >= unknown.most
    is_out_of_reach = simplified(both, at_most, remains < -negligible)
    at_rest = simplified(either, at_rest, is_out_of_reach)
    assert isinstance(remains, Ref)
    passes = PASSES_WITH_A_CIRCLE if circle.held else PASSES
    iteration = Iteration(
        label,
        _("{whose}, step", whose=unknown.whose),
        [
            Carried(trial.redefined(first), next_trial),
            Carried(last_trial, trial),
            Carried(last_remains, remains),
            Carried(last_slope, used),
            *step.carried,
        ],
        [*step.body, secant, used],
        passes + FURTHER_PASSES_IF_FLAT * bool(unknown.flat),
        simplified(both, at_rest, step.drift <= precision if step.carried else ONE),
        [trial, remains, *step.reported],
        [
            Watched(trial, _("Once a trial leaves nothing, the later steps keep it")),
            Watched(
                Figure(remains.key, "What it leaves", MONEY),
                _("The NPV at that trial, less the NPV that it aims at"),
            ),
        ],
    )
    left = _sum(absolute(remains), step.drift)
    return Solution(
        trial, is_needed, [*workings, estimate], at_solution, iteration, left, is_out_of_reach
    )


def settle(
    base: Sequence[Quantity], key: str, title: str, negligible: Expr, circle: Circle
) -> Solution:
    """Repeats the circle until each stand-in equals its line; `changes` has their last values."""
    step = _pass(base, key, {}, [], [], circle)
    iteration = _until_settled(step, title, _("step"), negligible)
    return Solution(ZERO, ONE, step.fixed, step.stand_ins, iteration, step.drift)


class _Pass(NamedTuple):
    copies: Folded
    fixed: list[Quantity]  # copies that are the same in every pass
    moving: list[Quantity]
    body: list[Quantity]  # the moving rows in short, and the drift
    carried: list[Carried]
    stand_ins: dict[Ref, Expr]
    drift: Expr  # how far the stand-ins are off
    reported: list[Ref]


def _pass(
    base: Sequence[Quantity],
    key: str,
    changes: Changes,
    unknowns: Sequence[Ref],
    wanted: Sequence[Ref],
    circle: Circle,
) -> _Pass:
    own = {
        stand_in: stand_in.redefined(ZERO, last_value(key, stand_in.key).key)
        for stand_in in circle.stand_ins
    }
    stand_ins: dict[Ref, Expr] = {stand_in: Ref(row.key) for stand_in, row in own.items()}
    wanted = [*wanted, *circle.stand_ins.values()]
    copies = variant(base, key, {**changes, **stand_ins}, wanted)
    moves = depending_on([ref.key for ref in [*unknowns, *own.values()]], [*copies.rows.values()])
    names = {name: Ref(f"{name}_tried") for name in moves}
    fixed = [row for name, row in copies.rows.items() if name not in moves]
    moving = [
        row.rewritten(lambda expr: substitute(expr, names), f"{name}_tried")
        for name, row in copies.rows.items()
        if name in moves
    ]
    copies = Folded({}, {name: substitute(expr, names) for name, expr in copies.known.items()})
    carried = [Carried(own[stand_in], copies(line)) for stand_in, line in circle.stand_ins.items()]
    offsets = [
        Line(f"{row.key}_off", "Change since the step before", row.unit, absolute(line - row))
        for row, line in carried
    ]
    drifts = [
        Figure(f"{offset.key}_in_all", "Change in all years", offset.unit, total(offset))
        for offset in offsets
    ]
    kept = {name for ref in wanted for name in copies(ref).keys}
    body = [*inlined(needed_for(kept, moving), kept), *offsets, *drifts]
    drift = add_up(drifts) if drifts else ZERO
    return _Pass(copies, fixed, moving, body, carried, stand_ins, drift, [*own.values(), *drifts])


def _sum(left: Expr, right: Expr) -> Expr:
    return right if is_zero(left) else left if is_zero(right) else left + right


def value_under(
    base: Sequence[Quantity],
    figure: Quantity,
    changes: Changes,
    wanted: Ref,
    negligible: Expr,
    circle: Circle,
) -> Solution:
    """What `wanted` comes to under these changes, with the circle settled anew.

    `figure` gives the key and the label.
    """
    step = _pass(base, figure.key, changes, [], [wanted], circle)
    value, workings = step.copies(wanted), [of(figure.label, row) for row in step.fixed]
    if not circle.stand_ins:
        return Solution(value, ONE, workings, changes)
    assert isinstance(value, Ref)
    whose = _("{whose}, step", whose=figure.label)
    iteration = _until_settled(step, figure.label, whose, negligible, value)
    return Solution(value, ONE, workings, changes, iteration, step.drift)


def _until_settled(
    step: _Pass, title: str, whose: str, negligible: Expr, *wanted: Ref
) -> Iteration:
    is_settled = step.drift <= negligible / thousand
    reported = [*wanted, *step.reported]
    meaning = _("How far the interest and depreciation still differ from the step before")
    watched = [Watched(row, meaning) for row in step.body if row.key in step.drift.keys]
    return Iteration(
        title, whose, step.carried, step.body, PASSES_WITH_A_CIRCLE, is_settled, reported, watched
    )
