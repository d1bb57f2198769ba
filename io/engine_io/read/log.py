"""Collects what the reader has to say, so that all of it is reported at once."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from engine import InputError
from engine.messages import UNREAD_BLOCK, Message, Severity, Where, error, point, warning
from engine.wording import Joined, Text, _
from engine_io.read.addresses import Place
from engine_io.read.cells import Cell
from engine_io.read.row import Row

_MOST_ERRORS = 200
_MOST_LISTED = 8


class UnknownRow(NamedTuple):
    row: Row
    unit: str
    where: str  # of the point that names it alone; blank if it is named with others


@dataclass
class Log:
    """warnings: with the points for attention, in the order in which they arose.

    accounted: the cells that need no further word, though no case has their value.
    skipped: the rows whose labels are not known.
    not_guessed: the labels whose words are not to be guessed at, as that led to an error.
    """

    errors: list[Message] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    accounted: set[Place] = field(default_factory=set)
    skipped: list[UnknownRow] = field(default_factory=list)
    not_guessed: set[Place] = field(default_factory=set)

    @property
    def has_unread_block(self) -> bool:
        return any(message.kind == UNREAD_BLOCK for message in self.warnings)

    @property
    def has_unread(self) -> bool:
        """The file has a block, or a row with an unknown label, that no case uses."""
        return bool(self.skipped) or self.has_unread_block

    def add(self, *messages: Message) -> None:
        for message in messages:
            (self.errors if message.severity is Severity.ERROR else self.warnings).append(message)
            if len(self.errors) >= _MOST_ERRORS:
                stop = error("limit", "", f"Stopped after {_MOST_ERRORS} problems.")
                raise InputError([*self.errors, stop])

    def error(self, kind: str, where: Where, text: str) -> None:
        self.add(error(kind, where, text))

    def warn(self, kind: str, where: Where, text: Text) -> None:
        self.add(warning(kind, where, text))

    def point(self, kind: str, where: Where, text: Text, unused: Iterable[Cell] = ()) -> None:
        """A point for attention, which accounts for the `unused` cells."""
        self.add(point(kind, where, text))
        self.account_for(unused)

    def raise_to_points(self, kind: str) -> None:
        self.warnings[:] = [
            replace(message, severity=Severity.POINT) if message.kind == kind else message
            for message in self.warnings
        ]

    def name_case(self, name: str, since: int) -> None:
        self.errors[since:] = [message.of_case(name) for message in self.errors[since:]]

    def account_for(self, cells: Iterable[Cell]) -> None:
        self.accounted.update(map(place, cells))


def place(cell: Cell) -> Place:
    return cell.sheet, cell.row, cell.column


def shortened(text: str) -> str:
    return f"{text[:80]}…" if len(text) > 80 else text


def quoted(text: str) -> str:
    return f"“{shortened(text)}”"


def quoted_list(labels: Sequence[str]) -> Text:
    """The first few, each in quotes."""
    names = [
        _("“{name}”", name=label if isinstance(label, Text) else shortened(label))
        for label in dict.fromkeys(labels)
    ]
    return Joined(", ", [*names[:_MOST_LISTED], *["…"] * (len(names) > _MOST_LISTED)])
