"""A row of an input table: its label, its unit, and the places for its values."""

from dataclasses import dataclass, field
from typing import NamedTuple

from engine_io.read.cells import Cell


class Slot(NamedTuple):
    """A place for a value, filled or not."""

    where: str
    cell: Cell | None
    unit: Cell | None = None  # if it has another than its row


@dataclass
class Row:
    label: Cell
    table: int = 0
    unit: Cell | None = None
    has_unit_column: bool = False
    note: str = ""
    key: Cell | None = None  # in a Key column
    case: Cell | None = None  # in a Case column
    scenario: Cell | None = None  # in a Scenario column
    margin: str = ""  # a heading to the left of the table
    after_a_gap: bool = False
    values: dict[str, Slot] = field(default_factory=dict)  # by case
    used: Slot | None = None
    years: dict[int, Slot] = field(default_factory=dict)
    spread: list[Slot] = field(default_factory=list)  # distribution, low and high

    @property
    def is_by_year(self) -> bool:
        return any(slot.cell for slot in self.years.values())

    def slots(self) -> list[Slot]:
        used = [self.used] if self.used else []
        return [*self.values.values(), *self.years.values(), *self.spread, *used]

    def filled(self) -> list[Cell]:
        return [slot.cell for slot in self.slots() if slot.cell]
