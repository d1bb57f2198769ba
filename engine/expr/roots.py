"""Every rate of return of a cash flow that changes sign several times."""

import numpy as np

from engine.expr.nodes import Array

_WORTH_ARRAYS = 30  # flows; fewer are quicker one by one
_MOST_CHANGES = 6  # of sign; the work grows with the square
_REACH = 6.0  # of ln(1 + rate); a hundred years of it still fit in a float
_STEPS = 60


def all_rates(flows: Array) -> list[float]:
    """Every rate above −100 % at which one cash flow has an NPV of zero, in rising order."""
    growth = np.roots(flows)
    real = growth[(np.abs(growth.imag) <= 1e-9 * np.abs(growth)) & (growth.real > 0)].real
    return sorted(float(root) - 1 for root in real)


def rates_of(flows: Array) -> list[list[float]]:
    """What `all_rates` gives for each column, whose eigenvalues take twenty times as long."""
    found: list[list[float] | None] = [None] * flows.shape[1]
    if len(found) >= _WORTH_ARRAYS:
        changes = _changes_of_sign(flows).sum(axis=0)
        columns = np.flatnonzero(changes <= _MOST_CHANGES)
        with np.errstate(all="ignore"):
            roots, is_complete = _roots(flows[:, columns])
        rates = np.expm1(roots[:, is_complete]).T.tolist()
        for column, own in zip(columns[is_complete].tolist(), rates, strict=True):
            found[column] = [rate for rate in own if rate > -1]  # not NaN
    return [all_rates(flows[:, at]) if rates is None else rates for at, rates in enumerate(found)]


def _changes_of_sign(flows: Array) -> Array:
    """The years whose flow has another sign than the last one before it that is not zero."""
    years = np.arange(len(flows))[:, np.newaxis]
    latest = np.maximum.accumulate(np.where(flows != 0, years, 0), axis=0)
    signs = np.take_along_axis(np.sign(flows), latest, axis=0)
    return np.concatenate([np.zeros_like(flows[:1], bool), signs[1:] * signs[:-1] < 0])


def _roots(flows: Array) -> tuple[Array, Array]:
    """The roots in x of Σ flow × exp(−year × x), rising, among NaNs; and whether that is all.

    As in the proof of Descartes' rule: times exp(m × x), where the flow changes sign at m, the
    sum has a slope with one change less. Between two roots of that slope lies at most one root.
    """
    count, changes = flows.shape[1], _changes_of_sign(flows)
    busy = np.flatnonzero(changes.any(axis=0))
    if not busy.size:
        return np.empty((0, count)), np.ones(count, bool)
    flows, years = flows[:, busy], np.arange(len(flows))[:, np.newaxis]
    turns, is_sure = _roots(flows * (changes[:, busy].argmax(axis=0) - 0.5 - years))
    edge = np.full((1, busy.size), _REACH)
    bounds = np.fmax.accumulate(np.concatenate([-edge, turns, edge]))
    terms = [flows * np.exp(-years * bound) for bound in bounds]
    values = np.array([term.sum(axis=0) / np.abs(term).sum(axis=0) for term in terms])
    # No root may lie beyond the edges, nor so near a turn that rounding decides.
    first = np.take_along_axis(flows, (flows != 0).argmax(axis=0)[np.newaxis], 0)
    last = np.take_along_axis(flows[::-1], (flows[::-1] != 0).argmax(axis=0)[np.newaxis], 0)
    is_sure &= (values[-1] * first[0] > 0) & (values[0] * last[0] > 0)
    is_sure &= (np.abs(values) > 1e-9).all(axis=0)

    gap, column = np.nonzero(values[:-1] * values[1:] < 0)
    rising = flows[:, column] * np.sign(values[gap + 1, column])
    roots, is_complete = np.full((len(bounds) - 1, count), np.nan), np.ones(count, bool)
    roots[gap, busy[column]] = _between(rising, bounds[gap, column], bounds[gap + 1, column])
    is_complete[busy] = is_sure
    return roots, is_complete


def _between(flows: Array, low: Array, high: Array) -> Array:
    """Newton's method on ln(inflows / outflows), which rises through 0 between the bounds."""
    years = np.arange(float(len(flows)))
    root, active = (
        np.clip(0.0, low + (high - low) / 8, high - (high - low) / 8),
        np.arange(len(low)),
    )
    for _step in range(_STEPS):
        x = root[active]
        terms = flows * np.exp(np.multiply.outer(-years, x))
        inflows = np.maximum(terms, 0)
        outflows = inflows - terms
        gained, spent = inflows.sum(axis=0), outflows.sum(axis=0)
        excess = np.log(gained / spent)
        slope = (
            np.einsum("t,tc", years, outflows) / spent - np.einsum("t,tc", years, inflows) / gained
        )
        low, high = np.where(excess > 0, low, x), np.where(excess > 0, x, high)
        guess = x - excess / slope
        root[active] = np.where((guess >= low) & (guess <= high), guess, (low + high) / 2)
        busy = np.abs(root[active] - x) > 1e-9
        if not busy.any():
            break
        active, low, high, flows = active[busy], low[busy], high[busy], flows[:, busy]
    return np.asarray(root)
