"""Readings of a row whose label is matched by its words, or is not known."""

from collections.abc import Iterator

from engine.cases.case import Case, OwnCost
from engine.cases.values import same
from engine.cashflow.inputs.breakdown import own_cost
from engine.wording import _
from engine_io.read.cases.ecn_sheets import sum_of_parts
from engine_io.read.cases.merge import basis_of, scaled
from engine_io.read.log import shortened
from engine_io.read.meaning.own_lines import OWN, YearlyLine
from engine_io.read.readings.declaring import CaseAsRead, Guess, Readings, label_of

readings = Readings()
_RENAME = _("If that is meant, rename the row to “{label}” in the input file.")


@readings.kind(_("“{row}” is taken as “{label}”."), remedy=_RENAME, in_any_file=True)
def label_by_its_words(read: CaseAsRead) -> Iterator[Guess]:
    for entry in read.entries.values():
        is_input = not entry.key.startswith(OWN)
        if entry.matched and entry.matched.is_guess and is_input and not entry.matched.times:
            places = {"row": label_of(entry), "label": entry.quantity.label}
            yield Guess([entry.matched.row.label.address], places=places)


@readings.kind(_("“{row}” is taken as “{label}”."), in_any_file=True)
def size_of_several_units(read: CaseAsRead) -> Iterator[Guess]:
    entry = read.given("unit_size")
    if entry and entry.matched and (count := entry.matched.times):
        product = f"{shortened(count.label.text)} × {label_of(entry)}"
        cells = [count.label.address, entry.matched.row.label.address]
        yield Guess(cells, places={"row": product, "label": entry.quantity.label})


@readings.kind(
    _("“{row}” is taken as a part of the investment, on top of the others."),
    remedy=_("If it counts, start its label with “Investment:”. If not, take it out."),
    in_any_file=True,
)
def investment_adds_up(read: CaseAsRead) -> Iterator[Guess]:
    for entry in read.entries.values():
        is_a_part = entry.key.startswith(OWN) and not isinstance(entry.quantity, YearlyLine)
        if entry.matched and entry.matched.is_guess and is_a_part:
            yield Guess([entry.matched.row.label.address], places={"row": label_of(entry)})


@readings.kind(
    _("“{row}” is taken as a yearly cost, on top of the others."),
    _("It may be part of another row."),
    remedy=_("If it counts, start its label with “Cost:”. If not, take it out."),
    in_any_file=True,
)
def running_cost_adds_up(read: CaseAsRead) -> Iterator[Guess]:
    for entry in read.entries.values():
        line = entry.quantity
        if entry.matched and entry.matched.is_guess and isinstance(line, YearlyLine):
            own = (own for own in read.case.own_lines if own[::2] == (line.label, line.basis))
            undone = [own._replace(value=scaled(own.value, -1) or 0.0) for own in own]
            where = entry.matched.row.label.address
            yield Guess([where], places={"row": label_of(entry)}, own_lines=undone[:1])


_NOT_KNOWN = _("“{row}” is not a known label, so its value is not used.")
_TO_COUNT_IT = _("To count it, start its label with “Cost:”, “Income:” or “Investment:”.")


@readings.kind(
    _NOT_KNOWN,
    _("It may be a yearly cost."),
    remedy=_TO_COUNT_IT,
    in_any_file=True,
    is_always_a_point=True,
)
def unknown_yearly_amount(read: CaseAsRead) -> Iterator[Guess]:
    for label, where, _value, line in read.unused:
        if line:
            yield Guess([where], places={"row": shortened(label)}, own_lines=[line])


@readings.kind(
    _NOT_KNOWN,
    _("It may add to the investment."),
    remedy=_TO_COUNT_IT,
    in_any_file=True,
    is_always_a_point=True,
)
def unknown_amount(read: CaseAsRead) -> Iterator[Guess]:
    amounts = [amount for amount in read.unused if not amount.line]
    total = sum(amount.value for amount in amounts)
    if len(amounts) > 1 and same(total, read.case.inputs.get("investment")):
        return  # they are its parts
    for label, where, value, _line in amounts:
        yield _added_to_the_investment(read.case, OwnCost(label, value), where)


@readings.kind(
    _("“{row}” is taken to be in the investment that is typed in."),
    _("It may add to that investment."),
    remedy=_("If it comes on top, add it to that total. If not, take it out."),
    in_any_file=True,
    is_always_a_point=True,
)
def own_investment_overruled(read: CaseAsRead) -> Iterator[Guess]:
    case = read.case
    if read.is_results or "investment" not in case.inputs or not case.own_costs:
        return
    basis = basis_of(read.entries.values(), {}, case.currency)
    if not same(sum_of_parts("investment", read.entries, basis), case.inputs["investment"]):
        for number, cost in enumerate(case.own_costs):
            where = case.cells.get(own_cost(number, "", "").key, "")
            yield _added_to_the_investment(case, cost, where)


def _added_to_the_investment(case: Case, cost: OwnCost, where: str) -> Guess:
    typed, places = case.inputs.get("investment"), {"row": shortened(cost.label)}
    if isinstance(typed, float):
        return Guess([where], {"investment": typed + cost.value}, places)
    return Guess([where], places=places, own_costs=[cost])
