"""The price, operating cost, investment and utilisation at which a project just meets a criterion.

After Table 2 of Pumprla, Čulík and Vrtek. Each lever scales some inputs by one factor.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from engine.analysis.base_case import as_typed, note_on_counterfactual, note_on_hours
from engine.analysis.table import Column, Table
from engine.cases import methods
from engine.cases.batch import breaks_a_rule, input_arrays, varied
from engine.cases.validate import ValidCase
from engine.cashflow import equity, operation
from engine.cashflow.inputs import ecn, options, plants, project
from engine.expr.nodes import Array
from engine.model.inputs import Input
from engine.model.quantities import hours_per_year
from engine.model.units import MONEY, PER_KW, PER_MWH, SHARE, Unit
from engine.wording import _, years_in_words

CRITERIA = ("npv", "static_payback", "discounted_payback")
_POWERS = 2.0 ** np.arange(1, 11)
_FACTORS = np.concatenate([-_POWERS[::-3], [-1, 0, 0.125], np.arange(0.25, 2, 0.25), _POWERS])
_SECTIONS = np.linspace(0, 1, 9)
_MET = 0.01  # of a margin


class _Lever(NamedTuple):
    key: str
    label: str
    unit: Unit
    inputs: Mapping[Input, Array]  # at a factor of 1
    is_zero: bool  # the case has none of it, so the inputs are a stand-in to scale
    most: float = np.inf  # of each input, beside its own valid range

    def at(self, factors: Array) -> dict[str, Array]:
        # Only a market price may change its sign.
        factors = factors if self.key == "price" else np.maximum(factors, 0)
        return {
            declared.key: np.clip(np.minimum(base * factors, self.most), *declared.valid)
            for declared, base in self.inputs.items()
        }


def critical_values(valid: ValidCase) -> Table:
    life = int(varied(valid, {})[ecn.economic_life.key].item())
    target = int(valid.setting(methods.payback_target))
    years = min(target, life)
    levers = _levers(valid)
    factors = _solve(valid, levers, years)
    out, of_counterfactual = _("out of reach"), note_on_counterfactual(valid)
    of_npv = _("For an NPV that matches") if of_counterfactual else _("For an NPV of zero")
    table = Table(
        "critical_values",
        _("Critical values"),
        [
            Column("key", ""),
            Column("quantity", _("Quantity")),
            Column("present", _("Now"), None),
            Column("npv", of_npv, None, out),
            Column(
                "static_payback",
                _("For a static payback of {years}", years=years_in_words(years)),
                None,
                out,
            ),
            Column(
                "discounted_payback",
                _("For a discounted payback of {years}", years=years_in_words(years)),
                None,
                out,
            ),
            Column("inputs", ""),
        ],
        [
            _(
                "Each value meets its criterion with all else unchanged. Out of reach: no valid "
                "value does, as when a cost would have to be negative."
            ),
            *note_on_hours(valid),
            *of_counterfactual,
        ],
    )
    if project.price_year.key in valid.model:
        table.notes.append(
            _(
                "The means are in money of the day; the investment and the tariff are as typed, "
                "for the price year {year}.",
                year=int(valid.setting(project.price_year)),
            )
        )
    if project.target_dscr.key in valid.model:
        table.notes.append(_("The loan is sculpted, and is sized anew at each value."))
    if target > life:
        table.notes.append(
            _(
                "The payback period of {years} years is longer than the life, so the life is used.",
                years=target,
            )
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
            declared: arrays[declared.key]
            if declared.key in valid.model.yearly
            else base[declared.key]
            for declared in inputs
            if base[declared.key].any()
        }
        # A price of the investment over 10,000 hours is of the right size in any currency.
        size = base[ecn.investment.key] / (1e4 if unit is PER_MWH else 30)
        stand_in = size + 0 * np.nan_to_num(arrays[inputs[0].key])
        return _Lever(key, label, unit, present or {inputs[0]: stand_in}, not present)

    # A gate fee is income; scaling it with the costs could turn the lever the wrong way.
    costs = [
        cost
        for cost in (
            ecn.fixed_om,
            ecn.variable_om,
            plants.om_ratio,
            as_typed(valid, options.fuel_cost),
        )
        if cost.key in valid.model and base[cost.key].min() >= 0
    ]
    output = as_typed(valid, ecn.full_load_hours)
    utilisation = lever("utilisation", _("Capacity utilisation, mean"), SHARE, [output])
    if output is plants.annual_production:
        most = ecn.full_load_hours.valid[1] * base[ecn.unit_size.key].item()
        utilisation = utilisation._replace(most=most * (1 - 1e-12))
    levers = [
        lever("price", _("Market price, mean"), PER_MWH, [ecn.market_price]),
        lever("operating_cost", _("Maintenance and fuel, yearly mean"), MONEY, costs),
        lever("investment", _("Investment costs"), PER_KW, [ecn.investment]),
        utilisation,
    ]
    if ecn.feed_in_tariff.key in valid.model and base[ecn.feed_in_tariff.key].any():
        levers.insert(1, lever("tariff", _("Feed-in tariff"), PER_MWH, [ecn.feed_in_tariff]))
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
        evaluation[line.key][years - evaluation.start :].min(axis=0)
        for line in (equity.cumulative, equity.cumulative_discounted)
    ]
    surplus = evaluation.of(valid.model.resolved(equity.surplus))[0]
    margins = np.array([np.broadcast_to(surplus, evaluation.cases), *paybacks])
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
    for step in range(20):
        margins = _margins(valid, levers, factors, years)
        if step == 0:  # a case at its solved tariff meets a criterion without a change of sign
            now = np.array([[0 if lever.is_zero else 1] for lever in levers])
            at_present = np.where(factors == now[..., np.newaxis], np.abs(margins), np.inf)
            found = np.where(at_present.min(axis=2) < _MET, now, found)
        left, right = margins[..., :-1], margins[..., 1:]
        crosses = ((left < 0) & (right >= 0)) | ((left >= 0) & (right < 0))
        nearest = np.where(
            crosses, np.abs(factors[..., :-1] + factors[..., 1:] - 2), np.inf
        ).argmin(axis=2)[..., np.newaxis]
        low, high, at_low, at_high = (
            np.take_along_axis(values, nearest + side, axis=2)
            for values in (factors, margins)
            for side in (0, 1)
        )
        exists = crosses.any(axis=2)
        best = np.where(np.abs(at_low) < np.abs(at_high), low, high)[..., 0]
        settled = (
            exists & np.isnan(found) & (np.minimum(np.abs(at_low), np.abs(at_high))[..., 0] < _MET)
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
