"""How a reading is declared: what is taken, the other reading, and a function that says when it
arises and how the other reading changes the inputs."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from engine.cases.case import Case, OwnCost, OwnLine, Reading
from engine.cases.methods import INPUTS
from engine.model.inputs import Value
from engine.wording import Text, _
from engine_io.read.cases.conversions import is_by_index
from engine_io.read.cases.merge import EntriesByKey
from engine_io.read.doubts.unused_amounts import UnusedAmount
from engine_io.read.log import shortened
from engine_io.read.meaning.entries import Entry

_ADD_A_ROW = _("To settle this, add a row “{label}” to the input file.")


class CaseAsRead(NamedTuple):
    case: Case
    entries: EntriesByKey
    has_unread: bool  # the file has numbers that no case uses
    unused: Sequence[UnusedAmount] = ()
    is_results: bool = False  # which keeps the readings of its first run

    def given(self, key: str) -> Entry | None:
        """Unless it is blank or 0."""
        entry = self.entries.get(key)
        return entry if entry and entry.value else None

    def solved_tariff(self) -> Entry | None:
        entry = self.given("tariff_is")
        return entry if entry and entry.value != "given" else None


class Guess(NamedTuple):
    """One place where a reading arises. `places` fill its wordings."""

    where: Sequence[str]
    changes: Mapping[str, Value | None] = {}
    places: Mapping[str, Any] = {}
    own_lines: Sequence[OwnLine] = ()
    settled_by: str = ""  # if that is not the same input each time
    own_costs: Sequence[OwnCost] = ()


Finder = Callable[[CaseAsRead], Iterable[Guess]]


class _Declared(NamedTuple):
    finder: Finder
    taken: Text
    other: Text | None
    settled_by: str
    remedy: Text
    in_any_file: bool
    is_always_a_point: bool


class Readings:
    """The readings that one module declares, in the order in which they are reported."""

    def __init__(self) -> None:
        self._declared: list[_Declared] = []

    def kind(
        self,
        taken: Text,
        other: Text | None = None,
        *,
        settled_by: str = "",
        remedy: Text = _ADD_A_ROW,
        in_any_file: bool = False,
        is_always_a_point: bool = False,
    ) -> Callable[[Finder], None]:
        """Declares one. Unless `in_any_file`, it does not arise where a blank is a choice."""
        return lambda finder: self._declared.append(
            _Declared(finder, taken, other, settled_by, remedy, in_any_file, is_always_a_point)
        )

    def of(self, read: CaseAsRead) -> Iterator[Reading]:
        for declared in self._declared:
            finder, taken, other, settled_by, remedy, in_any_file, is_always_a_point = declared
            is_priced = other is not None
            if (is_priced and is_by_index(read.entries)) or (
                read.case.states_defaults and not in_any_file
            ):
                continue
            for guess in finder(read):
                key = guess.settled_by or settled_by
                places = {"label": INPUTS[key].label if key else "", **guess.places}
                yield Reading(
                    finder.__name__,
                    taken.filled(**places),
                    other.filled(**places) if other else "",
                    guess.changes,
                    guess.own_lines,
                    key,
                    remedy.filled(**places),
                    tuple(filter(None, guess.where)),
                    own_costs=guess.own_costs,
                    is_always_a_point=is_always_a_point,
                )


def label_of(entry: Entry) -> str:
    return shortened(entry.matched.row.label.text) if entry.matched else entry.quantity.label
