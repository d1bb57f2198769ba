"""The inputs in which two cases differ."""

from collections import Counter
from typing import Any, NamedTuple

from engine.analysis.table import Column, Table
from engine.cases import methods
from engine.cases.case import OwnLine
from engine.cases.implied import scenario_key
from engine.cases.methods import INPUTS
from engine.cases.result import Result, valid_case
from engine.cases.values import same, spoken
from engine.cashflow.inputs import aid, ecn, options, support
from engine.cashflow.schemes import SCHEMES, support_scheme
from engine.model.inputs import Input, Name
from engine.wording import _, as_text

OF_A_SCHEME = {
    declared.key
    for declared in (
        support_scheme,
        support.tariff_is,
        ecn.feed_in_tariff,
        options.tariff_indexation,
        support.indexed_share,
        *(own for scheme in SCHEMES.values() for own in scheme.inputs),
    )
}


class Entry(NamedTuple):
    declared: Input
    label: str
    value: Any


def is_solved(result: Result) -> bool:
    return bool(result.inputs.get(support.tariff_is.key, support.GIVEN) != support.GIVEN)


def own_lines_of(result: Result) -> dict[str, OwnLine]:
    """By a key that is the same in another case, wherever the line stands there."""
    seen, lines = Counter[str](), {}
    for line in result.case.own_lines:
        name = " ".join(line.label.casefold().split())
        key = f"{'income' if line.income else 'cost'} by {line.basis}: {name}"
        seen[key] += 1
        lines[key + f" ({seen[key]})" * (seen[key] > 1)] = line
    return lines


def entries_of(result: Result, every_scenario: bool = False) -> dict[str, Entry]:
    """What a user may have set. The language is not among it, nor is a tariff that is solved."""
    valid = valid_case(result)
    declared = INPUTS | valid.model.inputs
    own = {f"own_line_{at}": key for at, key in enumerate(own_lines_of(result), 1)}
    entries = {
        own.get(key, key): Entry(declared[key], declared[key].label, _whole(declared[key], value))
        for key, value in result.inputs.items()
        if key not in (methods.language.key, methods.live_choices.key)
    }
    if is_solved(result):
        tariff = ecn.feed_in_tariff
        entries[tariff.key] = Entry(tariff, tariff.label, support.SOLVED)
    if result.inputs.get(aid.grant_is.key) == support.SOLVED:
        entries[ecn.cash_subsidy.key] = Entry(
            ecn.cash_subsidy, ecn.cash_subsidy.label, support.SOLVED
        )
    if support.planned_capacity.key not in valid.given:
        entries.pop(support.planned_capacity.key, None)
    for name, values in valid.scenarios.items():
        is_listed = every_scenario or name != valid.given[methods.scenario.key]
        for key, value in values.items() if is_listed else ():
            label = _("{input}, scenario “{name}”", input=INPUTS[key].label, name=name)
            entries[scenario_key(key, name)] = Entry(INPUTS[key], label, _whole(INPUTS[key], value))
    return entries


def _whole(declared: Input, value: Any) -> Any:
    """A row that may end early is the same with zeros after it."""
    if not isinstance(value, list | tuple):
        return value
    years = list(value)
    while declared.may_end_early and not declared.before_operation and years[1:] and not years[-1]:
        years.pop()
    return years


def _in_its_absence(declared: Input, result: Result) -> Any:
    if declared.key == support.planned_capacity.key:
        return result.inputs[ecn.unit_size.key]
    of_a_scheme = declared.key in OF_A_SCHEME and not declared.optional
    is_plain = isinstance(declared.default, int | float | str) and declared.key in INPUTS
    return declared.default if is_plain and not of_a_scheme else None


def differing_inputs(a: Result, b: Result, tolerance: float) -> Table:
    table = Table(
        "inputs",
        _("Inputs that differ"),
        [
            Column("key", ""),
            Column("input", _("Input")),
            Column("a", "A", None),
            Column("b", "B", None),
        ],
    )
    # Where the two pick other scenarios, each still has the one that the other picks.
    picked = {side.inputs.get(methods.scenario.key) for side in (a, b)} - {None}
    of_a, of_b = (entries_of(side, every_scenario=len(picked) > 1) for side in (a, b))
    for key, (declared, label, _value) in (of_a | of_b).items():
        # A breakdown that only one side has is no difference; its subtotal is compared.
        is_breakdown = declared.adds_rows and not declared.yearly and key not in _NO_BREAKDOWN
        if is_breakdown and not (key in of_a and key in of_b):
            continue
        left, right = (
            side[key].value if key in side else _in_its_absence(INPUTS.get(key, declared), result)
            for side, result in ((of_a, a), (of_b, b))
        )
        if same(left, right, tolerance) or (declared.part_of and not left and not right):
            continue
        if isinstance(left, list) and isinstance(right, list):
            label, left, right = _first_difference(declared, label, left, right, tolerance)
        shown = (_shown(declared, value, a.case.currency) for value in (left, right))
        table.add(key, label, *shown, unit=declared.unit)
    return table


_NO_BREAKDOWN = {
    declared.key
    for declared in (*support.ADVICE, options.reserve_coefficient, support.indexed_share)
}


def _first_difference(
    declared: Input, label: str, left: list[float], right: list[float], tolerance: float
) -> tuple[str, float | None, float | None]:
    years = max(len(left), len(right))
    rows: list[list[float | None]] = []
    for side in (left, right):
        lacking = [None] * (years - len(side))
        rows.append([*lacking, *side] if declared.before_operation else [*side, *lacking])
    at = next(at for at in range(years) if not same(rows[0][at], rows[1][at], tolerance))
    year = at + 1 - years * declared.before_operation
    return _("{input}, first in year {year}", input=label, year=year), rows[0][at], rows[1][at]


def _shown(declared: Input, value: Any, currency: str) -> Any:
    if isinstance(value, list):
        return spoken(declared, value, currency)
    is_ours = isinstance(value, str) and not isinstance(declared, Name)
    return as_text(value) if is_ours else value
