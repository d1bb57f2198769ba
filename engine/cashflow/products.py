"""What changes when the product is not electricity: some words, and its units."""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple, Self

from engine.cashflow import results
from engine.cashflow.inputs import options, plants
from engine.cashflow.inputs.plants import CO2, GAS, HEAT, HEATING_VALUES, HYDROGEN
from engine.cashflow.schemes.scheme import base_price
from engine.expr.nodes import Expr
from engine.model.inputs import Input
from engine.model.model import Shape
from engine.model.quantities import Constant, Outcome, Quantity, thousand
from engine.model.units import PER_KG, PER_MWH, PER_TONNE, Unit
from engine.wording import ENGLISH, Language, Text, _

_ANY_OTHER = {
    base_price.key: _("Base energy price"),
    plants.efficiency.key: _("Conversion efficiency"),
}
LABELS: dict[str, dict[str, str]] = {
    HEAT: {**_ANY_OTHER, results.lcoe.key: _("Levelized cost of heat")},
    GAS: {**_ANY_OTHER, results.lcoe.key: _("Levelized cost of gas")},
    HYDROGEN: {**_ANY_OTHER, results.lcoe.key: _("Levelized cost of hydrogen")},
    CO2: {base_price.key: _("Base CO2 price"), results.lcoe.key: _("Levelized cost of CO2")},
}
# A tonne of CO2 stands where a MWh does, so only the words change and no number.
_BY_MASS = {"kWh": "kg", "MWh": "t", "GWh": "kt", "kW": "kg/h", "MW": "t/h"}
_OF_ENERGY = re.compile(rf"(/?)\b({'|'.join(_BY_MASS)})\b")
_ABOUT_HEAT = re.compile(r"\bheat", re.IGNORECASE)  # heat that is bought or sold stays energy
_gj_per_mwh = Constant("gj_per_mwh", "GJ in a MWh", 3.6)
IN_OWN_UNIT: dict[str, Outcome] = {
    HEAT: results.lcoe_per_gj.calculated(results.lcoe / _gj_per_mwh),
    GAS: results.lcoe_per_m3.calculated(results.lcoe * HEATING_VALUES[GAS] / thousand),
    HYDROGEN: results.lcoe_per_kg.calculated(results.lcoe * HEATING_VALUES[HYDROGEN] / thousand),
}


def labels(shape: Shape) -> dict[str, str]:
    return LABELS.get(shape.choice(plants.product), {})


def defaults(shape: Shape) -> list[Input]:
    """A tonne of CO2 that is stored is a tonne avoided."""
    return [options.carbon_factor.with_default(1.0)] if shape.choice(plants.product) == CO2 else []


def label(shape: Shape, quantity: Quantity) -> str:
    return labels(shape).get(quantity.key, quantity.label)


class Trade(NamedTuple):
    """How a product's prices are quoted."""

    price: Unit
    mwh: Expr | None = None  # in what that price is for, if not one


_TRADES = {
    CO2: Trade(PER_TONNE),
    HYDROGEN: Trade(PER_KG, HEATING_VALUES[HYDROGEN] / thousand),
}


def of(shape: Shape) -> str:
    return shape.choice(plants.product)


def trade(product: str) -> Trade:
    return _TRADES.get(product, Trade(PER_MWH))


def _by_mass(words: str) -> str:
    def restated(found: re.Match[str]) -> str:
        per, symbol = found[1], _BY_MASS[found[2]]
        return f"/({symbol})" if per and "/" in symbol else per + symbol

    return _OF_ENERGY.sub(restated, words)


def is_heat(quantity: Quantity) -> bool:
    return bool(_ABOUT_HEAT.search(quantity.label))


def unit(product: str, declared: Unit) -> Unit:
    """What a unit of the model stands for with this product, such as kg/h for kW."""
    symbol = _by_mass(declared.symbol) if product == CO2 else declared.symbol
    return declared if symbol == declared.symbol else declared._replace(symbol=symbol)


def unit_of(product: str, quantity: Quantity) -> Unit:
    return quantity.unit if is_heat(quantity) else unit(product, quantity.unit)


@cache
def dialect(product: str, language: Language = ENGLISH) -> Language:
    """The language in which our own texts and units suit this product. A user's stay as typed."""
    if product != CO2:
        return language

    def lookup(template: str) -> str:
        said = language.lookup(template)
        return said if _ABOUT_HEAT.search(template) else _by_mass(said)

    return language._replace(lookup=lookup, units=_by_mass, plain=language)


def dialect_of_all(made: Iterable[str], language: Language = ENGLISH) -> Language:
    """For what speaks of several cases: their dialect, if they have one product."""
    first, *others = set(made)
    return language if others else dialect(first, language)


class _Restated(Text):
    original: Text

    def __new__(cls, text: Text, /) -> Self:
        restated = super().__new__(cls, dialect(CO2)(text))
        restated.original = text
        return restated

    def said_in(self, language: Language) -> str:
        return dialect(CO2, language)(self.original)


def restated(product: str, text: str) -> str:
    """One text in the product's units, for a place that other products share."""
    if isinstance(text, Text) and dialect(product)(text) != text:
        return _Restated(text)
    return text
