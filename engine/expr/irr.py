"""The internal rate of return of many cash flows at once.

numpy-financial takes one case at a time and can return a meaningless root, hence this solver.
It works in x = ln(1 + rate), where ln(PV of inflows / PV of outflows) is nearly straight.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from engine.expr.nodes import Array
from engine.expr.roots import rates_of

_CENTRE = np.log(1.1)  # of several roots, the one nearest to this is taken
_REACH = 40.0
_FINE = 0.5
_PRECISION = 1e-13
# Fine near the centre, coarse far from it; the centre itself is a point.
_GRID = _CENTRE + 0.1 * np.sinh(np.linspace(-4.6, 4.6, 241))
_SMALL_PRODUCT = 200_000  # multiplications
_NEAR = 85  # points at either end that are left out at first


def internal_rate(flows: Array) -> Array:
    """One rate per column of flows; NaN where there is none above −100 %."""
    low = np.full(flows.shape[1], -_REACH)
    high = -low
    changes, first_sign = _sign_changes(flows)
    # Far above every root the NPV has the sign of the first flow.
    sign_above = first_sign
    rates = np.full(flows.shape[1], np.nan)
    solvable = changes == 1

    several = np.flatnonzero(changes > 1)
    if several.size:
        found, low[several], high[several], sign_above[several] = _bracket(flows[:, several])
        # Far from the centre the grid is coarse enough to step over a nearer pair of roots.
        found &= (changes[several] == 2) | (np.abs(low[several] - _CENTRE) < _FINE)
        solvable[several[found]] = True
        missed = several[~found]
        for column, roots in zip(missed, rates_of(flows[:, missed]), strict=True):
            if roots:
                rates[column] = min(roots, key=lambda rate: abs(np.log1p(rate) - _CENTRE))

    chosen: Any = slice(None) if solvable.all() else solvable
    root = _refine(flows[:, chosen] * sign_above[chosen], low[chosen], high[chosen])
    rates[chosen] = np.expm1(root)
    return rates[np.newaxis]


def _sign_changes(flows: Array) -> tuple[Array, Array]:
    changes = np.zeros(flows.shape[1], dtype=np.int16)
    all_signs = (flows > 0).view(np.int8) - (flows < 0).view(np.int8)
    later = all_signs[-1]
    for signs in all_signs[-2::-1]:
        changes += signs * later < 0
        later = signs + later * (signs == 0)
    return changes, later.astype(float)


def _bracket(flows: Array) -> Sequence[Array]:
    """The grid interval with a root that lies nearest the centre, and the NPV's sign above it."""
    bracket = _bracket_in(_GRID[_NEAR:-_NEAR], flows)
    if (further := ~bracket[0]).any():
        for near, far in zip(bracket, _bracket_in(_GRID, flows[:, further]), strict=True):
            near[further] = far
    return bracket


def _bracket_in(grid: Array, flows: Array) -> Sequence[Array]:
    discount = np.exp(-np.outer(grid, np.arange(len(flows))))
    # In pieces, as a larger product wakes OpenBLAS's threads, which then spin on every core.
    pieces = np.array_split(flows, 1 + flows.size * len(grid) // _SMALL_PRODUCT, axis=1)
    npv = np.concatenate([discount @ piece for piece in pieces], axis=1)
    positive = npv > 0
    crosses = positive[:-1] != positive[1:]
    middle = len(grid) // 2
    above = middle + crosses[middle:].argmax(axis=0)
    below = middle - 1 - crosses[middle - 1 :: -1].argmax(axis=0)
    columns = np.arange(flows.shape[1])

    def distance(interval: Array) -> Array:
        left, right = npv[interval, columns], npv[interval + 1, columns]
        root = grid[interval] + np.diff(grid)[interval] * left / (left - right)
        return np.where(crosses[interval, columns], np.abs(root - _CENTRE), np.inf)

    with np.errstate(all="ignore"):
        nearest = np.where(distance(above) <= distance(below), above, below)
    sign_above = np.where(positive[nearest + 1, columns], 1.0, -1.0)
    return crosses[nearest, columns], grid[nearest], grid[nearest + 1], sign_above


def _refine(flows: Array, low: Array, high: Array) -> Array:
    """Newton's method kept inside a bracket, for flows whose NPV rises through the root."""
    parts = [_to_last_flow(np.maximum(flows, 0)), _to_last_flow(np.maximum(-flows, 0))]
    root = np.clip(_CENTRE, low, high)
    active = np.arange(flows.shape[1])
    with np.errstate(all="ignore"):
        for _ in range(200):
            x = root[active]
            excess, slope = _log_ratio(parts, x)
            # Only a very low rate overflows, so NaN counts as "below the root".
            low, high = np.where(excess > 0, low, x), np.where(excess > 0, x, high)
            step = excess / slope
            inside = (x - step >= low) & (x - step <= high)
            root[active] = np.where(inside, x - step, (low + high) / 2)
            # Newton's error is about the square of its last step.
            busy = np.where(inside, step * step, high - low) > _PRECISION
            if not busy.any():
                break
            if not busy.all():
                active, low, high = active[busy], low[busy], high[busy]
                parts = [part.compress(busy, axis=1) for part in parts]
    return np.asarray(root)


def _to_last_flow(flows: Array) -> Array:
    """Outflows mostly end with the investment."""
    return flows[: len(flows) - flows[::-1].any(axis=1).argmax()]


def _log_ratio(parts: Sequence[Array], x: Array) -> tuple[Array, Array]:
    """ln(PV of inflows / PV of outflows) and its slope."""
    discount = np.exp(-x)
    (inflow, inflow_lag), (outflow, outflow_lag) = (
        _value_and_lag(part, discount) for part in parts
    )
    return np.log(inflow / outflow), outflow_lag - inflow_lag


def _value_and_lag(flows: Array, discount: Array) -> tuple[Array, Array]:
    """By Horner's rule."""
    value, derivative = flows[-1].copy(), np.zeros(flows.shape[1])
    for flow in flows[-2::-1]:
        derivative *= discount
        derivative += value
        value *= discount
        value += flow
    return value, discount * derivative / value
