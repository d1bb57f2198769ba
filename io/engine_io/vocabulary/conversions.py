"""Converts from the unit that a user typed to the unit of an input."""

import re
from collections import Counter
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from engine.model.inputs import Input
from engine.model.quantities import Quantity
from engine.model.units import HOURS, PER_KW, SHARE
from engine_io.vocabulary.translations import original
from engine_io.vocabulary.units import ParsedUnit, is_per_year, parse_unit

HEATING_VALUE = "product_heating_value"
# Energy that is not the plant's product, so a kg or m³ of it has another heating value.
_OTHER_ENERGY = ("heat_price", "heat_sale_price", "heating_value", "irradiation")
OF_INVESTMENT = "investment"  # the measure of an amount that is given as a share of it
AN_AMOUNT = "amount"  # the measure of a share of the investment that is given in money
TONNE_OF_CO2 = "tonne"  # of fuel costs per tonne, which with any other product is a tonne of fuel
_ON_REVENUE = "revenue_cost_share"
_FIXED_COSTS = "fixed_om"  # which may be given for each tonne of a year's full output
_AMOUNTS = ({"money": 1}, {"money": 1, "power": -1})
# Such a rate may be real or nominal, and then says which the case's required returns are.
RETURNS = ("equity_return", "base_equity_return", "project_return", "hurdle_rate")
_RATES = {
    "nominal": ("debt_rate", "second_loan_rate", "reserve_interest", "nominal_discount_rate"),
    "real": ("real_discount_rate",),
}


class BadUnitError(ValueError):
    pass


class Conversion(NamedTuple):
    """To the unit of an input, as far as that goes without knowing the case."""

    factor: float = 1.0
    currency: str = ""
    is_total: bool = False  # for the whole plant, so still to be divided by its size
    measure: str = ""  # the volume or mass of the product, where the input has its energy
    power: int = 0  # of the heating value, by which it is then still to be multiplied
    price_year: int | None = None
    terms: str = ""  # real or nominal, where the unit says so without a year
    hours: int = 0  # likewise, the power of the full load hours, for a size in tonnes a year
    text: str = ""  # as typed

    @property
    def scale(self) -> tuple[float, bool, str]:
        return self.factor, self.is_total, self.measure


@lru_cache(maxsize=4096)
def conversion(text: str, quantity: Quantity) -> Conversion:
    symbol = quantity.unit.symbol
    if quantity.key == HEATING_VALUE:
        return _heating_value(text)
    found, wanted = parse_unit(text), parse_unit(symbol)
    if wanted is None or symbol == "year" or is_blank(text):
        return Conversion()
    if found is not None and (converted := _converted(found, wanted, quantity)):
        return converted._replace(text=text)
    if found is None:
        words = tuple(symbol.split("/"))
        english = "/".join(original(part, words) or part for part in text.split("/"))
        if (found := parse_unit(english)) and (converted := _converted(found, wanted, quantity)):
            return converted._replace(text=text)
    expected = f"one like {quantity.unit.text('€')}" if symbol else "none"
    raise BadUnitError(f"found the unit “{text}”, which does not fit; expected {expected}.")


def is_blank(text: str) -> bool:
    return not re.search(r"[^\s()\[\]–—-]", text)


def _converted(found: ParsedUnit, wanted: ParsedUnit, quantity: Quantity) -> Conversion | None:
    paid_once = quantity.unit is PER_KW and isinstance(quantity, Input) and not quantity.yearly
    on_revenue = quantity.key == _ON_REVENUE or getattr(quantity, "share_of", "") == "revenue"
    if found.share_of and (found.share_of == "revenue") != on_revenue:
        return None
    converted = Conversion(
        found.size / wanted.size, found.currency, price_year=found.price_year, terms=found.terms
    )
    has, needs = dict(found.dimensions), dict(wanted.dimensions)
    if found.per_year and (paid_once or quantity.key == "unit_size"):
        power = -1 if paid_once else 1
        if _times(has, mass=-power, power=power) == needs:
            return converted._replace(measure="mass", power=power, hours=-power)
        if paid_once:
            return None
    if quantity.key == _FIXED_COSTS and _times(has, mass=1, power=-1) == needs:
        return converted._replace(measure="mass", power=1, hours=1)
    if quantity.key == "cash_subsidy" and has in _AMOUNTS and not found.per_year:
        return converted._replace(measure=AN_AMOUNT, is_total="power" not in has)
    if found.terms and "money" not in has and quantity.key not in RETURNS:
        if quantity.key not in _RATES[found.terms]:
            return None
        converted = converted._replace(terms="")
    if has == needs or (not has and found.size == 1 and quantity.unit is SHARE):
        return converted
    if quantity.key == "decommissioning" and has == {"percent": 1}:
        return converted._replace(measure=OF_INVESTMENT)
    for_the_plant = _times(needs, power=1) if quantity.unit in (PER_KW, HOURS) else None
    if has == for_the_plant:
        return converted._replace(is_total=True)
    if "power" not in needs or quantity.key in _OTHER_ENERGY:
        return None
    is_fuel = quantity.key == "fuel_cost"  # a m³ or a tonne is of the fuel, but a kg of hydrogen
    for measure in ("mass",) if is_fuel else ("volume", "mass"):
        for power in (1, -1):
            if _times(has, **{measure: -power}, power=power, hours=power) == needs:
                is_tonne = is_fuel and found.size < 0.01
                return converted._replace(
                    measure=TONNE_OF_CO2 if is_tonne else measure, power=power
                )
    return None


def _times(dimensions: Mapping[str, int], **more: int) -> dict[str, int]:
    product = Counter(dimensions)
    product.update(more)
    return {name: count for name, count in product.items() if count}


def _heating_value(text: str) -> Conversion:
    """Per m³ of gas or per kg of hydrogen."""
    found = parse_unit(re.sub(r"\s+(?:or|of|oder|ou)\s.*", "", text))
    if is_blank(text):
        return Conversion()
    for measure in ("volume", "mass"):
        if found and dict(found.dimensions) == {"power": 1, "hours": 1, measure: -1}:
            return Conversion(found.size)
    raise BadUnitError(
        f"found the unit “{text}”, which does not fit; expected one like kWh/m³ or kWh/kg."
    )


def fits(text: str, quantity: Quantity, as_product: bool = False) -> bool:
    """`as_product` lets a m³ or kg stand for the energy in it."""
    try:
        converted = conversion(text, quantity)
    except BadUnitError:
        return False
    # Where the unit has to tell which input is meant, plain €/t is a variable cost.
    is_variable = quantity.key == _FIXED_COSTS and converted.hours and not is_per_year(text)
    return not is_variable and (not converted.measure or as_product)


def is_converted(text: str, quantity: Quantity) -> bool:
    return fits(text, quantity, True) and conversion(text, quantity).scale != Conversion().scale
