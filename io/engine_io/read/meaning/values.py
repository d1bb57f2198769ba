"""Turns a cell into a number in the model's unit, settling what can be settled from the file."""

from typing import NamedTuple

import numpy as np

from engine.expr.nodes import Array
from engine.model.inputs import Input
from engine.model.quantities import Quantity
from engine.model.units import SHARE, TEXT
from engine.wording import Numeral, _
from engine_io.read.cells import Cell
from engine_io.read.log import Log, place, quoted
from engine_io.read.meaning.notation import FRACTION, PERCENT, Notation
from engine_io.read.meaning.recognise import MatchedRow
from engine_io.read.row import Slot
from engine_io.read.tables.typed import Typed, parse_number
from engine_io.vocabulary.conversions import (
    OF_INVESTMENT,
    BadUnitError,
    Conversion,
    conversion,
    is_blank,
)
from engine_io.vocabulary.footnotes import without_marks
from engine_io.vocabulary.money import MoneyTerms
from engine_io.vocabulary.units import parse_unit, same_currency

_EXACT_POWERS = np.array([float(10**power) for power in range(23)])


class UnreadableError(ValueError):
    """Says what was found and what is expected. `related` are other cells that it names."""

    def __init__(self, text: str, *related: str) -> None:
        super().__init__(text)
        self.related = related


class Number(NamedTuple):
    value: float
    last_digit: float = 0.0  # the size of the last digit shown
    unit: Conversion = Conversion()  # for what only the case can convert
    factors: tuple[float, float] | None = None  # from the cell's number; none if it is as stored

    def alike(self, numbers: Array) -> Array:
        """The values of cells that differ from this one in their digits alone."""
        if self.factors is None:
            return numbers
        return _all_tidy(numbers * self.factors[0] * self.factors[1])


def _tidy(number: float) -> float:
    """Fifteen digits undo the rounding error of a conversion: 2.8 cents is 0.028."""
    return float(f"{number:.15g}")


def _all_tidy(numbers: Array) -> Array:
    """The same as `_tidy` to the last bit, mostly without writing the digits out."""
    with np.errstate(all="ignore"):
        decimals = np.nan_to_num(14 - np.floor(np.log10(np.abs(numbers))))
        scale = _EXACT_POWERS[decimals.clip(0, len(_EXACT_POWERS) - 1).astype(int)]
        scaled = numbers * scale
        digits = np.rint(scaled)
        # A product that ends in a half may have been rounded to it from either side.
        is_sure = (abs(digits) > 1e14) & (abs(digits) < 1e15) & (abs(scaled - digits) != 0.5)
    tidy: Array = digits / scale
    tidy[~is_sure] = list(map(_tidy, numbers[~is_sure].tolist()))
    return tidy


def number_in(slot: Slot, matched: MatchedRow, notation: Notation, log: Log) -> Number:
    cell, quantity = slot.cell, matched.quantity
    assert cell is not None
    typed = parse_number(cell.value) if isinstance(cell.value, str) else None
    if cell.flaw or (typed is None and isinstance(cell.value, str)):
        kind = "a text" if quantity.unit is TEXT else "a number"
        expected = quantity.expectation() if isinstance(quantity, Input) else kind
        raise UnreadableError(f"found {cell.flaw or quoted(cell.text)}; expected {expected}.")
    own_unit = typed.unit if typed else "%" if cell.percent else _shown_unit(cell, quantity)
    unit, unit_at = (slot.unit.text, slot.unit.address) if slot.unit else matched[2:4]
    try:
        converted = _conversion(
            quantity,
            (unit, unit_at),
            (own_unit or notation.units.get(place(matched.row.label), "") * is_blank(unit), cell),
            notation,
        )
    except BadUnitError as error:
        raise UnreadableError(str(error)) from error
    if matched.money:
        converted = _in_terms_of(matched.money, converted)
    is_share = converted.measure == OF_INVESTMENT if converted.measure else quantity.unit is SHARE
    is_bare_share = is_share and not own_unit and converted.factor == 1
    factor = converted.factor / (100 if own_unit == "%" or is_share else 1)
    if typed:
        factors = (PERCENT, FRACTION) if is_bare_share else (factor,)
        value, decimals = _reading(
            typed,
            cell,
            matched,
            () if converted.scale[1:] != (False, "") else factors,
            notation,
            log,
        )
    else:
        value = float(cell.value) * (100 if cell.percent else 1)
        shown = len(f"{value:.10f}".rstrip("0").partition(".")[2])
        decimals = shown if cell.decimals is None else cell.decimals
    if is_bare_share and value and (quantity.unit is SHARE or value < 1):
        is_fraction = unit.casefold() in ("fraction", "fractie", "x")
        factor = FRACTION if is_fraction else _scale(value, cell, matched, notation, log)
    is_as_stored = not typed and converted.factor == 1 and (cell.percent or factor == 1)
    last_digit = 10.0 ** -min(max(decimals, -15), 15) * factor
    if is_as_stored:
        return Number(float(cell.value), last_digit, converted)
    shown_times = 100 if cell.percent and not typed else 1
    return Number(_tidy(value * factor), last_digit, converted, (shown_times, factor))


def _reading(
    typed: Typed,
    cell: Cell,
    matched: MatchedRow,
    factors: tuple[float, ...],
    notation: Notation,
    log: Log,
) -> tuple[float, int]:
    """Of two readings the only valid one, or else the one with the file's decimal sign."""
    readings = typed.readings
    if typed.is_ambiguous:
        valid = {
            sign: reading
            for sign, reading in readings.items()
            if any(_is_valid(matched.quantity, reading[0] * factor) for factor in factors)
        }
        if len(valid) != 1 and len(notation.decimal_signs) != 1:
            first, second = sorted(value for value, _decimals in readings.values())
            raise UnreadableError(
                f"found {quoted(cell.text)}, which may be {first:g} or {second:g}, and the "
                "rest of the file does not settle it; expected it as a number, or without a "
                "thousands separator."
            )
        (sign,) = valid if len(valid) == 1 else notation.decimal_signs
        readings = {sign: readings[sign]}
        why = (
            _("“{text}” is read as {value}, as the other reading is not valid.")
            if len(valid) == 1
            else _("“{text}” is read as {value}, by the decimal sign of {cell}.")
        )
        if notation.is_first_warning(matched, "sign"):
            places = {"text": cell.text, "value": Numeral(f"{readings[sign][0]:g}")}
            log.warn(
                "decimal_sign",
                cell.address,
                why.filled(**places, cell=notation.decimal_signs.get(sign)),
            )
    value, decimals = next(iter(readings.values()))
    if typed.is_marked and notation.is_first_warning(matched, "mark"):
        log.warn(
            "footnote_mark",
            cell.address,
            _(
                "“{text}” is read as “{value}” with a footnote mark.",
                text=cell.text,
                value=without_marks(cell.text),
            ),
        )
    return value, decimals


def _is_valid(quantity: Quantity, value: float) -> bool:
    if not isinstance(quantity, Input):
        return True
    low, high = quantity.valid
    return low <= value <= high and not (quantity.whole and round(value, 9) % 1)


def _conversion(
    quantity: Quantity, beside: tuple[str, str], own: tuple[str, Cell], notation: Notation
) -> Conversion:
    """The Unit column, unless the cell has a unit of its own; the two must then agree."""
    (unit, unit_at), (own_unit, cell) = beside, own
    try:
        of_row = conversion(unit, quantity)
    except BadUnitError as error:
        raise BadUnitError(f"in {unit_at}, {error}") from error
    _refuse_other_currency(of_row.currency, unit_at, notation)
    parsed = parse_unit(own_unit) if own_unit else None
    is_share = own_unit == "%" and quantity.unit.symbol in ("%", "ratio", "factor")
    if parsed is None or (is_share and of_row.factor == 1 and not of_row.measure):
        return of_row
    _refuse_other_currency(parsed.currency, cell.address, notation)
    numerator = parse_unit(unit.partition("/")[0])
    only_money = dict(parsed.dimensions) == {"money": 1} and "¤" in quantity.unit.symbol
    if only_money and parsed.size in (1, numerator and numerator.size):
        return of_row
    typed = conversion(own_unit, quantity)
    # Among cases in MW, one may be in t/h; among shares, a grant may be an amount.
    is_of_another_kind = typed.measure and (typed.measure, typed.hours) != (
        of_row.measure,
        of_row.hours,
    )
    if not is_blank(unit) and typed.scale != of_row.scale and not is_of_another_kind:
        raise BadUnitError(
            f"found {quoted(own_unit)} in the cell and {quoted(unit)} beside it; expected one unit."
        )
    return typed._replace(
        price_year=typed.price_year or of_row.price_year, terms=typed.terms or of_row.terms
    )


def _in_terms_of(label: MoneyTerms, unit: Conversion) -> Conversion:
    years = {label.price_year, unit.price_year} - {None}
    terms = {label.terms, unit.terms, "real" if years else ""} - {""}
    if len(years) > 1 or len(terms) > 1:
        raise UnreadableError("found other money in the unit than in the label; expected the same.")
    return unit._replace(price_year=years.pop()) if years else unit._replace(terms=label.terms)


def _refuse_other_currency(currency: str, where: str, notation: Notation) -> None:
    if currency and notation.currency and not same_currency(currency, notation.currency[0]):
        raise UnreadableError(
            f"found {currency} in {where} and {notation.currency[0]} in {notation.currency[1]}; "
            "expected one currency.",
            notation.currency[1],
        )


def _scale(number: float, cell: Cell, matched: MatchedRow, notation: Notation, log: Log) -> float:
    """The factor for a share without a percent sign: as a percentage, or as a fraction."""
    scale, *others = notation.scales_of(matched)
    if others:
        raise UnreadableError(
            f"found {cell.text}, which may be {number:g} % or {number * 100:g} %; "
            "expected it with a percent sign."
        )
    if notation.is_first_warning(matched, "scale"):
        # An inflation of 1.02 with the unit “factor” is hardly 1.02 %.
        unit = None if is_blank(matched.unit) else parse_unit(matched.unit)
        is_doubtful = scale == PERCENT and unit is not None and not unit.dimensions
        say = log.point if is_doubtful else log.warn
        say(
            "no_percent_sign",
            cell.address,
            _(
                "{label}: {text} has no percent sign, and is read as {value} %.",
                label=matched.quantity.label,
                text=cell.text,
                value=Numeral(f"{number * scale * 100:.10g}"),
            ),
        )
    return scale


def _shown_unit(cell: Cell, quantity: Quantity) -> str:
    """The unit in a cell's format. A currency format on what is no money is ignored."""
    shown = parse_unit(cell.unit) if cell.unit else None
    is_decoration = shown is not None and shown.currency and "¤" not in quantity.unit.symbol
    return "" if shown is None or is_decoration else cell.unit
