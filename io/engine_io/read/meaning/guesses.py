"""Takes a row whose label is not known as the input that its words and its unit fit."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from math import isclose
from typing import NamedTuple

from engine.cashflow.inputs import breakdown
from engine.model.inputs import Input
from engine.model.quantities import Line, Quantity
from engine.model.units import SHARE
from engine_io.read.addresses import Place
from engine_io.read.log import place
from engine_io.read.meaning.own_lines import (
    BREAKDOWN,
    YearlyLine,
    as_money,
    investment_line,
    yearly_line,
)
from engine_io.read.row import Row
from engine_io.read.tables.typed import parse_number
from engine_io.vocabulary.concepts import (
    O_AND_M,
    OUTPUT,
    RUNNING_COST,
    inputs_hinted_at,
    inputs_named,
    words_of,
)
from engine_io.vocabulary.conversions import fits, is_blank
from engine_io.vocabulary.labels import MODEL_KEYS, ROWS, may_be_yearly
from engine_io.vocabulary.units import is_per_year, parse_unit, rate_other_power

# Each group says one thing in several terms, so any of them gives it.
_ONE_THING = [
    {*OUTPUT.split(), "irradiation", "production"},
    {"equity_share", "debt_share", "other_equity"},
    {"debt_rate", "market_interest_rate"},
    {"equity_return", "base_equity_return", "real_discount_rate", "nominal_discount_rate"},
    {"depreciation_period", "depreciation_schedule"},
    {"construction_years", "construction_schedule"},
    {"investment", "turbine", "turbine_subtotal"},
    {"decommissioning", "dismantling"},
    {"market_price", "tariff"},
    {"fuel_cost", "fuel_price", "heat_price"},
]
_FUEL_PRICES = {"fuel_price", "heat_price"}
_PARTS = {"building", "works", "machine", "module"}
_OF_A_PART = {*_PARTS, "investment", "cost", "capital", "project", "heat", "biomass", "energy"}
# With any of these, a plain discount rate may be another than the project's.
_FINANCING = {
    *("equity_share", "debt_share", "debt_rate", "equity_return", "hurdle_rate", "target_dscr"),
    *("project_return", "valuation", "method", "real_discount_rate", "nominal_discount_rate"),
    *(declared.key for declared in breakdown.FINANCING),
}
UNIT_COUNT = Input("unit_count", "Number of units", SHARE, "")  # only a factor of the size


class FilledRow(NamedTuple):
    row: Row
    label: str  # without its unit
    unit: str
    known: Quantity | None = None
    is_everyday: bool = (
        False  # known by a word such as Maintenance, which a file may have several of
    )


def guesses_among(rows: Sequence[FilledRow], barred: Collection[Place]) -> dict[Place, Input]:
    """By the place of the label. The rows are all those of a file that have a value."""
    given = {_thing(filled.known.key) for filled in rows if filled.known is not None}
    pasted = {filled.row.table for filled in rows if isinstance(filled.known, Line)}
    unknown = [
        filled
        for filled in rows
        if filled.known is None
        and place(filled.row.label) not in barred
        and not (filled.row.table in pasted and filled.row.is_by_year)
    ]
    sells_heat = _sells_heat(rows)
    open_to_guess = [filled for filled in unknown if sells_heat or not _is_about_heat(filled)]
    guessed = _by_words(open_to_guess, given, inputs_named)
    given |= {_thing(found.key) for found in guessed.values()}
    if "unit_size" not in given and (machines := _machines(open_to_guess)):
        guessed, given = guessed | machines, {*given, "unit_size"}
    with_units = [
        filled
        for filled in open_to_guess
        if not is_blank(filled.unit) and not inputs_named(filled.label)
    ]
    guessed = _by_words(with_units, given, inputs_hinted_at) | guessed
    if sells_heat and given.isdisjoint(("market_price", "heat_ratio", "product")):
        guessed |= _heat_as_the_product(rows, barred)
    keys = {found.key for found in guessed.values()}
    keys |= {filled.known.key for filled in rows if filled.known is not None}
    if keys.isdisjoint(_FUEL_PRICES):
        guessed = {at: found for at, found in guessed.items() if found.key != "efficiency"}
    if keys.isdisjoint(_FINANCING):
        guessed |= _rate_of_the_project(rows, guessed, barred)
    guessed |= _investment_parts(rows, unknown, guessed)
    left = [filled for filled in unknown if place(filled.row.label) not in guessed]
    return guessed | _running_costs(rows, left, guessed, barred)


def _by_words(
    unknown: Sequence[FilledRow], given: Collection[str], named_by: Callable[[str], list[str]]
) -> dict[Place, Input]:
    rivals: dict[str, list[tuple[FilledRow, Input]]] = {}
    for filled in unknown:
        is_yearly_rate = "%" in filled.unit and is_per_year(filled.unit)
        label = f"yearly {filled.label}" if is_yearly_rate else filled.label
        named = (keys for keys in named_by(label) if keys != RUNNING_COST)
        fitting = [found for keys in named if (found := _first_fitting(keys, filled)) is not None]
        if len(fitting) == 1 and _thing(fitting[0].key) not in given:
            rivals.setdefault(_thing(fitting[0].key), []).append((filled, fitting[0]))
    guessed = {}
    for candidates in rivals.values():
        if len(candidates) > 1:
            candidates = [pair for pair in candidates if _stands_out(*pair)]
        if len(candidates) == 1:
            guessed[place(candidates[0][0].row.label)] = candidates[0][1]
    return guessed


def _machines(unknown: Sequence[FilledRow]) -> dict[Place, Input]:
    """The number of turbines and the rating of one, which give the size between them."""
    counts = [filled for filled in unknown if _is_a_count(filled)]
    ratings = [
        filled
        for filled in unknown
        if "machine" in words_of(filled.label).concepts
        and "total" not in words_of(filled.label).concepts
        and "unit_size" in inputs_hinted_at(filled.label, apart_from="machine")
        and _is_in_watts(filled)
        and not filled.row.spread
        and could_be(ROWS["unit_size"], filled.row, filled.unit)
    ]
    if len(counts) != 1 or len(ratings) != 1:
        return {}
    return {place(counts[0].row.label): UNIT_COUNT, place(ratings[0].row.label): ROWS["unit_size"]}


def _is_a_count(filled: FilledRow) -> bool:
    (concepts, strange), (cell, *others) = words_of(filled.label), filled.row.filled()
    is_whole = isinstance(cell.value, float) and cell.value >= 1 and cell.value.is_integer()
    is_named = not strange and {"count"} <= concepts <= {"count", "machine", "project", "total"}
    return is_named and is_whole and not (others or filled.row.case or filled.row.years)


def _rate_of_the_project(
    rows: Sequence[FilledRow], guessed: Mapping[Place, Input], barred: Collection[Place]
) -> dict[Place, Input]:
    """A file that says nothing of loans or owners discounts the project as a whole."""
    return {
        at: ROWS["project_return"]
        for filled in rows
        if (at := place(filled.row.label)) not in barred
        and guessed.get(at, filled.known) is ROWS["discount_rate"]
    }


def _is_in_watts(filled: FilledRow) -> bool:
    parsed = parse_unit(filled.unit)
    return parsed is not None and ("power", 1) in parsed.dimensions


def _is_about_heat(filled: FilledRow) -> bool:
    return "heat" in words_of(filled.label).concepts


def _sells_heat(rows: Sequence[FilledRow]) -> bool:
    """Every rating is one of heat. Beside electricity, heat is a by-product or a fuel."""
    ratings = [
        filled for filled in rows if _is_in_watts(filled) and fits(filled.unit, ROWS["unit_size"])
    ]
    return bool(ratings) and all(
        _is_about_heat(filled) or rate_other_power(filled.unit, "kWe") for filled in ratings
    )


def _heat_as_the_product(
    rows: Sequence[FilledRow], barred: Collection[Place]
) -> dict[Place, Input]:
    prices = [place(filled.row.label) for filled in rows if filled.known is ROWS["heat_sale_price"]]
    return {at: ROWS["market_price"] for at in prices if at not in barred}


def _investment_parts(
    rows: Sequence[FilledRow], unknown: Sequence[FilledRow], guessed: Mapping[Place, Input]
) -> dict[Place, Input]:
    """Without a row for the whole investment, the rows that are each a part of it add up."""
    known = [
        filled for filled in rows if filled.known is not None and filled.known.key in BREAKDOWN
    ]
    parts = [
        filled
        for filled in unknown
        if guessed.get(place(filled.row.label), ROWS["investment"]) is ROWS["investment"]
        and as_money(filled.row, filled.unit) is ROWS["investment"]
        and (concepts := words_of(filled.label).concepts) <= _OF_A_PART
        and concepts & {"investment", *_PARTS}
    ]
    wholes = {at for at, found in guessed.items() if found is ROWS["investment"]}
    wholes |= {place(filled.row.label) for filled in known if filled.known is ROWS["investment"]}
    named = [filled for filled in parts if _names_a_part(filled.label)]
    # In different units, or with two that name no part, they may be one sum said twice.
    is_plain = all(words_of(filled.label).concepts & _PARTS for filled in parts) or (
        len(named) >= len(parts) - 1 and len({filled.unit for filled in parts}) == 1
    )
    has_whole = bool(wholes - {place(filled.row.label) for filled in named})
    if has_whole or not is_plain or len(parts + known) < 2 or _have_a_total(parts + known):
        return {}
    return {place(filled.row.label): investment_line(filled.label) for filled in parts}


def _names_a_part(label: str) -> bool:
    concepts, strange = words_of(label)
    return strange > 0 or not concepts.isdisjoint(_PARTS)


def could_be(declared: Input, row: Row, unit: str) -> bool:
    """By its unit, or without one by the size of its number."""
    if row.is_by_year and not may_be_yearly(declared):
        return False
    if not is_blank(unit) and declared.unit.symbol != "year":
        parsed = parse_unit(unit)
        is_energy = parsed is not None and "hours" in dict(parsed.dimensions)
        return fits(unit, declared, as_product=True) and not (declared.unit is SHARE and is_energy)
    low, high = declared.usual or declared.valid
    scales = (1, 0.01) if declared.unit is SHARE else (1,)
    number = _number(row)
    return number is not None and any(low <= number * scale <= high for scale in scales)


def same_thing(key: str) -> set[str]:
    key = MODEL_KEYS.get(key, key)
    return next((group for group in _ONE_THING if key in group), {key})


def _thing(key: str) -> str:
    return min(same_thing(key))


def _number(row: Row) -> float | None:
    value = row.filled()[0].value
    if not isinstance(value, str):
        return float(value)
    typed = parse_number(value)
    return next(iter(typed.readings.values()))[0] if typed else None


def _first_fitting(keys: str, filled: FilledRow) -> Input | None:
    fitting = [ROWS[key] for key in keys.split() if could_be(ROWS[key], filled.row, filled.unit)]
    if is_blank(filled.unit) and keys.startswith("p90"):
        return None
    if is_blank(filled.unit) and keys == OUTPUT:
        # Any number may be a production, so only the words can tell.
        concepts = words_of(filled.label).concepts
        meant = "full_load_hours" if "hours" in concepts else "capacity_factor"
        fitting = [found for found in fitting if found.key == meant and "yield" not in concepts]
    return fitting[0] if fitting else None


def _stands_out(filled: FilledRow, declared: Input) -> bool:
    """Among rows that fit one input: the total of some costs, or the row in known words only."""
    concepts, strange = words_of(filled.label)
    if declared.key in ("investment", *O_AND_M.split()):
        return "total" in concepts
    # Either share gives the other, and either measure of the output the rest.
    return not strange and declared.key not in ("equity_share", "annual_production")


def _running_costs(
    rows: Sequence[FilledRow],
    unknown: Sequence[FilledRow],
    guessed: Mapping[Place, Input],
    barred: Collection[Place],
) -> dict[Place, YearlyLine]:
    """They add to the maintenance, unless one row is the total of the others."""
    upkeep = [
        (filled, taken.key)
        for filled in rows
        if (taken := guessed.get(place(filled.row.label), filled.known)) is not None
        and taken.key in O_AND_M.split()
    ]
    # Beside an input for it, a row about maintenance as a whole may only restate that.
    parts = [
        filled
        for filled in unknown
        if _is_a_running_cost(filled) and not (upkeep and O_AND_M in inputs_named(filled.label))
    ]
    parts += [filled for filled in _further(upkeep) if place(filled.row.label) not in barred]
    costs = {id(filled): filled for filled in (*parts, *(filled for filled, _key in upkeep))}
    if not parts or _have_a_total(list(costs.values())):
        return {}
    lines = ((filled, yearly_line(filled.label, False, filled.unit)) for filled in parts)
    return {place(filled.row.label): line for filled, line in lines if line is not None}


def _further(upkeep: Sequence[tuple[FilledRow, str]]) -> Iterator[FilledRow]:
    """Rows under everyday words that would contradict another row for the same input."""
    firsts: dict[object, FilledRow] = {}
    for filled, key in sorted(upkeep, key=lambda pair: pair[0].is_everyday):
        if filled.row.years or filled.row.case or len(filled.row.values) != 1:
            continue
        first = firsts.setdefault((key, filled.unit, filled.row.table), filled)
        is_other = first.label != filled.label and _number(first.row) != _number(filled.row)
        if filled.is_everyday and is_other:
            yield filled


def _have_a_total(costs: Sequence[FilledRow]) -> bool:
    by_unit: dict[str, list[float]] = {}
    for filled in costs:
        by_unit.setdefault(filled.unit, []).append(_number(filled.row) or 0)
    return any("total" in words_of(filled.label).concepts for filled in costs) or any(
        len(amounts) > 2 and isclose(2 * max(amounts), sum(amounts)) for amounts in by_unit.values()
    )


def _is_a_running_cost(filled: FilledRow) -> bool:
    parsed = parse_unit(filled.unit)
    if RUNNING_COST not in inputs_named(filled.label) or parsed is None or filled.row.is_by_year:
        return False
    said_yearly = {"yearly", "year", "upkeep"} & words_of(filled.label).concepts
    is_a_sum = dict(parsed.dimensions) == {"money": 1}
    may_be_paid_once = is_a_sum and not (is_per_year(filled.unit) or said_yearly)
    return not may_be_paid_once and (_number(filled.row) or 0) > 0
