"""What only the whole case can convert: totals, the product's m³ or kg, shares, and price years."""

from collections.abc import Mapping

from engine.cases.case import TypedUnit
from engine.cases.methods import INPUTS, method
from engine.cashflow.inputs import ecn, plants
from engine.model.inputs import Value
from engine.model.units import SHARE
from engine.wording import _
from engine_io.read.cases.ecn_sheets import amount_of
from engine_io.read.cases.merge import EntriesByKey, basis_of, scaled, subtotals_above
from engine_io.read.log import Log, quoted_list
from engine_io.read.meaning.entries import AT_INFLATION, FOLLOW_INFLATION, Entry, is_an_indexation
from engine_io.vocabulary.conversions import (
    AN_AMOUNT,
    HEATING_VALUE,
    OF_INVESTMENT,
    TONNE_OF_CO2,
    Conversion,
    conversion,
    fits,
)
from engine_io.vocabulary.labels import P90, meaning

_MEASURED_BY = {plants.GAS: "volume", plants.HYDROGEN: "mass", plants.CO2: "mass"}
IN_HOURS = {"full_load_hours": 1.0, "capacity_factor": 8760.0}  # what one of each comes to
_MONEY_OF_THE_DAY = (
    "base_price",
    "tax_credit",
    "tax_deduction",
    "working_capital",
    "basic_tariff",
    "support_received",
    "counterfactual_npv",
)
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
        return scaled(entry.value, _investment(case, "a share of the investment"))
    if unit.measure == AN_AMOUNT:
        per_kw = in_model_units(entry._replace(unit=unit._replace(measure="")), case)
        return scaled(per_kw, 1, _investment(case, "an amount")) if entry.value else entry.value
    if entry.matched and entry.matched.quantity.key in P90:
        return _share_of_the_output(entry, case)
    if unit.hours:
        at_one_hour = in_model_units(entry._replace(unit=unit._replace(hours=0)), case)
        return scaled(at_one_hour, _hours(case, "an amount for a year's output") ** unit.hours)
    if entry.value == AT_INFLATION and is_an_indexation(entry.quantity):
        if "inflation" not in case:
            raise UnconvertibleError("found that it follows inflation; expected a row “Inflation”.")
        # A blank follows it also after an edit.
        return None if entry.quantity.key in FOLLOW_INFLATION else case["inflation"].value
    if unit.measure:
        heating_value = _heating_value(entry, case)
        return scaled(entry.value, *((heating_value, 1) if unit.power > 0 else (1, heating_value)))
    if not unit.is_total:
        return entry.value
    return scaled(entry.value, 1, _size(case))


def draws_on_others(entry: Entry) -> bool:
    """Whether its conversion takes the value of another input than the size."""
    is_p90 = entry.matched is not None and entry.matched.quantity.key in P90
    return is_p90 or bool(entry.unit.hours) or entry.unit.measure in (OF_INVESTMENT, AN_AMOUNT)


def _number(key: str, case: Mapping[str, Entry]) -> float | None:
    value = in_model_units(case[key], case) if key in case else None
    return value if isinstance(value, float) else None


def _size(case: Mapping[str, Entry]) -> float:
    if size := _number(ecn.unit_size.key, case):
        return size
    raise UnconvertibleError("found a total for the plant; expected a unit size to divide it by.")


def _investment(case: Mapping[str, Entry], found: str) -> float:
    """Per kW."""
    parts = {
        key: entry._replace(value=in_model_units(entry, case), unit=Conversion())
        for key, entry in case.items()
        if ecn.investment.key in (key, *subtotals_above(entry))
    }
    if investment := amount_of(ecn.investment.key, parts, basis_of((), {}, "")):
        return investment
    raise UnconvertibleError(f"found {found}; expected an investment.")


def _hours(case: Mapping[str, Entry], found: str) -> float:
    """The expected full load hours, in whichever terms the case gives them."""
    for key, hours in IN_HOURS.items():
        if key in case and not case[key].unit.is_total and (number := case[key].number):
            return number * hours
    is_sized = ecn.unit_size.key in case and not case[ecn.unit_size.key].unit.hours
    if is_sized and (output := _number(plants.annual_production.key, case)):
        return output / _size(case)
    raise UnconvertibleError(f"found {found}; expected one value for the full load hours with it.")


def _share_of_the_output(entry: Entry, case: Mapping[str, Entry]) -> float:
    """P90 over P50."""
    assert entry.matched is not None
    key, value = entry.matched.quantity.key, in_model_units(entry._replace(matched=None), case)
    assert isinstance(value, float)
    expected = _hours(case, "a P90 output")
    hours = value / _size(case) if key == "p90_production" else value
    if key == "p90_factor":
        hours *= IN_HOURS["capacity_factor"]
        labelled = meaning(entry.matched.row.label.text)
        if hours > expected and labelled and labelled.by_unit:
            return value  # too much for a capacity factor, so it is the share itself
    if hours > expected * (1 + 1e-9):
        raise UnconvertibleError(
            f"found {hours:,.0f} full load hours; expected at most the {expected:,.0f} of the case."
        )
    return min(hours / expected, 1.0)


def typed_unit(entry: Entry, case: Mapping[str, Entry]) -> TypedUnit | None:
    """If it is another than the model's, and a fixed multiple of that."""
    if entry.matched is None:
        return None
    quantity, unit = entry.matched.quantity, entry.unit
    if isinstance(entry.value, str) and fits(entry.matched.unit, quantity, as_product=True):
        unit = conversion(entry.matched.unit, quantity)  # beside a word such as solve
    is_fixed = not (unit.is_total or draws_on_others(entry))
    is_fixed &= unit.measure in ("", TONNE_OF_CO2, _MEASURED_BY.get(product_of(case)))
    if not is_fixed or quantity.unit is SHARE or not unit.text:
        return None
    factor = in_model_units(entry._replace(value=unit.factor, unit=unit), case)
    assert isinstance(factor, float)
    is_other = factor != 1 and suits(product_of(case), unit.text)
    return TypedUnit(unit.text, factor) if is_other else None


def suits(product: object, unit: str) -> bool:
    """A capture plant may stand in a column of MW or €/MWh, but is not to be shown in those."""
    return product != plants.CO2 or "w" not in unit.casefold()


def product_of(case: Mapping[str, Entry]) -> str:
    return str(case["product"].value) if "product" in case else ""


def _heating_value(entry: Entry, case: Mapping[str, Entry]) -> float:
    product = product_of(case)
    if product == plants.CO2 and entry.unit.measure in ("mass", TONNE_OF_CO2):
        return 1.0  # a tonne stands where a MWh does
    if _MEASURED_BY.get(product) != entry.unit.measure:
        unit = (
            f"the unit “{entry.matched.unit}”" if entry.matched and entry.matched.unit else "a unit"
        )
        raise UnconvertibleError(
            f"found {unit}, which does not fit; expected one like {entry.quantity.unit.text('€')}. "
            "A m³ is for the product gas, a kg for hydrogen, and a tonne for CO2."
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
        is_money = "¤" in entry.quantity.unit.symbol
        if entry.value and is_money and goes_against(entry.unit.terms, entry, case):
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
