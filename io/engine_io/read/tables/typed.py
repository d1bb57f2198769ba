"""Numbers typed as text, in Dutch, German, French or English notation."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from engine_io.read.cells import DATE, Cell
from engine_io.vocabulary.footnotes import without_marks
from engine_io.vocabulary.units import is_unit, parse_unit

_NUMBER = re.compile(
    r"(?P<sign>[-+(]?)\s*(?P<before>[^\d\s.,+-][^\d+-]*?)?\s*(?P<inner>-?)"
    r"(?P<digits>\d[\d.,' ]*|[.,]\d+)(?P<exponent>[eE][-+]?\d{1,3})?"
    r"(?:(?<=[.,])-{1,2})?\s*(?P<after>[^\d].*?)?"
)
# Most numbers are of this quick kind: three digits after a sign would need a closer look.
_PLAIN = re.compile(r"-?[0-9]+(?:([.,])(?![0-9]{3}$)([0-9]+))?")
_ON_TWO_LINES = re.compile(r"\d *[\r\n]\s*\d")
_POWER_OF_TEN = re.compile(r"(?<![\d.,])10[⁰¹²³⁴-⁹]")
_DASHES = str.maketrans("−–—‐’", "----'")


class Typed(NamedTuple):
    """The value under each decimal sign that the text allows, with the decimals it then shows."""

    readings: dict[str, tuple[float, int]]
    unit: str  # typed beside the number
    is_marked: bool = False  # with a footnote

    @property
    def is_ambiguous(self) -> bool:
        return len({value for value, _ in self.readings.values()}) > 1

    @property
    def decimal_sign(self) -> str | None:
        """The sign that this text proves its writer uses."""
        return next(iter(self.readings)) if len(self.readings) == 1 else None


def is_number(cell: Cell) -> bool:
    return isinstance(cell.value, float) or parse_number(cell.value) is not None


def is_figure(cell: Cell) -> bool:
    """What must be used or named: a number, or a formula that may stand for one."""
    return cell.flaw != DATE and (is_number(cell) or bool(cell.flaw and cell.formula))


def roughly(cell: Cell) -> float:
    """Its number by any reading, or 0: enough to tell whether it is a sum of others."""
    typed = parse_number(cell.text)
    value = next(iter(typed.readings.values()))[0] if typed else 0.0
    return value if abs(value) < 1e300 else 0.0


@lru_cache(maxsize=4096)
def parse_number(text: str) -> Typed | None:
    if len(text) > 80:
        return None
    if plain := _PLAIN.fullmatch(text):
        reading = (float(text.replace(",", ".")), len(plain[2] or ""))
        return Typed(dict.fromkeys(plain[1] or ".,", reading), "")
    if _ON_TWO_LINES.search(text):
        return None
    bare = text if text.endswith(("m²", "m³")) else without_marks(text)
    # Normalising would turn a raised digit that is left into a digit of the number.
    if _POWER_OF_TEN.search(text) or any(
        sign.isnumeric() and not sign.isdecimal() and not before.isalpha()
        for before, sign in zip(f" {bare}", bare, strict=False)
    ):
        return None
    typed = _parsed(bare)
    return typed and typed._replace(is_marked=bare != text)


def _may_lead(text: str) -> bool:
    """Only money and percent signs stand before a number: k1 is a symbol."""
    unit = parse_unit(text)
    return unit is not None and any(name in ("money", "percent") for name, _ in unit.dimensions)


def _parsed(text: str) -> Typed | None:
    match = _NUMBER.fullmatch(
        " ".join(unicodedata.normalize("NFKC", text).translate(_DASHES).lstrip("'").split())
    )
    if not match:
        return None
    sign, after = match["sign"], match["after"] or ""
    if (sign == "(") != (after.endswith(")") and "(" not in after) or (sign and match["inner"]):
        return None
    unit = f"{match['before'] or ''} {after.removesuffix(')') if sign == '(' else after}".strip()
    # In “€2026 50” and “50 € 2026” it is anyone's guess which is the number.
    if unit and (unit.strip("-") != unit or not is_unit(unit) or re.search(r"\d{3}$", unit)):
        return None
    if match["before"] and not _may_lead(match["before"]):
        return None
    digits, exponent = match["digits"].strip(), match["exponent"] or ""
    negative = "-" if sign in ("-", "(") or match["inner"] else ""
    readings = {}
    for decimal, group in (".,", ",."):
        whole, _, fraction = digits.partition(decimal)
        if exponent and group in whole:
            continue
        if re.fullmatch(rf"\d*|[1-9]\d{{0,2}}(?:[{group}' ]\d{{3}})+", whole) and re.fullmatch(
            r"\d*", fraction
        ):
            value = float(f"{negative}{re.sub(r'[^0-9]', '', whole) or 0}.{fraction}{exponent}")
            readings[decimal] = (value, len(fraction) - int(exponent[1:] or 0))
    return Typed(readings, unit) if readings else None
