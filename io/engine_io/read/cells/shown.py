"""From what a file stores for a cell to what the cell shows, alike for every workbook format."""

import math
import re
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from engine.messages import Message
from engine_io.read.addresses import Place
from engine_io.read.cells import formulas
from engine_io.read.cells.cell import DATE, UNSTORED, Cell, error_value
from engine_io.read.cells.number_format import Section, parse_format
from engine_io.read.cells.style import WHITE, Font, Run, Style, look_alike
from engine_io.read.doubts import of_cells as doubts
from engine_io.read.doubts.of_cells import Doubts

_RAISED = str.maketrans(
    "0123456789+-−=()abcdefghijklmnoprstuvwxyz", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ"
)
_YEARS = range(1950, 2200)  # in which a number formatted as a year is taken for a date


class Book(NamedTuple):
    """The settings of a workbook that bear on its values."""

    doubt_on_formulas: Message | None = None
    counts_from_1904: bool = False

    def uncalculated(self) -> "Book":
        """For a sheet that by itself asks to be calculated."""
        return self._replace(doubt_on_formulas=self.doubt_on_formulas or doubts.UNCALCULATED)


class ErrorValue(NamedTuple):
    text: str


# None is a formula without a stored value.
Stored = float | bool | str | list[Run] | date | ErrorValue | None


def shown_cell(
    place: Place, stored: Stored, style: Style, book: Book, formula: str = "", hidden: Doubts = ()
) -> Cell | None:
    """`hidden` has the doubts on the cell's sheet, row and column. An empty cell gives None."""
    if isinstance(stored, float) and not (formula or hidden) and (plain := _plain_section(style)):
        return Cell(*place, stored, "", plain.percent, plain.decimals)
    if isinstance(stored, str) and stored.strip() and not (formula or hidden) and _is_plain(style):
        return Cell(*place, stored)
    # Empty text is a library's stand-in for a result, and would pass for an input left blank.
    if stored is None or (stored == "" and book.doubt_on_formulas == doubts.UNCALCULATED):
        return Cell(*place, formula, UNSTORED, formula=formula, doubts=hidden) if formula else None
    if formula:
        stored, on_formula = _checked(stored, formula, style, book)
        hidden += on_formula
    cell: Cell | None
    if isinstance(stored, float):
        cell = _number(place, stored, style, book)
    elif isinstance(stored, ErrorValue):
        cell = Cell(*place, stored.text, error_value(stored.text))
    elif isinstance(stored, date):
        section = parse_format(style.number_format).sections[0]
        cell = _year(place, stored.year, section) or Cell(*place, stored.isoformat(), DATE)
    else:
        cell = _text(place, stored if isinstance(stored, list) else [Run(str(stored))], style)
    if cell and (formula or hidden):
        return cell._replace(formula=formula, doubts=tuple(dict.fromkeys(hidden + cell.doubts)))
    return cell


@lru_cache(maxsize=1024)
def _plain_section(style: Style) -> Section | None:
    """Most numbers have a style that shows any of them as it is, and need no closer look."""
    section, *others = parse_format(style.number_format).sections
    font = style.font
    if others or font.struck or font.raised or look_alike(font.colour, style.fill):
        return None
    is_plain = section.has_digits and section.scale == section.times == 1
    return section if is_plain and not (section.unit or section.colour) else None


@lru_cache(maxsize=1024)
def _is_plain(style: Style) -> bool:
    """For text, as `_plain_section` is for numbers."""
    number_format = parse_format(style.number_format)
    changes_text = number_format.hides_text or number_format.after_text
    return _plain_section(style) is not None and not changes_text


def _checked(stored: Stored, formula: str, style: Style, book: Book) -> tuple[Stored, Doubts]:
    result = formulas.result_of(formula)
    if result is None or not isinstance(stored, float):
        return stored, (book.doubt_on_formulas,) if book.doubt_on_formulas else ()
    if math.isclose(stored, result, rel_tol=1e-9, abs_tol=1e-12):
        return stored, ()
    # A workbook may be set to keep no more digits than it shows.
    section = parse_format(style.number_format).section_for(result)
    if stored and section.decimals is not None and not book.doubt_on_formulas:
        last_digit = 10.0**-section.decimals * section.scale / (100 if section.percent else 1)
        if abs(stored - result) <= last_digit / 2 * (1 + 1e-9):
            return stored, ()
    return result, (doubts.recalculated(stored, result),)


def _number(place: Place, value: float, style: Style, book: Book) -> Cell:
    if style.font.raised and value in range(1, 100):
        return Cell(*place, str(int(value)).translate(_RAISED))  # a footnote mark by itself
    number_format = parse_format(style.number_format)
    section = number_format.section_for(value)
    if not value and not section.has_digits:
        section = number_format.sections[0]  # a dash or a blank for zero is no secret
    is_white = section.colour in ("white", "color2", "color 2")
    cell_doubts = _of_font(
        place, style.font._replace(colour=WHITE) if is_white else style.font, style
    )
    if section.is_date:
        day = _date_of(value, book)
        year = day and _year(place, day.year, section)
        return (year or Cell(*place, day.isoformat() if day else value, DATE))._replace(
            doubts=cell_doubts
        )
    if section.is_blank:
        cell_doubts += (doubts.BLANK_FORMAT,)
    elif not section.has_digits:
        if value:
            cell_doubts += (doubts.shown_otherwise(value, section.unit or "-"),)
        return Cell(*place, value, doubts=cell_doubts)
    elif number_format.drops_sign(value):
        cell_doubts += (doubts.shown_otherwise(value, -value),)
    elif value and abs(section.times) != 1:
        cell_doubts += (doubts.shown_otherwise(value, value * abs(section.times) / section.scale),)
    elif value > 0 > section.times:
        cell_doubts += (doubts.shown_otherwise(value, -value),)
    if "%" in section.unit and not section.percent:
        # A quoted percent sign does not scale: the cell shows 15 % and holds 15.
        share = value / section.scale / 100
        return Cell(*place, share, "", True, section.decimals, doubts=cell_doubts)
    if section.unit in ("FY", "CY") and value in range(10, 100):
        return Cell(*place, f"{section.unit}{value:.0f}", doubts=cell_doubts)
    unit, scale = section.unit, section.scale
    return Cell(*place, value, "", section.percent, section.decimals, "", unit, cell_doubts, scale)


def _date_of(serial: float, book: Book) -> date | None:
    start = date(1904, 1, 1) if book.counts_from_1904 else date(1899, 12, 30)
    return start + timedelta(serial) if 0 < serial < 1e6 else None


def _year(place: Place, year: int, section: Section) -> Cell | None:
    """Timelines are often headed by dates of which only the year shows."""
    shown = section.year_shown(year) if year in _YEARS else None
    return None if shown is None else Cell(*place, float(shown) if shown.isdecimal() else shown)


def _of_font(place: Place, font: Font, style: Style) -> Doubts:
    cell_doubts = (doubts.struck(place[1]),) if font.struck else ()
    return (
        (*cell_doubts, doubts.SAME_COLOUR) if look_alike(font.colour, style.fill) else cell_doubts
    )


def _text(place: Place, runs: list[Run], style: Style) -> Cell | None:
    pieces = [(run.text, run.font or style.font) for run in runs]
    filled = [(text, font) for text, font in pieces if text.strip()]
    if not filled:
        return None
    number_format = parse_format(style.number_format)
    cell_doubts: Doubts = (doubts.BLANK_FORMAT,) if number_format.hides_text else ()
    # An old value struck out beside the new one must not run into it.
    left_out = [text.strip() for text, font in filled if font.struck]
    if left_out and any(not font.struck and not font.raised for _text, font in filled):
        cell_doubts += (doubts.partly_struck(" ".join(left_out)),)
        pieces = [(" " if font.struck else text, font) for text, font in pieces]
    for text, font in pieces:
        if text.strip():
            cell_doubts += tuple(
                doubt for doubt in _of_font(place, font, style) if doubt not in cell_doubts
            )
    whole = _joined(pieces)
    if number_format.after_text and re.fullmatch(r"[-+\d.,' ]+", whole):
        whole += number_format.after_text
    return Cell(*place, whole, doubts=cell_doubts)


def _joined(pieces: list[tuple[str, Font]]) -> str:
    """Raised text becomes superscript characters. So does lowered text that touches a number."""
    if len(pieces) == 1 and not (pieces[0][1].raised and len(pieces[0][0]) <= 3):
        return pieces[0][0]
    joined = ""
    for at, (text, font) in enumerate(pieces, 1):
        following = pieces[at][0] if at < len(pieces) and not pieces[at][1].lowered else ""
        touches_number = font.lowered and (
            re.search(r"[\d⁰¹²³⁴-⁹][.,\s]*$", joined[-20:]) or re.match(r"\s*\d", following)
        )
        joined += text.translate(_RAISED) if font.raised or touches_number else text
    return joined
