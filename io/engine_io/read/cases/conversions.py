"""What only the whole case can convert: totals, the product's m³ or kg, and price years."""

from collections.abc import Mapping

from engine.cases.case import TypedUnit
from engine.cases.methods import INPUTS, method
from engine.cashflow.inputs import ecn, plants
from engine.model.inputs import Value
from engine.model.units import SHARE
from engine.wording import _
from engine_io.read.cases.ecn_sheets import amount_of
from engine_io.read.cases.merge import EntriesByKey, basis_of, scaled
from engine_io.read.log import Log, quoted_list
from engine_io.read.meaning.entries import AT_INFLATION, INDEXATIONS, Entry
from engine_io.vocabulary.conversions import HEATING_VALUE, OF_INVESTMENT, conversion, fits

_MEASURED_BY = {plants.GAS: "volume", plants.HYDROGEN: "mass"}
_MONEY_OF_THE_DAY = ("base_price", "tax_credit", "tax_deduction", "working_capital", "basic_tariff")
_AGAINST = {
    "nominal": "found a nominal value in a case with a price year; expected that year's money.",
    "real": "found a real value that this case does not inflate; expected money of the day, "
    "or for yearly costs and prices a price year.",
}


class UnconvertibleError(ValueError):
    """Says what was found and what is expected."""


def in_model_units(entry: Entry, case: Mapping[str, Entry]) -> Value | None:
    unit = entry.unit
    if unit.measure == OF_INVESTMENT:
        investment = amount_of(ecn.investment.key, dict(case), basis_of(case.values(), {}, ""))
        if investment is None:
            raise UnconvertibleError("found a share of the investment; expected an investment.")
        return scaled(entry.value, investment)
    if entry.value == AT_INFLATION and entry.quantity.key in INDEXATIONS:
        if "inflation" not in case:
            raise UnconvertibleError("found that it follows inflation; expected a row “Inflation”.")
        # The others follow it when they are blank, and then also after an edit.
        return case["inflation"].value if entry.quantity.key == "tariff_indexation" else None
    if unit.measure:
        heating_value = _heating_value(entry, case)
        return scaled(entry.value, *((heating_value, 1) if unit.power > 0 else (1, heating_value)))
    if not unit.is_total:
        return entry.value
    size = in_model_units(case[ecn.unit_size.key], case) if ecn.unit_size.key in case else None
    if not size or not isinstance(size, float):
        raise UnconvertibleError(
            "found a total for the plant; expected a unit size to divide it by."
        )
    return scaled(entry.value, 1, size)


def typed_unit(entry: Entry, case: Mapping[str, Entry]) -> TypedUnit | None:
    """If it is another than the model's, and a fixed multiple of that."""
    if entry.matched is None:
        return None
    quantity, unit = entry.matched.quantity, entry.unit
    if isinstance(entry.value, str) and fits(entry.matched.unit, quantity, as_product=True):
        unit = conversion(entry.matched.unit, quantity)  # beside a word such as solve
    is_fixed = not unit.is_total and unit.measure in ("", _MEASURED_BY.get(_product(case)))
    if not is_fixed or quantity.unit is SHARE or not unit.text:
        return None
    factor = in_model_units(entry._replace(value=unit.factor, unit=unit), case)
    assert isinstance(factor, float)
    return TypedUnit(unit.text, factor) if factor != 1 else None


def _product(case: Mapping[str, Entry]) -> str:
    return str(case["product"].value) if "product" in case else ""


def _heating_value(entry: Entry, case: Mapping[str, Entry]) -> float:
    product = _product(case)
    if _MEASURED_BY.get(product) != entry.unit.measure:
        unit = (
            f"the unit “{entry.matched.unit}”" if entry.matched and entry.matched.unit else "a unit"
        )
        raise UnconvertibleError(
            f"found {unit}, which does not fit; expected one like {entry.quantity.unit.text('€')}. "
            "A m³ is for the product gas, and a kg for hydrogen."
        )
    typed = case[HEATING_VALUE].number if HEATING_VALUE in case else None
    default = plants.HEATING_VALUES[product].default
    assert isinstance(default, float)
    return typed or default


def with_price_year(case: EntriesByKey, log: Log) -> EntriesByKey:
    """A unit such as €2026/MWh states it, if the case has what a price year needs."""
    dated = [entry for entry in case.values() if entry.unit.price_year and entry.value]
    if not dated:
        return case
    typed = case["price_year"].number if "price_year" in case else None
    years = {entry.unit.price_year for entry in dated}
    can_be_real = (
        {"inflation", "first_year"} <= case.keys()
        and not is_by_index(case)
        and not ("values_are" in case and case["values_are"].value == "average")
    )
    year = typed or (years.pop() if can_be_real and len(years) == 1 else None)
    as_typed = [entry for entry in dated if entry.unit.price_year != year or _is_of_the_day(entry)]
    if as_typed:
        log.point(
            "price_year_not_applied",
            [entry.where for entry in as_typed],
            _(
                "The year in the unit or label is not applied, so these are taken as typed: "
                "{labels}. A price year needs inflation and a first year of operation, is the same "
                "for all inputs, and leaves money of the day as it is.",
                labels=quoted_list([entry.quantity.label for entry in as_typed]),
            ),
        )
    if typed or not year:
        return case
    return case | {"price_year": Entry(INPUTS["price_year"], float(year), dated[0].where)}


def refuse_other_terms(case: EntriesByKey, log: Log) -> None:
    """A unit that says real or nominal must not be inflated the other way."""
    for entry in case.values() if inflates(case) else ():
        if entry.value and goes_against(entry.unit.terms, entry, case):
            log.error(
                "conflict", entry.where, f"{entry.quantity.label}: {_AGAINST[entry.unit.terms]}"
            )


def inflates(case: EntriesByKey) -> bool:
    return "inflation" in case and bool(case["inflation"].value) and not is_by_index(case)


def goes_against(terms: str, entry: Entry, case: EntriesByKey) -> bool:
    """Whether the case inflates a nominal value, or leaves a real one as it is."""
    is_real = "price_year" in case and not _stays_nominal(entry, case)
    is_indexed = not isinstance(entry.value, tuple) and not _stays_nominal(entry, case)
    return (terms == "nominal" and is_real) or (terms == "real" and not is_real and not is_indexed)


def is_by_index(case: Mapping[str, Entry]) -> bool:
    return method.key in case and case[method.key].value not in (None, method.default)


def _stays_nominal(entry: Entry, case: EntriesByKey) -> bool:
    """A tariff does, unless it has an indexation of its own."""
    is_indexed = "tariff_indexation" in case and case["tariff_indexation"].value
    return _is_of_the_day(entry) or (entry.quantity is ecn.feed_in_tariff and not is_indexed)


def _is_of_the_day(entry: Entry) -> bool:
    is_yearly_tariff = entry.quantity is ecn.feed_in_tariff and isinstance(entry.value, tuple)
    return is_yearly_tariff or entry.quantity.key in _MONEY_OF_THE_DAY
