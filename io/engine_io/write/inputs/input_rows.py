"""Which rows the Inputs sheet has, and which of their cells are links to another case's."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from engine.cases.implied import SOLVED_BY_A_WORD
from engine.cases.methods import scenario
from engine.cases.validate import ValidCase
from engine.cashflow.financing import grant_share
from engine.cashflow.inputs import aid, breakdown, ecn, plants, project, support
from engine.cashflow.own_lines import DEPRECIATION
from engine.cashflow.schemes.scheme import solved_tariff
from engine.expr.nodes import Expr
from engine.model.inputs import OPTIONAL, Input, Value
from engine.wording import Verbatim, _
from engine_io.vocabulary import labels, results_format

# An input that a case may give in the form of another.
_IMPLIED_BY = {
    ecn.equity_share.key: ecn.debt_share.key,
    project.construction_years.key: project.construction_schedule.key,
    **{choice.key: declared.key for declared, choice in SOLVED_BY_A_WORD.items()},
}
_SOLVED = {
    ecn.feed_in_tariff.key: (support.tariff_is, solved_tariff),
    ecn.cash_subsidy.key: (aid.grant_is, grant_share),
}


class Row(NamedTuple):
    declared: Input
    keys: list[str]  # in each case, as own lines are numbered by their case; blank if it has none


def input_rows(cases: Sequence[ValidCase]) -> Iterator[tuple[str, list[Row]]]:
    """By their heading."""

    def row_of(declared: Input) -> Row:
        # In the words and the unit of the cases' product, if they agree on them.
        own = [
            case.model.inputs[declared.key] for case in cases if declared.key in case.model.inputs
        ]
        agree = len({(line.label, line.unit) for line in own}) == 1
        return Row(own[0] if agree else declared, [declared.key] * len(cases))

    used = {key for case in cases for key in case.model.inputs if key not in case.model.yearly}
    # A scenario that lacks an input falls back on its single value.
    used |= {key for case in cases for key, value in case.replaced.items() if type(value) is float}
    used |= {key for case in cases for key in _SOLVED if solved_value(case, key) is not None}
    for title, group in cases[0].method.groups.items():
        rows: list[Row] = []
        for declared in (declared for declared in group if declared.key in used):
            rows += _own_costs(cases, declared.key) if declared.part_of else []
            if declared is plants.product_heating_value:
                rows += _by_unit(cases, declared.key)
            else:
                rows.append(row_of(declared))
        if group is breakdown.INVESTMENT:
            rows += _own_costs(cases, "investment")
        yield title, rows
        if project.depreciation_start in group:
            yield _("Classes of depreciation"), _own_lines(cases, of_classes=True)
    yield _("Own yearly costs and income"), _own_lines(cases, of_classes=False)
    settings = dict.fromkeys(setting for case in cases for setting in case.settings())
    yield _("Settings of the run"), [row_of(setting) for setting in settings]
    aside = {
        unused.key: unused
        for case in cases
        for unused in case.unused()
        if unused.key not in used and not isinstance(case.given[unused.key], tuple)
    }
    yield _("Given, but not used by this case"), [row_of(unused) for unused in aside.values()]


def _own_costs(cases: Sequence[ValidCase], subtotal: str) -> list[Row]:
    rows: dict[str, Row] = {}
    for position, valid in enumerate(cases):
        for number, line in enumerate(valid.case.own_costs, 1):
            if line.part_of != subtotal:
                continue
            # The prefix keeps it an own line when it is read back, whatever it resembles.
            marked = labels.is_marked_as_own_cost(line.label)
            label = line.label if marked else results_format.OWN_COST_PREFIX + line.label
            while label in rows and rows[label].keys[position]:
                label += " (again)"
            declared = breakdown.own_cost(number, Verbatim(label), subtotal)
            rows.setdefault(label, Row(declared, [""] * len(cases))).keys[position] = declared.key
    return list(rows.values())


def _own_lines(cases: Sequence[ValidCase], of_classes: bool) -> list[Row]:
    rows: dict[tuple[object, ...], Row] = {}
    for position, valid in enumerate(cases):
        kinds = valid.shape.own_lines
        for number, kind in enumerate(kinds, 1):
            key = f"own_line_{number}"
            if key not in valid.model.yearly and (kind.basis == DEPRECIATION) == of_classes:
                row = Row(valid.model.inputs[key], [""] * len(cases))
                rows.setdefault((kind, kinds[:number].count(kind)), row).keys[position] = key
    return list(rows.values())


def _by_unit(cases: Sequence[ValidCase], key: str) -> list[Row]:
    rows: dict[object, Row] = {}
    for position, valid in enumerate(cases):
        if (declared := valid.model.inputs.get(key)) is not None:
            rows.setdefault(declared.unit, Row(declared, [""] * len(cases))).keys[position] = key
    return list(rows.values())


def solved_value(valid: ValidCase, key: str) -> Expr | None:
    """What the cell of a tariff or grant shows, if that is solved and none is typed beside it."""
    if key not in _SOLVED or valid.given.get(key) or key in valid.model.yearly:
        return None
    choice, figure = _SOLVED[key]
    if choice.key not in valid.model or valid.given.get(choice.key, support.GIVEN) == support.GIVEN:
        return None
    value = valid.model.resolved(figure)
    return value if all(needed in valid.model for needed in value.keys) else None


def entered(valid: ValidCase, key: str) -> Value | None:
    """What the case gave, also where a scenario has taken its place."""
    return valid.replaced[key] if key in valid.replaced else valid.given.get(key)


def holders(cases: Sequence[ValidCase], keys: Sequence[str]) -> list[int]:
    """For each case, the one whose cell holds its value: the first that shares it, or itself.

    A default that no case sets is shared too.
    """
    is_set = any(key in valid.given for valid, key in zip(cases, keys, strict=True))
    first_with: dict[object, int] = {}
    found = []
    for position, (valid, key) in enumerate(zip(cases, keys, strict=True)):
        value = _to_share(valid, key, is_set, is_first=not position)
        found.append(position if value is None else first_with.setdefault(value, position))
    return found


def _to_share(valid: ValidCase, key: str, is_set: bool, is_first: bool) -> object:
    if solved_value(valid, key) is not None:
        return None
    if key in valid.given:
        source = key if key in valid.case.inputs else _IMPLIED_BY.get(key, key)
        is_default = key == scenario.key and key not in valid.case.inputs
        is_common = is_first or is_default or not valid.case.shared.isdisjoint((key, source))
        return entered(valid, key) if is_common else None
    declared = valid.model.inputs.get(key)
    if is_set or declared is None or (valid.case.is_counterfactual and key in aid.SUPPORT):
        return None
    is_plain = isinstance(declared.default, int | float | str) or declared.default is OPTIONAL
    return declared.default if is_plain else None
