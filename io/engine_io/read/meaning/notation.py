"""How a file writes its numbers: its decimal sign, its currency, and the scale of each row."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from engine.expr.nodes import Array
from engine.model.inputs import Input
from engine.model.quantities import Quantity
from engine.model.units import SHARE
from engine_io.read.addresses import Place
from engine_io.read.cells import Cell
from engine_io.read.log import place
from engine_io.read.meaning.recognise import MatchedRow
from engine_io.read.tables.typed import parse_number
from engine_io.vocabulary.conversions import fits, is_blank
from engine_io.vocabulary.units import parse_unit

PERCENT, FRACTION = 0.01, 1.0
_SUM_TO_ONE = ("depreciation_schedule", "construction_schedule")


@dataclass
class Shares:
    """The shares of one row that have no percent sign, and how many fit each scale."""

    key: str
    total: float = 0.0
    valid: dict[float, int] = field(default_factory=lambda: {PERCENT: 0, FRACTION: 0})
    usual: dict[float, int] = field(default_factory=lambda: {PERCENT: 0, FRACTION: 0})

    def scales(self) -> list[float]:
        """The most plausible; both if the row itself does not tell."""

        def fit(scale: float) -> tuple[int, bool, int]:
            is_whole = self.key in _SUM_TO_ONE and abs(self.total * scale - 1) < 0.01
            return self.valid[scale], is_whole, self.usual[scale]

        best = max(fit(PERCENT), fit(FRACTION))
        return (
            [scale for scale in (PERCENT, FRACTION) if fit(scale) == best] if best[0] else [PERCENT]
        )


@dataclass
class Notation:
    """What the file as a whole tells about its numbers.

    A row is known by the place of its label. In a list of cases, a column counts as a row.
    """

    decimal_signs: dict[str, str] = field(default_factory=dict)  # with a cell that shows it
    currency: tuple[str, str] | None = None  # with the cell that first names it
    shares: dict[Place, Shares] = field(default_factory=dict)
    units: dict[Place, str] = field(default_factory=dict)  # in a cell of a row that has none
    warned_about: set[tuple[Place, str]] = field(default_factory=set)

    @property
    def currency_sign(self) -> str:
        return self.currency[0] if self.currency else "€"

    def scales_of(self, matched: MatchedRow) -> list[float]:
        """Whether a row's shares are percentages or fractions; both if nothing tells.

        The row itself decides, or else its input's other rows, or else two or more other inputs.
        """
        own = self.shares.get(place(matched.row.label))
        scales = own.scales() if own else [PERCENT, FRACTION]
        if len(scales) == 1:
            return scales
        decided = [(shares.key, shares.scales()) for shares in self.shares.values()]
        decided = [(key, found) for key, found in decided if len(found) == 1]
        same = [pair for pair in decided if pair[0] == matched.quantity.key]
        witnesses = same or decided * (len({key for key, _ in decided}) > 1)
        found = {scale for _, (scale,) in witnesses}
        return list(found) if len(found) == 1 else scales

    def is_first_warning(self, matched: MatchedRow, topic: str) -> bool:
        """True only the first time for a row and a topic, so that a row is warned about once."""
        before = len(self.warned_about)
        self.warned_about.add((place(matched.row.label), topic))
        return len(self.warned_about) > before


def notation_of(rows: Iterable[MatchedRow]) -> Notation:
    notation = Notation()
    for matched in rows:
        for slot in matched.row.slots():
            if slot.cell:
                if slot.unit:
                    _learn_currency(notation, matched.quantity, slot.unit.text, slot.unit.address)
                learn(notation, matched, slot.cell)
    return notation


def learn(notation: Notation, matched: MatchedRow, cell: Cell, alike: Array | None = None) -> None:
    """The cell may stand for many that differ in their digits alone; `alike` has their numbers."""
    if cell.flaw:
        return
    quantity, number, unit = matched.quantity, cell.value, cell.unit
    if isinstance(number, str):
        typed = parse_number(number)
        if typed is None:
            return
        if typed.decimal_sign:
            notation.decimal_signs.setdefault(typed.decimal_sign, cell.address)
        # Of 25.000, the smaller reading is the one that can be a share.
        number, unit = min((value for value, _ in typed.readings.values()), key=abs), typed.unit
    if notation.currency is None:
        _learn_currency(notation, quantity, matched.unit, matched.unit_at)
        _learn_currency(notation, quantity, unit, cell.address)
    if quantity.unit is SHARE:
        is_an_amount = not fits(matched.unit, quantity)
        if (
            number
            and not cell.percent
            and not is_an_amount
            and not (unit and isinstance(cell.value, str))
        ):
            shares = notation.shares.setdefault(place(matched.row.label), Shares(quantity.key))
            _count(shares, quantity, np.array([number]) if alike is None else alike)
    elif unit and is_blank(matched.unit) and _says_the_scale(unit, quantity):
        notation.units.setdefault(place(matched.row.label), unit)


def _learn_currency(notation: Notation, quantity: Quantity, unit: str, where: str) -> None:
    parsed = parse_unit(unit) if notation.currency is None and "¤" in quantity.unit.symbol else None
    if parsed and parsed.currency:
        notation.currency = (parsed.currency, where)


def _says_the_scale(unit: str, quantity: Quantity) -> bool:
    """A bare currency sign does not."""
    parsed = parse_unit(unit)
    is_sign = parsed is not None and parsed.size == 1 and dict(parsed.dimensions) == {"money": 1}
    return not is_sign and fits(unit, quantity, True)


def _count(shares: Shares, quantity: Quantity, numbers: Array) -> None:
    low, high = quantity.valid if isinstance(quantity, Input) else (-1e9, 1e9)
    shares.total += float(numbers.sum())
    for scale in (PERCENT, FRACTION):
        values = numbers * scale
        allowed = (low <= values) & (values <= high)
        if isinstance(quantity, Input):
            least, most = quantity.usual or quantity.valid
            likely = allowed & (least <= abs(values)) & (abs(values) <= most)
        else:
            likely = (abs(numbers) > 1) == (scale == PERCENT)
        shares.valid[scale] += int(allowed.sum())
        shares.usual[scale] += int(likely.sum())
