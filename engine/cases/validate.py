"""Takes a case to the model that fits it, or to a list of all that is wrong with its inputs."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from engine.cases import implied, methods
from engine.cases.case import Case, InputError, OwnLine
from engine.cases.doubts import INPUT_DOUBTS
from engine.cases.methods import INPUTS, METHODS
from engine.cases.valid import ValidCase, model_for, shape_of
from engine.cases.values import BadValueError, checked_value
from engine.cashflow import depreciation_classes, own_lines
from engine.cashflow.inputs import aid, breakdown
from engine.cashflow.method import CASH_FLOW
from engine.messages import Message, error
from engine.model.inputs import REQUIRED, Input, Value, squeeze
from engine.model.model import LineKind, Method

__all__ = ["ValidCase", "examine"]

MOST_OWN_COSTS, MOST_OWN_LINES, MOST_SCENARIOS = 100, 30, 8
_OF_A_COUNTERFACTUAL = INPUTS | {declared.key: declared for declared in aid.OF_A_COUNTERFACTUAL}
_SUBTOTALS = {part.part_of for part in breakdown.INVESTMENT}


def examine(case: Case, unreadable: Collection[str] = ()) -> tuple[ValidCase, list[Message]]:
    """The case without its bad values, and the problems. `unreadable` inputs are not missed.

    Rules between inputs need an evaluation; a `Batch` checks those, for many cases at once.
    """
    case = implied.with_classes_as_lines(case)
    if problems := list(_beyond_repair(case)):
        raise InputError(problems)
    given: dict[str, Value] = {}
    bad = set(unreadable)
    inputs = implied.spelled_out(case.inputs)
    problems += [_unknown(key) for key in inputs if key not in INPUTS]
    known = _OF_A_COUNTERFACTUAL if case.is_counterfactual else INPUTS
    entries = [(known[key], value) for key, value in inputs.items() if key in known]
    for declared, value in [*entries, *own_entries(case)]:
        try:
            given[declared.key] = checked_value(declared, value)
        except BadValueError as fault:
            problems.append(
                error("bad_value", case.cells_of(declared.key), f"{declared.label}: {fault}")
            )
            bad.add(declared.key)
    implied.take_equity_from_debt(given, bad)
    problems += implied.take_period_from_spending(case, given, bad)

    problems += [*implied.take_one_solve(case, given), *implied.take_counterfactual(case, given)]
    scenarios, of_scenarios = implied.scenarios_of(case, given)
    picked, of_picking = implied.picked_scenario(case)
    problems += [*of_scenarios, *of_picking]
    replaced = {key: given.get(key) for key in scenarios.get(picked or "", ())}
    if picked is not None:
        given |= scenarios[picked] | {methods.scenario.key: picked}
        bad.update(key for values in case.scenarios.values() for key in values if key not in given)
        own = {key: implied.scenario_key(key, picked) for key in replaced}
        case = replace(
            case,
            cells={**case.cells, **{k: case.cells[v] for k, v in own.items() if v in case.cells}},
        )

    method = METHODS[str(given.get(methods.method.key, methods.method.default))]
    problems += _not_of_the_method(case, method, given, bad)
    shape = shape_of(case, given, bad)
    model = model_for(method.name, shape)
    missing = [
        key
        for key, declared in model.inputs.items()
        if declared.default is REQUIRED and key not in given
    ]
    if methods.method.key not in bad:
        problems += [_missing(case, model.inputs[key]) for key in missing if key not in bad]
    bad.update(missing)
    valid = ValidCase(case, method, shape, model, given, case.messages, bad, scenarios, replaced)
    valid.warnings.extend(INPUT_DOUBTS.about(valid))
    return valid, problems


def _beyond_repair(case: Case) -> Iterator[Message]:
    """What leaves no model to check the rest against."""
    for found, most, what in (
        (case.own_costs, MOST_OWN_COSTS, "own investment lines"),
        (case.own_lines, MOST_OWN_LINES, "own cost and income lines"),
        (case.scenarios, MOST_SCENARIOS, "scenarios"),
    ):
        if len(found) > most:
            yield error("limit", "", f"Found {len(found)} {what}; expected at most {most}.")
    for cost in case.own_costs:
        if cost.part_of not in _SUBTOTALS:
            yield error(
                "bad_value",
                "",
                f"“{cost.label}” is part of “{cost.part_of}”; expected one of: "
                f"{', '.join(sorted(_SUBTOTALS))}.",
            )
    for number, line in enumerate(case.own_lines, 1):
        if fault := _fault_in(line, case.own_lines):
            yield error("bad_value", case.cells_of(f"own_line_{number}"), fault)


def _fault_in(line: OwnLine, lines: Sequence[OwnLine]) -> str | None:
    if line.basis == own_lines.DEPRECIATION:
        if depreciation_classes.rule_in(line.label) is None:
            return f"Depreciation: found “{line.label}”; expected {depreciation_classes.EXPECTED}."
    elif line.basis == own_lines.INDEXATION:
        bases = [other.basis for other in lines if squeeze(other.label) == squeeze(line.label)]
        if bases.count(line.basis) > 1:
            return f"Indexation: found “{line.label}” twice; expected one rate for a line."
        if not set(bases) - {own_lines.REVENUE, *own_lines.TERMS}:
            return (
                f"Indexation: found “{line.label}”; expected the name of a cost or income of your "
                "own that is no share of revenue."
            )
    else:
        bases = [
            basis for basis in own_lines.BASES if not line.income or basis != own_lines.REVENUE
        ]
        if line.basis not in bases:
            return f"“{line.label}” falls on “{line.basis}”; expected one of: {', '.join(bases)}."
    return None


def own_entries(case: Case) -> Iterator[tuple[Input, Value]]:
    for number, cost in enumerate(case.own_costs, 1):
        yield breakdown.own_cost(number, cost.label, cost.part_of), cost.value
    for number, line in enumerate(case.own_lines, 1):
        yield own_lines.own_line(number, LineKind(line.label, line.basis, line.income)), line.value


def _not_of_the_method(
    case: Case, method: Method, given: dict[str, Value], bad: set[str]
) -> list[Message]:
    if method is CASH_FLOW:
        return []
    problems: list[Message] = []
    own = {declared.key: declared for declared, _value in own_entries(case)}
    for key, value in list(given.items()):
        if key in own:
            found = "found an own line; expected none, as the {} method has no place for it."
        elif isinstance(value, tuple) and key not in (method.by_year or ()):
            found = "found yearly values; expected one, as the {} method takes constant flows."
        else:
            continue
        label = (own.get(key) or INPUTS[key]).label
        problems.append(
            error("conflict", case.cells_of(key), f"{label}: {found.format(method.name)}")
        )
        bad.add(key)
        del given[key]
    return problems


def _unknown(key: str) -> Message:
    from difflib import get_close_matches  # only bad input pays for loading it

    nearest = get_close_matches(str(key), INPUTS, n=1, cutoff=0)[0]
    return error("unknown_input", "", f"There is no input “{key}”; the nearest is “{nearest}”.")


def _missing(case: Case, declared: Input) -> Message:
    unit = declared.unit.text(case.currency)
    in_unit = f", in {unit}" if unit not in ("", "%", "ratio") else ""
    return error(
        "missing_input",
        case.cells_of(declared.key),
        f"{declared.label} ({declared.key}) is missing; expected "
        f"{declared.expectation()}{in_unit}.",
    )
