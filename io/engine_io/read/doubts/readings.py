"""Where a file allows two readings. The run takes one, and the engine prices the other.

Each is one declaration: what is taken, the other reading, and a function that says when it
arises and how the other reading changes the inputs.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from engine.cases.case import Case, OwnCost, OwnLine, Reading
from engine.cases.methods import INPUTS
from engine.cases.values import same
from engine.cashflow.inputs.breakdown import own_cost
from engine.model.inputs import Value
from engine.wording import Text, _
from engine_io.read.cases.conversions import is_by_index
from engine_io.read.cases.ecn_sheets import sum_of_parts
from engine_io.read.cases.merge import EntriesByKey, basis_of, scaled
from engine_io.read.cases.timeline import is_dated
from engine_io.read.doubts.unused_amounts import UnusedAmount
from engine_io.read.log import quoted_list, shortened
from engine_io.read.meaning.entries import Entry
from engine_io.read.meaning.own_lines import OWN, YearlyLine
from engine_io.vocabulary.concepts import inputs_named
from engine_io.vocabulary.labels import is_own_label
from engine_io.vocabulary.money import says_real
from engine_io.vocabulary.words import names_the_central_scenario

_ADD_A_ROW = _("To settle this, add a row “{label}” to the input file.")
_RENAME = _("If that is meant, rename the row to “{label}” in the input file.")


class CaseAsRead(NamedTuple):
    case: Case
    entries: EntriesByKey
    has_unread: bool  # the file has numbers that no case uses
    unused: Sequence[UnusedAmount] = ()
    is_results: bool = False  # which keeps the readings of its first run

    def given(self, key: str) -> Entry | None:
        """Unless it is blank or 0."""
        entry = self.entries.get(key)
        return entry if entry and entry.value else None


class Guess(NamedTuple):
    """One place where a reading arises. `places` fill its wordings."""

    where: Sequence[str]
    changes: Mapping[str, Value | None] = {}
    places: Mapping[str, Any] = {}
    own_lines: Sequence[OwnLine] = ()
    settled_by: str = ""  # if that is not the same input each time
    own_costs: Sequence[OwnCost] = ()


Finder = Callable[[CaseAsRead], Iterable[Guess]]


class _Declared(NamedTuple):
    finder: Finder
    taken: Text
    other: Text | None
    settled_by: str
    remedy: Text
    in_any_file: bool
    is_always_a_point: bool


_DECLARED: list[_Declared] = []


def reading(
    taken: Text,
    other: Text | None = None,
    *,
    settled_by: str = "",
    remedy: Text = _ADD_A_ROW,
    in_any_file: bool = False,
    is_always_a_point: bool = False,
) -> Callable[[Finder], None]:
    """Declares one. Unless `in_any_file`, it does not arise where a blank is a choice."""
    return lambda finder: _DECLARED.append(
        _Declared(finder, taken, other, settled_by, remedy, in_any_file, is_always_a_point)
    )


def readings_of(read: CaseAsRead) -> Iterator[Reading]:
    for finder, taken, other, settled_by, remedy, in_any_file, is_always_a_point in _DECLARED:
        is_priced = other is not None
        if (is_priced and is_by_index(read.entries)) or (
            read.case.states_defaults and not in_any_file
        ):
            continue
        for guess in finder(read):
            key = guess.settled_by or settled_by
            places = {"label": INPUTS[key].label if key else "", **guess.places}
            yield Reading(
                finder.__name__,
                taken.filled(**places),
                other.filled(**places) if other else "",
                guess.changes,
                guess.own_lines,
                key,
                remedy.filled(**places),
                tuple(filter(None, guess.where)),
                own_costs=guess.own_costs,
                is_always_a_point=is_always_a_point,
            )


def _label_of(entry: Entry) -> str:
    return shortened(entry.matched.row.label.text) if entry.matched else entry.quantity.label


def _under_another_label(entry: Entry | None) -> Iterator[Entry]:
    """An input under its own label or key is meant."""
    if entry and entry.matched and not entry.matched.row.key:
        is_own = is_own_label(entry.matched.row.label.text, entry.quantity)
        if entry.matched.is_guess or not is_own:
            yield entry


@reading(
    _("The market price is taken to rise with inflation."),
    _("It may be meant to stay flat."),
    settled_by="price_indexation",
)
def price_follows_inflation(read: CaseAsRead) -> Iterator[Guess]:
    inflation, price = read.given("inflation"), read.given("market_price")
    if inflation and price and price.number and "price_indexation" not in read.entries:
        yield Guess([inflation.where], {"price_indexation": 0.0})


@reading(
    _("The tariff is taken to be paid on top of the market price."),
    _("It may be meant in place of that price, as a fixed tariff."),
    settled_by="support_scheme",
)
def tariff_on_top(read: CaseAsRead) -> Iterator[Guess]:
    tariff = read.given("feed_in_tariff") or _solved_tariff(read)
    has_price = any(entry.quantity.key == "market_price" for entry in read.entries.values())
    if tariff and has_price and "support_scheme" not in read.entries:
        yield Guess([tariff.where], {"support_scheme": "fixed tariff"})


@reading(
    _("“{row}” is taken as “{label}”."),
    _("“{central}” may be meant."),
    remedy=_("If it is what the buyer pays, rename the row to “{central}”."),
)
def price_taken_as_tariff(read: CaseAsRead) -> Iterator[Guess]:
    has_price = any(entry.quantity.key == "market_price" for entry in read.entries.values())
    for entry in _under_another_label(None if has_price else read.given("feed_in_tariff")):
        row, tariff = _label_of(entry), read.case.inputs.get("feed_in_tariff")
        if "market_price" in inputs_named(row):
            changes = {"feed_in_tariff": None, "market_price": tariff, "price_indexation": 0.0}
            price = INPUTS["market_price"].label
            places = {"row": row, "label": entry.quantity.label, "central": price}
            yield Guess([entry.where], changes, places)


def _solved_tariff(read: CaseAsRead) -> Entry | None:
    entry = read.given("tariff_is")
    return entry if entry and entry.value != "given" else None


@reading(
    _("The tariff is taken to stay flat, in money of the day."),
    _("It may be meant in money of the price year, and indexed at the inflation."),
    settled_by="tariff_indexation",
)
def tariff_not_indexed(read: CaseAsRead) -> Iterator[Guess]:
    tariff, inputs = read.given("feed_in_tariff"), read.case.inputs
    entry = tariff if tariff and tariff.number else _solved_tariff(read)
    is_real = "price_year" in inputs and inputs.get("inflation")
    if entry and is_real and "tariff_indexation" not in inputs:
        yield Guess([entry.where], {"tariff_indexation": inputs["inflation"]})


@reading(
    _("“{row}” is taken as income, which the plant gets for each tonne that it avoids."),
    _("It may be meant for appraisal only."),
    remedy=_("If it is income, rename the row to “{label}”. If not, take it out."),
)
def carbon_price_as_income(read: CaseAsRead) -> Iterator[Guess]:
    for entry in _under_another_label(read.given("carbon_price")):
        places = {"row": _label_of(entry), "label": entry.quantity.label}
        yield Guess([entry.where], {"carbon_price": None}, places)


@reading(
    _("“{row}” is taken to size and sculpt the loan."),
    _("It may be only a covenant."),
    remedy=_("If it sizes the loan, rename the row to “{label}”. If not, take it out."),
)
def cover_sculpts_the_loan(read: CaseAsRead) -> Iterator[Guess]:
    for entry in _under_another_label(read.given("target_dscr")):
        places = {"row": _label_of(entry), "label": entry.quantity.label}
        yield Guess([entry.where], {"target_dscr": None}, places)


@reading(
    _("“{row}” is taken as a nominal return."),
    _("Its note says that it is real."),
    settled_by="return_is",
)
def return_as_nominal(read: CaseAsRead) -> Iterator[Guess]:
    for key in ("equity_return", "project_return") if "return_is" not in read.entries else ():
        entry = read.given(key)
        if entry and entry.matched and says_real(f"{entry.note} {entry.matched.row.label.text}"):
            yield Guess([entry.where], {"return_is": "real"}, {"row": _label_of(entry)})
            return


@reading(
    _("The cash flow to equity is valued, so “{row}” is not used."),
    _("The project may be meant to be valued at that return."),
    settled_by="valuation",
)
def equity_is_valued(read: CaseAsRead) -> Iterator[Guess]:
    entry = read.given("project_return")
    has_equity_return = read.given("equity_return") or read.given("base_equity_return")
    if entry and has_equity_return and "valuation" not in read.entries:
        yield Guess([entry.where], {"valuation": "project"}, {"row": _label_of(entry)})


@reading(
    _("The price year {year}, which only {rows} states, is taken to hold for all rows."),
    _("It may hold for no other row."),
    settled_by="price_year",
)
def price_year_of_one_row(read: CaseAsRead) -> Iterator[Guess]:
    inputs: Mapping[str, Any] = read.case.inputs
    if "price_year" not in inputs or "price_year" in read.entries:
        return
    money = [
        entry
        for entry in read.entries.values()
        if entry.value and "¤" in entry.quantity.unit.symbol
    ]
    dated = [entry for entry in money if entry.unit.price_year]
    if len(dated) == len(money):
        return
    changes: dict[str, Value | None] = {
        "price_year": None,
        "level_prices": inputs.get("level_prices"),
    }
    for entry in (entry for entry in dated if entry.number and entry.key in inputs):
        # Without a price year, an investment is in money of year 0, and the rest of year 1.
        years = inputs["first_year"] - inputs["price_year"] - (entry.key == "investment")
        changes[entry.key] = inputs[entry.key] * (1 + inputs["inflation"]) ** years
    places = {"year": f"{inputs['price_year']:.0f}", "rows": quoted_list([*map(_label_of, dated)])}
    yield Guess([entry.where for entry in dated], changes, places)


@reading(
    _("The plant is taken to start in {year}, only because the price curve does."),
    settled_by="first_year",
)
def first_year_of_the_curve(read: CaseAsRead) -> Iterator[Guess]:
    start, life = read.given("first_year"), read.given("economic_life")
    dated = [entry for entry in read.entries.values() if entry.series and is_dated(entry.series)]
    if not (start and life and life.number and start.is_inferred and dated):
        return
    are_prices = all("¤/kWh" in entry.quantity.unit.symbol for entry in dated)
    years = max(len(entry.series.numbers) for entry in dated if entry.series)
    spent = read.given("investment")
    is_spent_in_a_year = spent and spent.matched and spent.matched.row.years
    if are_prices and not is_spent_in_a_year and years > life.number:
        yield Guess([start.where], places={"year": f"{start.number:.0f}"})


@reading(_("“{row}” is taken as “{label}”."), remedy=_RENAME, in_any_file=True)
def label_by_its_words(read: CaseAsRead) -> Iterator[Guess]:
    for entry in read.entries.values():
        is_input = not entry.key.startswith(OWN)
        if entry.matched and entry.matched.is_guess and is_input and not entry.matched.times:
            places = {"row": _label_of(entry), "label": entry.quantity.label}
            yield Guess([entry.matched.row.label.address], places=places)


@reading(_("“{row}” is taken as “{label}”."), in_any_file=True)
def size_of_several_units(read: CaseAsRead) -> Iterator[Guess]:
    entry = read.given("unit_size")
    if entry and entry.matched and (count := entry.matched.times):
        product = f"{shortened(count.label.text)} × {_label_of(entry)}"
        cells = [count.label.address, entry.matched.row.label.address]
        yield Guess(cells, places={"row": product, "label": entry.quantity.label})


@reading(
    _("“{row}” is taken as a part of the investment, on top of the others."),
    remedy=_("If it counts, start its label with “Investment:”. If not, take it out."),
    in_any_file=True,
)
def investment_adds_up(read: CaseAsRead) -> Iterator[Guess]:
    for entry in read.entries.values():
        is_a_part = entry.key.startswith(OWN) and not isinstance(entry.quantity, YearlyLine)
        if entry.matched and entry.matched.is_guess and is_a_part:
            yield Guess([entry.matched.row.label.address], places={"row": _label_of(entry)})


@reading(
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
            yield Guess([where], places={"row": _label_of(entry)}, own_lines=undone[:1])


_NOT_KNOWN = _("“{row}” is not a known label, so its value is not used.")
_TO_COUNT_IT = _("To count it, start its label with “Cost:”, “Income:” or “Investment:”.")


@reading(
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


@reading(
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


@reading(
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


@reading(
    _("The scenario “{first}” is used, as it is the first."),
    _("“{central}” may be meant."),
    settled_by="scenario",
    in_any_file=True,
)
def first_scenario(read: CaseAsRead) -> Iterator[Guess]:
    first, *others = read.case.scenarios or [""]
    central = next(filter(names_the_central_scenario, others), None)
    if central and "scenario" not in read.case.inputs and not names_the_central_scenario(first):
        rows = (entry for entry in read.entries.values() if entry.matched)
        where = [entry.where for entry in rows if entry.matched and entry.matched.scenario == first]
        yield Guess(where[:1], {"scenario": central}, {"first": first, "central": central})


@reading(
    _("No market price is given, so what the plant sells is worth nothing."),
    settled_by="market_price",
    in_any_file=True,
)
def no_market_price(read: CaseAsRead) -> Iterator[Guess]:
    keys = {entry.quantity.key for entry in read.entries.values()}
    if "market_price" in keys or is_by_index(read.entries):
        return
    period, life = read.given("support_period"), read.given("economic_life")
    has_tariff = read.given("feed_in_tariff") or _solved_tariff(read)
    ends_early = has_tariff and period and life and (period.number or 0) < (life.number or 0)
    if read.has_unread or ends_early:
        yield Guess([read.case.cells.get("market_price", "")])
