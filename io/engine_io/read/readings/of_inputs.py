"""Readings of an input that is known, but could be meant in two ways."""

from collections.abc import Iterator, Mapping
from typing import Any

from engine.cases.methods import INPUTS
from engine.model.inputs import Value
from engine.wording import _
from engine_io.read.cases.timeline import is_dated
from engine_io.read.log import quoted_list
from engine_io.read.meaning.entries import Entry
from engine_io.read.readings.declaring import CaseAsRead, Guess, Readings, label_of
from engine_io.vocabulary.concepts import inputs_named
from engine_io.vocabulary.labels import is_own_label
from engine_io.vocabulary.money import says_real

readings = Readings()


def _under_another_label(entry: Entry | None) -> Iterator[Entry]:
    """An input under its own label or key is meant."""
    if entry and entry.matched and not entry.matched.row.key:
        is_own = is_own_label(entry.matched.row.label.text, entry.quantity)
        if entry.matched.is_guess or not is_own:
            yield entry


@readings.kind(
    _("The market price is taken to rise with inflation."),
    _("It may be meant to stay flat."),
    settled_by="price_indexation",
)
def price_follows_inflation(read: CaseAsRead) -> Iterator[Guess]:
    inflation, price = read.given("inflation"), read.given("market_price")
    if inflation and price and price.number and "price_indexation" not in read.entries:
        yield Guess([inflation.where], {"price_indexation": 0.0})


@readings.kind(
    _("The tariff is taken to be paid on top of the market price."),
    _("It may be meant in place of that price, as a fixed tariff."),
    settled_by="support_scheme",
)
def tariff_on_top(read: CaseAsRead) -> Iterator[Guess]:
    tariff = read.given("feed_in_tariff") or read.solved_tariff()
    has_price = any(entry.quantity.key == "market_price" for entry in read.entries.values())
    if tariff and has_price and "support_scheme" not in read.entries:
        yield Guess([tariff.where], {"support_scheme": "fixed tariff"})


@readings.kind(
    _("“{row}” is taken as “{label}”."),
    _("“{central}” may be meant."),
    remedy=_("If it is what the buyer pays, rename the row to “{central}”."),
)
def price_taken_as_tariff(read: CaseAsRead) -> Iterator[Guess]:
    has_price = any(entry.quantity.key == "market_price" for entry in read.entries.values())
    for entry in _under_another_label(None if has_price else read.given("feed_in_tariff")):
        row, tariff = label_of(entry), read.case.inputs.get("feed_in_tariff")
        if "market_price" in inputs_named(row):
            changes = {"feed_in_tariff": None, "market_price": tariff, "price_indexation": 0.0}
            price = INPUTS["market_price"].label
            places = {"row": row, "label": entry.quantity.label, "central": price}
            yield Guess([entry.where], changes, places)


@readings.kind(
    _("The tariff is taken to stay flat, in money of the day."),
    _("It may be meant in money of the price year, and indexed at the inflation."),
    settled_by="tariff_indexation",
)
def tariff_not_indexed(read: CaseAsRead) -> Iterator[Guess]:
    tariff, inputs = read.given("feed_in_tariff"), read.case.inputs
    entry = tariff if tariff and tariff.number else read.solved_tariff()
    is_real = "price_year" in inputs and inputs.get("inflation")
    if entry and is_real and "tariff_indexation" not in inputs:
        yield Guess([entry.where], {"tariff_indexation": inputs["inflation"]})


@readings.kind(
    _("“{row}” is taken as income, which the plant gets for each tonne that it avoids."),
    _("It may be meant for appraisal only."),
    remedy=_("If it is income, rename the row to “{label}”. If not, take it out."),
)
def carbon_price_as_income(read: CaseAsRead) -> Iterator[Guess]:
    for entry in _under_another_label(read.given("carbon_price")):
        places = {"row": label_of(entry), "label": entry.quantity.label}
        yield Guess([entry.where], {"carbon_price": None}, places)


@readings.kind(
    _("“{row}” is taken to size and sculpt the loan."),
    _("It may be only a covenant."),
    remedy=_("If it sizes the loan, rename the row to “{label}”. If not, take it out."),
)
def cover_sculpts_the_loan(read: CaseAsRead) -> Iterator[Guess]:
    for entry in _under_another_label(read.given("target_dscr")):
        places = {"row": label_of(entry), "label": entry.quantity.label}
        yield Guess([entry.where], {"target_dscr": None}, places)


@readings.kind(
    _("“{row}” is taken as a nominal return."),
    _("Its note says that it is real."),
    settled_by="return_is",
)
def return_as_nominal(read: CaseAsRead) -> Iterator[Guess]:
    for key in ("equity_return", "project_return") if "return_is" not in read.entries else ():
        entry = read.given(key)
        if entry and entry.matched and says_real(f"{entry.note} {entry.matched.row.label.text}"):
            yield Guess([entry.where], {"return_is": "real"}, {"row": label_of(entry)})
            return


@readings.kind(
    _("The cash flow to equity is valued, so “{row}” is not used."),
    _("The project may be meant to be valued at that return."),
    settled_by="valuation",
)
def equity_is_valued(read: CaseAsRead) -> Iterator[Guess]:
    entry = read.given("project_return")
    has_equity_return = read.given("equity_return") or read.given("base_equity_return")
    if entry and has_equity_return and "valuation" not in read.entries:
        yield Guess([entry.where], {"valuation": "project"}, {"row": label_of(entry)})


@readings.kind(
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
    places = {"year": f"{inputs['price_year']:.0f}", "rows": quoted_list([*map(label_of, dated)])}
    yield Guess([entry.where for entry in dated], changes, places)


@readings.kind(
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
