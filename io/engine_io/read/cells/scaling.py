"""Numbers that a format shows in thousands or millions.

Such a cell has two readings. The unit beside it may be meant for the number shown, as in
"k€" beside `#,##0,`, or for the number held, as in "€" beside `#,##0,"k"`.
"""

import math
import re

from engine_io.read.cells.cell import Cell
from engine_io.read.doubts import of_cells as doubts

_MONEY = r"(?:[€$£]|EUR|USD|GBP|CHF|CZK|PLN|[DNS][KOE]K)"
_WORDS: dict[float, str] = {
    10**3: r"k|K|T|[Tt]sd\.?|thousands?|x ?1[.,]?000|'000",
    10**6: r"M|m|mn|MM|[Mm]ln\.?|[Mm]io\.?|mil\.?|millions?",
    10**9: r"bn|B|[Mm]ld\.?|[Mm]rd\.?|billions?",
}


def settled(row: list[Cell]) -> list[Cell]:
    if all(cell.scale == 1 for cell in row):
        return row
    texts = [cell.text for cell in row if isinstance(cell.value, str)]
    return [cell if cell.scale == 1 else _settled(cell, texts) for cell in row]


def _settled(cell: Cell, texts: list[str]) -> Cell:
    held, scale, unit = float(cell.value), cell.scale, cell.unit
    words = _WORDS.get(scale, "(?!)")
    same_units = [rf"(?:{words}) ?{_MONEY}", rf"{_MONEY} ?(?:{words})"]
    says_scale_only = re.fullmatch(words, unit)
    if unit and not says_scale_only:
        same_units.append(re.escape(unit))
    same_unit = re.compile(rf"(?:^|[(\[])(?:in )?(?:{'|'.join(same_units)})(?:$|[)\]/])")
    if any(map(same_unit.search, texts)):
        return cell._replace(value=held / scale, unit="", scale=1)
    doubt = () if says_scale_only or not held else (doubts.shown_otherwise(held, held / scale),)
    decimals = None if cell.decimals is None else cell.decimals - round(math.log10(scale))
    return cell._replace(decimals=decimals, unit="", doubts=cell.doubts + doubt, scale=1)
