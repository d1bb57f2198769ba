"""Rows whose meaning depends on what else the file says."""

from collections.abc import Sequence

from engine.cases.methods import INPUTS, method
from engine.cashflow.inputs import ecn, options, plants
from engine.cashflow.operation import production
from engine.model.inputs import Choice, Input
from engine.model.units import PER_KW
from engine_io.read.meaning.guesses import UNIT_COUNT
from engine_io.read.meaning.recognise import MatchedRow, unit_in_cells
from engine_io.read.tables.typed import roughly
from engine_io.vocabulary.conversions import conversion, fits, is_blank
from engine_io.vocabulary.labels import is_own_label
from engine_io.vocabulary.words import option_for

_HOURS = {"full_load_hours", "gross_hours", "net_hours", "capacity_factor", "irradiation"}


def in_context(rows: Sequence[MatchedRow]) -> list[MatchedRow]:
    rows = [_with_sum_for_the_plant(matched) for matched in _with_count(rows)]
    given = {matched.quantity.key for matched in rows if matched.row.filled()}
    meant = {}
    if given.isdisjoint(_HOURS):
        # A yearly row “Production” is one to compare against, unless nothing else gives the output.
        if plants.annual_production.key not in given:
            meant[production.key] = plants.annual_production
        # The index method has hours only, and these take a total for the plant.
        if _all_choose(rows, method.key, "profitability index"):
            meant[plants.annual_production.key] = ecn.full_load_hours
    if _all_choose(rows, "product", "heat") and given.isdisjoint(("market_price", "heat_ratio")):
        # The heat is then the product, not a by-product; nor a fuel, if that has no efficiency.
        if "heat_sale_price" in given:
            meant["heat_sale_price"] = ecn.market_price
        elif "efficiency" not in given:
            meant["heat_price"] = ecn.market_price
    if _all_choose(rows, "product", plants.CO2) and "market_price" not in given:
        # A price of CO2 is then the market price, unless it is said to be that of credits.
        credits = options.carbon_price
        labels = (matched.row.label.text for matched in rows if matched.quantity is credits)
        if not any(is_own_label(label, credits) for label in labels):
            meant[credits.key] = ecn.market_price
    return [
        matched._replace(
            quantity=meant[matched.quantity.key],
            unit=matched.quantity.unit.symbol
            if matched.quantity is plants.annual_production and is_blank(matched.unit)
            else matched.unit,
        )
        if matched.quantity.key in meant and matched.row.filled()
        else matched
        for matched in rows
    ]


def _with_count(rows: Sequence[MatchedRow]) -> list[MatchedRow]:
    count = next((matched.row for matched in rows if matched.quantity is UNIT_COUNT), None)
    return [
        matched._replace(times=count)
        if matched.is_guess and matched.quantity is ecn.unit_size
        else matched
        for matched in rows
        if matched.quantity is not UNIT_COUNT
    ]


def _with_sum_for_the_plant(matched: MatchedRow) -> MatchedRow:
    """A bare currency sign may go with an amount per kW, but not with “4 300 000 €”."""
    quantity = matched.quantity
    if not (isinstance(quantity, Input) and quantity.unit is PER_KW and is_blank(matched.unit)):
        return matched
    unit, usual = unit_in_cells(matched.row), quantity.usual or ecn.investment.usual
    is_a_sum = fits(unit, quantity) and conversion(unit, quantity).is_total
    if is_a_sum and usual and all(roughly(cell) > usual[1] for cell in matched.row.filled()):
        return matched._replace(unit=unit)
    return matched


def _all_choose(rows: Sequence[MatchedRow], key: str, option: str) -> bool:
    """A blank further case takes the first one's choice."""
    choice = INPUTS[key]
    assert isinstance(choice, Choice)
    own = [matched.row for matched in rows if matched.quantity.key == key and matched.row.filled()]
    return bool(own) and all(
        row.slots()[0].cell and option_for(choice, cell.text) == option
        for row in own
        for cell in row.filled()
    )
