"""Everything that a run has to say: errors, warnings and points for attention."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property
from typing import Any, Generic, NamedTuple, Self, TypeVar

from engine.wording import Joined, Text, _

UNREAD_BLOCK = "unread_block"  # a kind that makes the results provisional

Subject = TypeVar("Subject")
Where = str | Iterable[str]  # a cell or a range, or several; blank ones are left out


class Severity(Enum):
    ERROR = "error"  # the input is refused; in a workbook the master check fails
    FAULT = "fault"  # the results cannot be trusted; the master check fails
    POINT = "point"  # the results hold, but the first sheet tells its reader
    WARNING = "warning"  # said by the run, and listed on About
    NOTE = "note"  # only listed in the workbook, such as a default that was left on purpose


@dataclass(frozen=True)
class Message:
    """Data first: its sentence is made last, by `sentence`, and is never parsed.

    kind: a fixed key for what happened, such as "unknown_label".
    case, file: named only where the reader could not tell otherwise.
    check: the check or input by which a workbook raises it live; blank if none does.
    related: other cells that its text names.
    """

    kind: str
    severity: Severity
    text: str
    cells: tuple[str, ...] = ()
    case: str = ""
    file: str = ""
    check: str = ""
    related: tuple[str, ...] = ()

    @property
    def is_point(self) -> bool:
        return self.severity is Severity.POINT

    @property
    def is_said(self) -> bool:
        """Whether it is among the warnings of a run."""
        return self.severity is not Severity.NOTE

    @cached_property
    def sentence(self) -> "Sentence":
        return Sentence.of(self)

    def __str__(self) -> str:
        return self.sentence

    def at(self, where: Where) -> Self:
        cells = [where] if isinstance(where, str) else where
        return replace(self, cells=tuple(dict.fromkeys(filter(None, cells))))

    def of_case(self, name: str) -> Self:
        return replace(self, case=name)


class Sentence(Joined):
    """A message as the string that the public lists hold, with its `cells` and `message`."""

    source: Message

    @classmethod
    def of(cls, source: Message) -> Self:
        cells = Joined(_("{first} and {second}", first="", second=""), source.cells)
        lead = (source.file, source.case and f"Case “{source.case}”", cells)
        sentence = cls(": ", [*filter(None, lead), source.text])
        sentence.source = source
        return sentence

    @property
    def cells(self) -> tuple[str, ...]:
        return self.source.cells

    @property
    def message(self) -> str:
        return self.source.text

    @property
    def attention(self) -> bool:
        return self.source.is_point

    @property
    def check(self) -> str:
        return self.source.check


def error(kind: str, where: Where, text: str, file: object = "") -> Message:
    return Message(kind, Severity.ERROR, text, file=str(file)).at(where)


def warning(kind: str, where: Where, text: str) -> Message:
    return Message(kind, Severity.WARNING, text).at(where)


def point(kind: str, where: Where, text: str) -> Message:
    return Message(kind, Severity.POINT, text).at(where)


def as_message(words: Message | str, severity: Severity) -> Message:
    """For the strings that a program may pass in through the public API."""
    if isinstance(words, str):
        return words.source if isinstance(words, Sentence) else Message("own", severity, words)
    return words


def sentences(messages: Iterable[Message]) -> list[str]:
    return [message.sentence for message in messages]


def grouped(messages: Iterable[tuple[str, Message]]) -> list[tuple[Message, list[str]]]:
    """Takes messages with their case. Gives one for each text, with all its cells and cases."""
    groups: dict[str, list[tuple[str, Message]]] = {}
    for case, message in messages:
        groups.setdefault(message.text, []).append((case, message))
    return [
        (
            group[0][1].at(cell for _case, message in group for cell in message.cells),
            list(dict.fromkeys(case for case, _message in group)),
        )
        for group in groups.values()
    ]


class Occurrence(NamedTuple):
    """Where a doubt arises, and what fills the places in its wording."""

    where: Where
    places: dict[str, Any] = {}  # noqa: RUF012
    check: str = ""


Finder = Callable[[Subject], Iterable[Occurrence]]


class Doubts(Generic[Subject]):
    """The kinds of doubt about one subject, such as a case. They are said in this order."""

    def __init__(self) -> None:
        self._kinds: list[tuple[Finder[Subject], Text, Severity]] = []

    def kind(
        self, wording: Text, severity: Severity = Severity.POINT
    ) -> Callable[[Finder[Subject]], None]:
        """Declares a kind, by decorating the function that finds it. That also names it."""
        return lambda finder: self._kinds.append((finder, wording, severity))

    def about(self, subject: Subject) -> Iterator[Message]:
        for finder, wording, severity in self._kinds:
            for where, places, check in finder(subject):
                text = wording.filled(**places)
                yield Message(finder.__name__, severity, text, check=check).at(where)
