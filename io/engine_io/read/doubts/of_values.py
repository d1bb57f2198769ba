"""Doubts about the values that a case uses, such as words beside them that say something else."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from engine.cases.methods import INPUTS
from engine.cashflow import products
from engine.cashflow.inputs import ecn, plants
from engine.messages import Doubts, Message, Occurrence
from engine.wording import Joined, _
from engine_io.read.cases.conversions import goes_against, inflates, product_of
from engine_io.read.cases.merge import EntriesByKey
from engine_io.read.cases.settle import Settled
from engine_io.read.cells import Cell
from engine_io.read.log import quoted_list, shortened
from engine_io.read.meaning.entries import AT_INFLATION, FOLLOW_INFLATION, Entry, is_an_indexation
from engine_io.read.meaning.own_lines import YearlyLine
from engine_io.read.tables.regions import regions_of
from engine_io.vocabulary.concepts import words_of
from engine_io.vocabulary.conversions import AN_AMOUNT, OF_INVESTMENT
from engine_io.vocabulary.labels import meaning
from engine_io.vocabulary.units import rate_other_power
from engine_io.vocabulary.words import names_electricity

# About what a case, or the table of shared inputs, gives itself.
OWN_VALUE_DOUBTS = Doubts[Settled]()
# About a case that another names as its counterfactual.
COUNTERFACTUAL_DOUBTS = Doubts[Settled]()
# About a whole case, and its published figures. A results workbook has these from its first run.
CASE_DOUBTS = Doubts[Settled]()
PUBLISHED_DOUBTS = Doubts[Sequence[Entry]]()

_AID = ("cash_subsidy", "feed_in_tariff", "support_received")
_ECNS_OWN = ("financial_gap", "lcoe")


def doubts_on_cells(entries: Iterable[Entry]) -> Iterator[Message]:
    """Those of `of_cells`, now that the cells are used: each once, with the rows it concerns."""
    doubted: dict[Message, list[tuple[Cell, str]]] = {}
    for entry in entries:
        if entry.matched:
            label = entry.matched.row.label
            for cell in (cell if cell.doubts else label for cell in entry.cells):
                for doubt in cell.doubts:
                    doubted.setdefault(doubt, []).append((cell, label.text))
    for doubt, uses in doubted.items():
        cells, labels = zip(*uses, strict=True)
        text = Joined(" ", [doubt.text, _("It concerns {labels}.", labels=quoted_list(labels))])
        yield replace(doubt, text=text).at(region.where for region in regions_of(cells))


def _at(entry: Entry, *also: Entry, **places: object) -> Occurrence:
    """With the label as the user wrote it."""
    where = [entry.where, *(other.where for other in also)]
    return Occurrence(where, {"label": shortened(entry.label)} | places)


@OWN_VALUE_DOUBTS.kind(_("The cost “{label}” is negative, so it counts as income."))
def negative_cost(case: Settled) -> Iterator[Occurrence]:
    """A cash flow shows its costs with a minus sign, which here would make them income."""
    for entry in case.own.values():
        values = entry.value if isinstance(entry.value, tuple) else (entry.number or 0.0,)
        if isinstance(entry.quantity, YearlyLine) and not entry.quantity.income and sum(values) < 0:
            yield _at(entry, label=shortened(entry.quantity.label))


@OWN_VALUE_DOUBTS.kind(
    _("This case has its own size, but takes the total for “{label}” from {cell}.")
)
def inherited_total(case: Settled) -> Iterator[Occurrence]:
    size, other = case.own.get(ecn.unit_size.key), case.base.get(ecn.unit_size.key)
    if size is None or (other and other.value == size.value):
        return
    for key, entry in case.entries.items():
        if key not in case.own and (entry.unit.is_total or key == "annual_production"):
            yield _at(size, label=entry.quantity.label, cell=entry.where)


@CASE_DOUBTS.kind(
    _("“{label}” is worked out from “{other}” once, and does not follow an edit to that.")
)
def worked_out_once(case: Settled) -> Iterator[Occurrence]:
    for key, entry in case.entries.items():
        is_at_inflation = entry.value == AT_INFLATION and is_an_indexation(entry.quantity)
        if entry.unit.measure == OF_INVESTMENT and entry.value:
            yield _at(entry, other=ecn.investment.label)
        elif is_at_inflation and key not in FOLLOW_INFLATION:
            yield _at(entry, other=INPUTS["inflation"].label)


@CASE_DOUBTS.kind(
    _(
        "This case's product is CO2, yet it takes {labels} from a product that is counted in "
        "energy. Give it a value of its own, or a dash for the default."
    )
)
def energy_taken_as_tonnes(case: Settled) -> Iterator[Occurrence]:
    if product_of(case.entries) != plants.CO2 or product_of(case.base) == plants.CO2:
        return
    if taken := [
        entry
        for key, entry in case.entries.items()
        if key not in case.own and entry.value and not (entry.unit.measure or entry.unit.is_total)
        if products.unit_of(plants.CO2, entry.quantity) != entry.quantity.unit
    ]:
        yield _at(*taken, labels=quoted_list([entry.quantity.label for entry in taken]))


@OWN_VALUE_DOUBTS.kind(_("“{label}” is taken as a grant that is paid once, not every year."))
def subsidy_paid_once(case: Settled) -> Iterator[Occurrence]:
    entry = case.own.get(ecn.cash_subsidy.key)
    if entry and entry.value and entry.matched and entry.unit.measure == AN_AMOUNT:
        labelled = meaning(label := entry.matched.row.label.text)
        if labelled and labelled.by_unit and "grant" not in words_of(label).concepts:
            yield _at(entry)


@COUNTERFACTUAL_DOUBTS.kind(
    _(
        "This case is the counterfactual, yet it takes “{label}” from this cell. To leave that "
        "aid out, type a dash in the case's own cell."
    )
)
def inherited_aid(case: Settled) -> Iterator[Occurrence]:
    for key in _AID:
        if key not in case.own and (entry := case.entries.get(key)) and entry.value:
            yield _at(entry)


@CASE_DOUBTS.kind(
    _(
        "A title or a note says that these are in other money than the case takes them "
        "in, and is not applied: {labels}. Check the price year."
    )
)
def other_money(case: Settled) -> Iterator[Occurrence]:
    """A title or a note is too loose to set the price year of the whole case."""
    entries = case.entries.values() if inflates(case.entries) else ()
    if doubted := [entry for entry in entries if _is_in_other_money(entry, case.entries)]:
        yield _at(*doubted, labels=quoted_list([entry.quantity.label for entry in doubted]))


def _is_in_other_money(entry: Entry, case: EntriesByKey) -> bool:
    money = entry.value and entry.matched and entry.matched.money_aside
    if not money or "¤" not in entry.quantity.unit.symbol or entry.unit.price_year:
        return False
    base_year = case.get("price_year") or case.get("first_year")
    is_of_another_year = money.price_year not in (None, base_year and base_year.number)
    return is_of_another_year or goes_against(money.terms or "real", entry, case)


@CASE_DOUBTS.kind(
    _(
        "“{label}” is taken as the price at which the plant sells its product, which is "
        "not electricity. Electricity that it buys is a fuel."
    )
)
def price_of_other_product(case: Settled) -> Iterator[Occurrence]:
    """To a heat pump or an electrolyser, the price of electricity is a cost."""
    price, product = case.entries.get(ecn.market_price.key), case.entries.get(plants.product.key)
    is_other = product and product.value != plants.product.default
    if is_other and price and price.matched and names_electricity(price.matched.row.label.text):
        yield _at(price)


@CASE_DOUBTS.kind(
    _(
        "“{label}” is in {unit} and the size is in {other}. They are taken as the same kind "
        "of power."
    )
)
def other_kind_of_power(case: Settled) -> Iterator[Occurrence]:
    size = case.entries.get(ecn.unit_size.key)
    if size is None or size.matched is None:
        return
    for entry in case.entries.values():
        if (
            entry.matched
            and entry.value
            and rate_other_power(size.matched.unit, entry.matched.unit)
        ):
            yield _at(entry, size, unit=entry.matched.unit, other=size.matched.unit)


@CASE_DOUBTS.kind(
    _(
        "This value of “{label}” is not used, as every scenario has its own. To use "
        "it, make it a scenario too."
    )
)
def displaced_by_scenarios(case: Settled) -> Iterator[Occurrence]:
    """A plain value beside Low and High looks like the base case, but is no scenario."""
    entries = case.entries
    if _scenario_rows(entries).keys() - case.base.keys():
        # A shared value may serve other cases, if this one has scenarios of its own.
        entries = {key: entry for key, entry in entries.items() if entry is not case.base.get(key)}
    rows = set(_scenario_rows(entries).values())
    for key, entry in entries.items() if rows else ():
        if entry.value and all((key, name) in rows for _key, name in rows):
            yield _at(entry, label=entry.quantity.label)


def _scenario_rows(entries: EntriesByKey) -> dict[str, tuple[str, str]]:
    """Each with its input and its scenario."""
    return {
        key: (entry.quantity.key, entry.matched.scenario.casefold())
        for key, entry in entries.items()
        if entry.matched and entry.matched.scenario
    }


@PUBLISHED_DOUBTS.kind(
    _(
        "“{label}” is taken as a published figure to compare against. It is no "
        "input, and changes no result."
    )
)
def result_among_inputs(published: Sequence[Entry]) -> Iterator[Occurrence]:
    """There, a figure looks as if it drove something."""
    for entry in published:
        if entry.matched and not entry.matched.announced and entry.quantity.key not in _ECNS_OWN:
            yield _at(entry)
