"""Links each case that names a counterfactual to the NPV of that case."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from engine.cases.batch import Batch, examine_all
from engine.cases.case import Case
from engine.cases.validate import ValidCase
from engine.cases.values import same, spoken
from engine.cashflow import results, valuation
from engine.cashflow.inputs import aid, ecn, project
from engine.cashflow.method import CASH_FLOW
from engine.messages import Message, error, point
from engine.wording import _

Batches = list[tuple[list[int], Batch]]
Problems = dict[int, list[Message]]
_KEY = aid.counterfactual.key


class _Valued(NamedTuple):
    valid: ValidCase
    npv: float
    rate: float
    support: float  # its cost to the state

    @property
    def year(self) -> object:
        """The calendar year of the NPV, if the case has one."""
        first = self.valid.given.get(project.first_year.key)
        year_zero = first - 1 if isinstance(first, float) else None
        return self.valid.given.get(aid.valuation_year.key, year_zero)


def examine_study(
    cases: Sequence[Case], unreadable: Sequence[Collection[str]] = ()
) -> tuple[Batches, Problems]:
    """As `examine_all`, for cases that may name each other."""
    links = counterfactuals_of(cases)
    if not links:
        return examine_all(cases, unreadable)
    cases, named = list(cases), sorted(set(links.values()))
    for at in named:
        cases[at] = replace(cases[at], is_counterfactual=True)
    batches, problems = examine_all([cases[at] for at in named])
    npvs = {named[at]: valued.npv for at, valued in _valued(batches, problems).items()}
    for at, other in links.items():
        cases[at] = replace(cases[at], counterfactual_npv=npvs.get(other, 0.0))
    batches, problems = examine_all(cases, unreadable)
    valued = _valued(batches, problems)
    for at, other in links.items():
        if problem := _problem(cases[at], cases[other], valued.get(at), valued.get(other)):
            problems.setdefault(at, []).append(problem)
        elif at in valued and other in valued and not same(valued[at].rate, valued[other].rate):
            valued[at].valid.warnings.append(_other_return(valued[at], valued[other]))
    for at in (at for at in named if at in valued and valued[at].support > 0):
        valued[at].valid.warnings.append(_gets_aid(valued[at]))
    return batches, dict(sorted(problems.items()))


def counterfactuals_of(cases: Sequence[Case]) -> dict[int, int]:
    """By the position of each case that names another as its counterfactual, that of the other."""
    if all(_KEY not in case.inputs for case in cases):
        return {}
    positions = {plain_name(case.name): at for at, case in reversed(list(enumerate(cases)))}
    named = (
        (at, plain_name(case.inputs[_KEY])) for at, case in enumerate(cases) if _KEY in case.inputs
    )
    return {at: positions[name] for at, name in named if name in positions}


def plain_name(name: object) -> str:
    return " ".join((f"{name:g}" if isinstance(name, float) else str(name)).casefold().split())


def _valued(batches: Batches, problems: Problems) -> dict[int, _Valued]:
    found = {}
    for positions, batch in batches:
        for column, at in enumerate(positions):
            if at not in problems and batch.cases[column].method is CASH_FLOW:
                npv, rate, cost = (
                    float(batch.value(batch.model.resolved(figure), column) or 0)
                    for figure in (valuation.npv, valuation.required_return, results.support_cost)
                )
                found[at] = _Valued(batch.cases[column], npv, rate, cost)
    return found


def _problem(
    case: Case, other: Case, own: _Valued | None, theirs: _Valued | None
) -> Message | None:
    if _KEY in other.inputs:
        text = (
            f"Counterfactual: found “{other.name}”, which has a counterfactual itself; expected "
            "another case, without one."
        )
        return error("conflict", [*case.cells_of(_KEY), *other.cells_of(_KEY)], text)
    if other.inputs.get(aid.counterfactual_npv.key):
        text = (
            f"Counterfactual: found “{other.name}”, which has an NPV of a counterfactual itself; "
            "expected a case without one."
        )
        cells = [*case.cells_of(_KEY), *other.cells_of(aid.counterfactual_npv.key)]
        return error("conflict", cells, text)
    if own and theirs and own.year != theirs.year:
        keys = (aid.valuation_year.key, project.first_year.key)
        text = (
            f"The counterfactual “{other.name}” is valued in another year than this case; "
            "expected the same valuation year for both."
        )
        return error("conflict", [*case.cells_of(*keys), *other.cells_of(*keys)], text)
    return None


def _other_return(own: _Valued, theirs: _Valued) -> Message:
    case = own.valid.case
    text = _(
        "The counterfactual “{name}” is discounted at {theirs}, and this case at {own}.",
        name=theirs.valid.case.name,
        theirs=spoken(ecn.equity_return, theirs.rate, case.currency),
        own=spoken(ecn.equity_return, own.rate, case.currency),
    )
    return point("counterfactual_at_another_return", case.cells_of(_KEY), text)


def _gets_aid(theirs: _Valued) -> Message:
    """A blank in its column takes the project's value, and so may bring the aid along."""
    case = theirs.valid.case
    text = _(
        "The counterfactual “{name}” itself gets support of {amount}, which raises the funding "
        "gap. If it took that over from the project, type 0 in its column.",
        name=case.name,
        amount=spoken(results.support_cost, theirs.support, case.currency),
    )
    return point(
        "counterfactual_gets_aid",
        case.cells_of(*(key for key in aid.SUPPORT if case.inputs.get(key))),
        text,
    )
