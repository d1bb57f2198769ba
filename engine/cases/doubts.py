"""The doubts that any input can draw, before anything is calculated."""

from collections.abc import Iterator

from engine.cases.valid import ValidCase, deciding_choices
from engine.cases.values import EURO, UNUSUAL, spoken, unusual
from engine.cashflow import depreciation
from engine.cashflow.inputs import aid, breakdown, ecn, lenders, options, project, support
from engine.cashflow.layout import is_project
from engine.messages import Doubts, Occurrence, Severity
from engine.model.inputs import Input
from engine.wording import Joined, _, as_text

INPUT_DOUBTS = Doubts[ValidCase]()
_OF_FINANCING = {
    declared.key
    for declared in (
        *(ecn.debt_rate, ecn.equity_return, ecn.equity_share, ecn.debt_share, ecn.loan_duration),
        *(options.loan_type, options.grace_period),
        *breakdown.FINANCING,
        *lenders.OF_A_FINANCED_CASE,
    )
}


@INPUT_DOUBTS.kind(UNUSUAL)
def unusual_value(valid: ValidCase) -> Iterator[Occurrence]:
    case, inputs = valid.case, valid.model.inputs
    for key, value in valid.given.items():
        if key in inputs and (places := unusual(inputs[key], value, case.currency)):
            yield Occurrence(case.cells_of(key), places, check=key)


@INPUT_DOUBTS.kind(
    _(
        "“{input}” is not given; its default of {default} is meant in euros, and is used as "
        "{currency}."
    ),
    Severity.WARNING,
)
def default_in_euros(valid: ValidCase) -> Iterator[Occurrence]:
    currency = valid.case.currency
    for key, declared in valid.model.inputs.items() if currency not in EURO else ():
        if "¤" in declared.unit.symbol and declared.source and key not in valid.given:
            assert isinstance(declared.default, int | float)
            default = spoken(declared, declared.default, EURO[0])
            yield Occurrence(
                "", {"input": declared.label, "default": default, "currency": currency}
            )


@INPUT_DOUBTS.kind(_("“{input}” is ignored: it has no part in {choices}."))
def ignored_input(valid: ValidCase) -> Iterator[Occurrence]:
    asks_whose = any(guess.settled_by == aid.valuation.key for guess in valid.case.readings)
    for declared in valid.unused():
        if declared is aid.project_return and asks_whose:
            continue  # that reading says so, and prices it
        if valid.given[declared.key] not in (0, declared.default):
            places = {"input": declared.label, "choices": _choices_of(valid, declared)}
            yield Occurrence(valid.case.cells_of(declared.key), places, f"{declared.key}_ignored")


def _choices_of(valid: ValidCase, ignored: Input) -> str:
    if ignored.key in _OF_FINANCING and is_project(valid.shape):
        return _("a case that is valued as a project")
    chosen: list[str] = [
        _("{choice}: {option}", choice=choice.label, option=as_text(valid.shape.choice(choice)))
        for choice in deciding_choices()
        if choice.key in valid.model and choice is not options.tax_losses
        if not choice.optional or valid.shape.choice(choice) == support.SOLVED
    ]
    if depreciation.depreciation_schedule.key in valid.model:
        chosen.append(_("a depreciation schedule"))
    if project.target_dscr.key in valid.model:
        chosen.append(_("a sculpted loan"))
    method = as_text(valid.method.name)
    if not chosen:
        return _("the {method} method with these inputs", method=method)
    return _("the {method} method ({choices})", method=method, choices=Joined("; ", chosen))
