"""Builds the case that one row of a list describes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from engine.cases.case import Case
from engine.cases.counterfactuals import plain_name
from engine.messages import Message
from engine_io.read.build import Built, case_of
from engine_io.read.cases.merge import EntriesByKey
from engine_io.read.cases.settle import FileContext
from engine_io.read.lists.strips import Strip
from engine_io.read.lists.survey import SurveyedList
from engine_io.read.log import Log
from engine_io.read.meaning.entries import CaseEntries, read_single
from engine_io.read.meaning.notation import Notation
from engine_io.read.row import Slot
from engine_io.read.tables.columns import Line


class Surroundings(NamedTuple):
    """What the rest of the file adds to the rows of a list.

    shared: what a blank takes; unreadable: the shared inputs whose error is already reported.
    elsewhere: what other tables say about a case, by its name in lower case.
    """

    listing: SurveyedList
    shared: EntriesByKey
    unreadable: set[str]
    elsewhere: Mapping[str, CaseEntries]
    notation: Notation
    context: FileContext


def names_in(strip: Strip, listing: SurveyedList) -> list[str]:
    texts = strip.texts(listing.name_at)
    return [text or f"Row {row}" for text, row in zip(texts, strip.rows, strict=True)]


def listed_cases(around: Surroundings, log: Log) -> Iterator[Built]:
    for strip in around.listing.strips:
        for index, name in enumerate(names_in(strip, around.listing)):
            built, errors = case_in(strip.line(index), name, around)
            for error in errors:
                log.add(error.of_case(name))
            yield built


def counterfactuals_in(around: Surroundings) -> list[Case]:
    """The cases that others name as their counterfactual, wherever in the list they stand."""
    named = around.context.counterfactuals
    return [
        case_in(strip.line(index), name, around)[0].case
        for strip in (around.listing.strips if named else ())
        for index, name in enumerate(names_in(strip, around.listing))
        if plain_name(name) in named
    ]


def case_in(line: Line, name: str, around: Surroundings) -> tuple[Built, Sequence[Message]]:
    """The case, and the errors in its row."""
    other = around.elsewhere.get(name.casefold(), CaseEntries())
    case_entries = CaseEntries(
        list(other.entries), other.series, dict(other.blanks), set(other.unreadable)
    )
    note = "; ".join(line[at].text for at in around.listing.notes_at if at in line)
    own = Log()
    for at, matched in around.listing.columns.items():
        if cell := line.get(at):
            noted = matched._replace(row=replace(matched.row, note=note)) if note else matched
            read_single(noted, Slot(cell.address, cell), around.notation, case_entries, own)
    built = case_of(name, case_entries, around.shared, around.context, own)
    if own.warnings:
        built = built._replace(case=built.case.with_messages([*own.warnings, *built.case.messages]))
    return built._replace(unreadable=built.unreadable | around.unreadable), own.errors
