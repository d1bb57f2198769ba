"""The price, operating cost, investment and utilisation at which a project just meets a criterion.

After Table 2 of Pumprla, Čulík and Vrtek. Each lever scales some inputs by one factor.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from engine.analysis.table import Column, Table, held_fixed
from engine.cases import methods
from engine.cases.batch import breaks_a_rule, input_arrays, varied
from engine.cases.validate import ValidCase
from engine.cashflow import equity, operation, results
from engine.cashflow.inputs import ecn, options
from engine.expr.nodes import Array
from engine.model.inputs import Input
from engine.model.quantities import hours_per_year
from engine.model.units import MONEY, PER_KW, PER_MWH, SHARE, Unit

CRITERIA = ("npv", "static_payback", "discounted_payback")
_POWERS = 2.0 ** np.arange(1, 11)
_FACTORS = np.concatenate([-_POWERS[::-3], [-1, 0, 0.125], np.arange(0.25, 2, 0.25), _POWERS])
_SECTIONS = np.linspace(0, 1, 9)


class _Lever(NamedTuple):
    key: str
    label: str
    unit: Unit
    inputs: Mapping[Input, Array]  # at a factor of 1
    is_zero: bool  # the case has none of it, so the inputs are a stand-in to scale

    def at(self, factors: Array) -> dict[str, Array]:
        # Only a market price may change its sign.
        factors = factors if self.key == "price" else np.maximum(factors, 0)
        return {
            declared.key: np.clip(base * factors, *declared.valid)
            for declared, base in self.inputs.items()
        }


def critical_values(valid: ValidCase) -> Table:
    life = int(varied(valid, {})[ecn.economic_life.key].item())
    target = int(valid.setting(methods.payback_target))
    years = min(target, life)
    levers = _levers(valid)
    factors = _solve(valid, levers, years)
    out = "out of reach"
    table = Table(
        "critical_values",
        "Critical values",
        [
            Column("key", ""),
            Column("quantity", "Quantity"),
            Column("present", "Now", None),
            Column("npv", "For an NPV of zero", None, out),
            Column("static_payback", f"For a static payback of {years} years", None, out),
            Column("discounted_payback", f"For a discounted payback of {years} years", None, out),
            Column("inputs", ""),
        ],
        [
            "Each value meets its criterion with all else unchanged. Out of reach: no valid "
            "value does, as when a cost would have to be negative."
        ],
    )
    table.notes += held_fixed(valid)
    if target > life:
        table.notes.append(
            f"The payback period of {target} years is longer than the life, so the life is used."
        )
    for lever, found in zip(levers, factors, strict=True):
        shown = _shown(valid, lever, np.nan_to_num(np.array([not lever.is_zero, *found], float)))
        changes = {
            criterion: None if np.isnan(factor) else _as_inputs(lever, factor)
            for criterion, factor in zip(CRITERIA, found, strict=True)
        }
        table.add(
            lever.key,
            lever.label,
            shown[0],
            *np.where(np.isnan(found), np.nan, shown[1:]),
            changes,
            unit=lever.unit,
        )
    return table


def _levers(valid: ValidCase) -> list[_Lever]:
    base, arrays = varied(valid, {}), input_arrays([valid])

    def lever(key: str, label: str, unit: Unit, inputs: Sequence[Input]) -> _Lever:
        present = {
            each: arrays[each.key] if each.key in valid.model.yearly else base[each.key]
            for each in inputs
            if base[each.key].any()
        }
        # A price of the investment over 10,000 hours is of the right size in any currency.
        size = base[ecn.investment.key] / (1e4 if unit is PER_MWH else 30)
        stand_in = size + 0 * np.nan_to_num(arrays[inputs[0].key])
        return _Lever(key, label, unit, present or {inputs[0]: stand_in}, not present)

    # A gate fee is income; scaling it with the costs could turn the lever the wrong way.
    costs = [
        each
        for each in (ecn.fixed_om, ecn.variable_om, options.fuel_cost)
        if base[each.key].min() >= 0
    ]
    levers = [
        lever("price", "Market price, mean", PER_MWH, [ecn.market_price]),
        lever(
            "operating_cost",
            "Maintenance and fuel, yearly mean",
            MONEY,
            costs,
        ),
        lever("investment", "Investment costs", PER_KW, [ecn.investment]),
        lever("utilisation", "Capacity utilisation, mean", SHARE, [ecn.full_load_hours]),
    ]
    if ecn.feed_in_tariff.key in valid.model and base[ecn.feed_in_tariff.key].any():
        levers.insert(1, lever("tariff", "Feed-in tariff", PER_MWH, [ecn.feed_in_tariff]))
    return levers


def _margins(valid: ValidCase, levers: Sequence[_Lever], factors: Array, years: int) -> Array:
    """By lever, criterion and factor: how far the criterion is met, in units of rounding."""
    arrays, width = input_arrays([valid]), factors[0].size
    changes = {}
    for position, lever in enumerate(levers):
        for key, values in lever.at(factors[position].ravel()).items():
            changes[key] = np.repeat(arrays[key], factors.size, axis=1)
            changes[key][:, position * width : (position + 1) * width] = values
    evaluation = varied(valid, changes)
    # A payback counts only if the cumulative flow stays up afterwards.
    paybacks = [
        evaluation[line.key][years:].min(axis=0)
        for line in (equity.cumulative, equity.cumulative_discounted)
    ]
    margins = np.array([evaluation.per_case(results.equity_npv.key), *paybacks])
    margins = np.where(
        breaks_a_rule(evaluation), np.nan, margins / evaluation[equity.negligible.key]
    )
    by_lever = margins.reshape(len(CRITERIA), *factors.shape)
    return np.stack(
        [by_lever[criterion, :, criterion] for criterion in range(len(CRITERIA))], axis=1
    )


def _solve(valid: ValidCase, levers: Sequence[_Lever], years: int) -> Array:
    """Narrows in on the change of sign nearest the present value; NaN where there is none."""
    factors = np.tile(_FACTORS, (len(levers), len(CRITERIA), 1))
    found = np.full(factors.shape[:2], np.nan)
    for _ in range(20):
        margins = _margins(valid, levers, factors, years)
        left, right = margins[..., :-1], margins[..., 1:]
        crosses = ((left < 0) & (right >= 0)) | ((left >= 0) & (right < 0))
        nearest = np.where(
            crosses, np.abs(factors[..., :-1] + factors[..., 1:] - 2), np.inf
        ).argmin(axis=2)[..., np.newaxis]
        low, high, at_low, at_high = (
            np.take_along_axis(each, nearest + side, axis=2)
            for each in (factors, margins)
            for side in (0, 1)
        )
        exists = crosses.any(axis=2)
        best = np.where(np.abs(at_low) < np.abs(at_high), low, high)[..., 0]
        settled = (
            exists & np.isnan(found) & (np.minimum(np.abs(at_low), np.abs(at_high))[..., 0] < 0.01)
        )
        found[settled] = best[settled]
        if not (exists & np.isnan(found)).any():
            break
        # The margin is piecewise linear, so the secant point is exact once no kink is left.
        with np.errstate(all="ignore"):
            secant = np.clip(np.nan_to_num(at_low / (at_low - at_high)), 0, 1)
        shares = np.sort(
            np.concatenate(
                [np.broadcast_to(_SECTIONS, (*found.shape, len(_SECTIONS))), secant], axis=2
            )
        )
        factors = low * (1 - shares) + high * shares
    return found


def _shown(valid: ValidCase, lever: _Lever, factors: Array) -> Array:
    changes = lever.at(factors)
    evaluation = varied(valid, changes)
    life = evaluation[ecn.economic_life.key].item()
    if lever.key == "price":
        shown = 1000 * evaluation[operation.price.key].sum(axis=0) / life
    elif lever.key == "operating_cost":
        shown = evaluation.of(operation.maintenance + operation.fuel).sum(axis=0) / life
    elif lever.key == "utilisation":
        shown = evaluation[operation.net_hours.key].sum(axis=0) / life / hours_per_year.value
    else:
        (values,) = changes.values()
        shown = np.nanmean(values, axis=0) * (1000 if lever.unit is PER_MWH else 1)
    return np.asarray(shown)


def _as_inputs(lever: _Lever, factor: float) -> dict[str, float | list[float]]:
    """The inputs to type in to get this critical value."""
    columns = lever.at(np.array([factor]))
    return {
        key: values.item() if len(values) == 1 else values[1:, 0].tolist()
        for key, values in columns.items()
    }
