"""How much of the change from one case to another each input explains."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import Any

import numpy as np

from engine.analysis.base_case import loan_outcomes
from engine.analysis.differences import OF_A_SCHEME, Entry, entries_of, is_solved, own_lines_of
from engine.analysis.input_groups import group_of, groups_of
from engine.analysis.table import Column, Table, column_for
from engine.cases import methods
from engine.cases.batch import figures_of
from engine.cases.case import Case, OwnLine
from engine.cases.methods import INPUTS
from engine.cases.result import Result, valid_case
from engine.cases.values import same
from engine.cashflow import results
from engine.cashflow.inputs import aid, ecn, support
from engine.cashflow.method import CASH_FLOW
from engine.cashflow.schemes import support_scheme
from engine.expr.nodes import Array
from engine.model.model import Method
from engine.model.quantities import Outcome
from engine.wording import Joined, _

Step = tuple[str, ...]  # the keys that change together
State = dict[str, Any]  # inputs and own lines
_NO_EFFECT = 1e-11
_LEFT_ASIDE = {
    declared.key
    for declared in (
        methods.language,
        methods.live_choices,
        methods.scenario,
        aid.counterfactual,
        *support.ADVICE,
    )
}
NONE_AS_ZERO = _("Where there is no break-even tariff, it counts as 0.")
JUMP = "jump"  # the key of the line for a tariff that comes to be needed, or no longer is
_LEAST_JUMP = 1e-3  # per MWh; less is what two solves leave
_STARTS = _("Jump: the market no longer pays")
_ENDS = _("Jump: the market now pays")
_RESIZED = _("A sculpted loan is sized anew at each step. The gearing shows by how much.")


def bridged(a: Result, b: Result) -> list[Outcome]:
    """With a label that suits both products."""
    of_a, of_b = (
        {outcome.key: outcome for outcome in valid_case(side).outcomes()} for side in (a, b)
    )
    method = valid_case(a).method
    keys = [outcome.key for outcome in method.headline]
    keys += [results.break_even_tariff.key] if method is CASH_FLOW else []
    for outcome in (results.break_even_grant, results.funding_gap):
        keys += (
            [outcome.key] if all(outcome.key in valid_case(side).model for side in (a, b)) else []
        )
    if method is CASH_FLOW:
        keys.append(results.tariff.key)
        is_sculpted = any(loan_outcomes(valid_case(side)) for side in (a, b))
        keys += [results.gearing.key] * is_sculpted
    return [
        of_b[key] if of_a[key].label == of_b[key].label else of_b[key].labelled(_("Levelized cost"))
        for key in keys
    ]


def is_at_cost_price(result: Result) -> bool:
    return bool(result.inputs.get(support.tariff_is.key) == support.COST_PRICE)


def _jump(before: State, after: State, effect: float) -> float:
    """Of a break-even tariff that comes or goes: the part that is no change in the cost price.

    A sliding premium pays nothing below the market price, so its tariff leaps there from 0.
    """
    at_cost = {support.tariff_is.key: support.COST_PRICE, ecn.feed_in_tariff.key: None}
    at_cost[aid.grant_is.key] = None
    cases = [_case_of(state | at_cost) for state in (before, after)]
    then, now = figures_of(cases, [results.tariff.key])[:, 0]
    jump = float(np.nan_to_num(effect - (now - then)))
    return jump if abs(jump) > _LEAST_JUMP else 0.0


def _state_of(result: Result) -> State:
    """The inputs given, with each subtotal in place of its parts and the scenario filled in."""
    valid = valid_case(result)
    needs = valid.model.needs
    wholes = [key for key in valid.model.inputs if len(needs[key]) > 1]
    parts = {
        key
        for key in valid.model.upstream(wholes)
        if key in valid.model.inputs and valid.model.inputs[key].adds_rows
    }
    aside = parts | _LEFT_ASIDE | ({ecn.feed_in_tariff.key} if is_solved(result) else set())
    if results.break_even_grant.key in valid.model:
        aside.add(ecn.cash_subsidy.key)
    keys = [key for key in [*valid.given, *wholes] if key in INPUTS and key not in aside]
    return {key: result.inputs[key] for key in keys if key in result.inputs} | own_lines_of(result)


def _case_of(state: State) -> Case:
    lines = [values for values in state.values() if isinstance(values, OwnLine)]
    inputs = {key: value for key, value in state.items() if key in INPUTS and value is not None}
    return replace(Case(inputs), own_lines=lines)


def _steps(changed: Sequence[str]) -> list[Step]:
    """A tariff means another thing under another scheme, or once solved: those change as one."""
    joint: Step = ()
    if support_scheme.key in changed:
        joint = tuple(key for key in changed if key in OF_A_SCHEME)
    elif support.tariff_is.key in changed:
        joint = tuple(
            key for key in changed if key in (support.tariff_is.key, ecn.feed_in_tariff.key)
        )
    return [(key,) for key in changed if key not in joint] + [joint] * bool(joint)


def _untangled(
    steps: list[Step], levels_of: Callable[[list[Step]], Array]
) -> tuple[list[Step], Array]:
    """Some inputs are only valid together, such as a longer life and longer yearly rows.

    They move next to each other, so that the inputs between them keep an effect of their own.
    """
    levels, at = levels_of(steps), 0
    while at < len(steps):
        is_invalid = np.isnan(levels[:, 0]).tolist()
        end = next((later for later in range(at, len(steps)) if not is_invalid[later]), at)
        if end - at > 1:
            waits = [*steps[:at], *steps[at + 1 : end], steps[at], *steps[end:]]
            joins = [*steps[: at + 1], steps[end], *steps[at + 1 : end], *steps[end + 1 :]]
            tried = ((order, levels_of(order)) for order in (waits, joins))
            order, found = min(tried, key=lambda run: np.isnan(run[1][:, 0]).sum())
            if np.isnan(found[:, 0]).sum() < sum(is_invalid):
                steps, levels = order, found
                continue
        at = end + 1
    return steps, levels


def _value(entries: Mapping[str, Entry], key: str) -> object:
    return entries[key].value if key in entries else None


def bridge(a: Result, b: Result) -> Table:
    outcomes = bridged(a, b)
    keys = [outcome.key for outcome in outcomes]
    note = _(
        "The inputs change from A to B one at a time, in the order shown. The steps sum exactly to "
        "the change; where inputs interact, the later one gets the joint effect."
    )
    columns = [Column("keys", ""), Column("step", _("Step")), *map(column_for, outcomes)]
    table = Table("bridge", _("What explains the change"), columns, [note])
    start, end = _state_of(a), _state_of(b)
    of_a, of_b = entries_of(a), entries_of(b)
    entries = of_a | of_b
    inputs = [key for key in dict.fromkeys([*INPUTS, *entries]) if key in start or key in end]
    changed = [key for key in inputs if not same(_value(of_a, key), _value(of_b, key), 0)]
    # What is equal on both sides is pinned, so that it does not follow another input's step.
    start |= {key: a.inputs[key] for key in inputs if key not in changed and key in INPUTS}

    def states_of(order: list[Step]) -> list[State]:
        changes = ({key: end.get(key) for key in step} for step in order)
        return list(accumulate(changes, dict.__or__, initial=start))[1:]

    def levels_of(order: list[Step]) -> Array:
        levels = figures_of([_case_of(state) for state in states_of(order)], keys)
        levels[-1:] = np.array([b.results[key] for key in keys], float)
        return levels

    steps, levels = _untangled(_steps(changed), levels_of)
    first, last = ([side.results[key] for key in keys] for side in (a, b))
    lacking = [sum(side is None for side in pair) for pair in zip(first, last, strict=True)]
    table.notes += [_RESIZED] * (results.gearing.key in keys)
    table.add([], _("A: {name}", name=a.name), *first)
    level, state_before, pending = np.array(first, float), start, list[str]()
    for step, state, reached in zip(steps, states_of(steps), levels, strict=True):
        pending += step
        if np.isnan(reached[0]):
            continue
        effects = np.nan_to_num(reached) - np.nan_to_num(level)
        effects[np.equal(lacking, 2)] = np.nan
        if np.nanmax(np.abs(effects)) > _NO_EFFECT:
            label: str = Joined(" + ", (entries[key].label for key in pending))
            if support_scheme.key in pending:
                label = _("Support scheme, with its tariff and terms")
            jumps = _jumps(keys, effects, np.isnan(level) != np.isnan(reached), state_before, state)
            table.add(pending, label, *(effects - jumps))
            if np.nan_to_num(jumps).any():
                table.add([JUMP], _STARTS if np.nansum(jumps) > 0 else _ENDS, *jumps)
            level = reached
        state_before, pending = state, []
    table.add([], _("B: {name}", name=b.name), *last)
    hidden = {key for key, count in zip(keys, lacking, strict=True) if count == 2}
    if not (is_at_cost_price(a) or is_at_cost_price(b)):
        hidden.add(results.tariff.key)  # it is then the break-even tariff, or an input
    if any(count == 1 and key not in hidden for key, count in zip(keys, lacking, strict=True)):
        table.notes.append(NONE_AS_ZERO)
    table.columns = [
        column._replace(label="") if column.key in hidden else column for column in columns
    ]
    return table


def _jumps(
    keys: Sequence[str], effects: Array, comes_or_goes: Array, before: State, after: State
) -> Array:
    """For each result. A solved tariff is the break-even tariff, and jumps with it."""
    jumps, even = 0.0 * effects, results.break_even_tariff.key
    is_same_scheme = before.get(support_scheme.key) == after.get(support_scheme.key)
    if even in keys and comes_or_goes[keys.index(even)] and is_same_scheme:
        jumps[keys.index(even)] += _jump(before, after, effects[keys.index(even)])
        if all(state.get(support.tariff_is.key) == support.SOLVED for state in (before, after)):
            jumps[keys.index(results.tariff.key)] = jumps[keys.index(even)]
    return np.asarray(jumps + 0.0)


def causes_of(method: Method) -> dict[str, str]:
    """The groups of inputs and the jump, each label by its key."""
    jump = {JUMP: _("Jump to or from none needed")} if method is CASH_FLOW else {}
    return groups_of(method) | jump


def by_group(steps: Table, a: Result) -> Table:
    """The steps of a bridge added up. One of several inputs goes by the first of them."""
    method, outcomes = valid_case(a).method, steps.columns[2:]
    columns = [Column("key", ""), Column("group", _("Group of inputs")), *outcomes]
    table = Table("groups", _("The same, by group of inputs"), columns)
    groups: dict[str, list[dict[str, Any]]] = {}
    for row in steps.rows[1:-1]:
        key = support_scheme.key if support_scheme.key in row["keys"] else row["keys"][0]
        groups.setdefault(JUMP if key == JUMP else group_of(key, method), []).append(row)
    for group, label in causes_of(method).items():
        if rows := groups.get(group):
            sums = (
                np.array([row[outcome.key] for row in rows], float).sum() for outcome in outcomes
            )
            table.add(group, label, *sums)
    return table
