"""Reads a file into a study that is valid, or reports every error in it."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from engine import Case, InputError, Result, Study
from engine.analysis.draws import problems_with
from engine.cases.batch import Batch
from engine.cases.case import refusal
from engine.cases.counterfactuals import examine_study
from engine.cases.methods import INPUTS
from engine.cases.result import by_name, results_of
from engine.cashflow.inputs import ecn
from engine.messages import Message, error
from engine_io.read import limits
from engine_io.read.cells import Cell
from engine_io.read.draft import Contents, Draft, contents_of, draft_of
from engine_io.read.found_tables import with_found_tables
from engine_io.read.input_file import InputFile
from engine_io.read.log import Log, quoted
from engine_io.read.meaning.guesses import could_be, same_thing
from engine_io.read.results import results_workbook
from engine_io.read.retry import without_faulty_guesses
from engine_io.read.tables.headers import is_header
from engine_io.read.tables.rows import Table
from engine_io.read.tables.scan import scan, searched
from engine_io.vocabulary.concepts import inputs_named, words_of
from engine_io.vocabulary.labels import without_unit

_MOST_SKIPPED = 12

Batches = list[tuple[list[int], Batch]]
Admit = Callable[[Sequence[Case]], None]


class Checked(NamedTuple):
    """A study with the evaluation that validated it, so that a run need not repeat that."""

    study: Study
    batches: Batches

    def results(self) -> list[Result]:
        return results_of(self.batches)


def read(path: str | PathLike[str]) -> Study:
    """Reads an input file or a results workbook. Raises InputError with every error in it."""
    return checked(opened(path)).study


def opened(path: str | PathLike[str]) -> Contents:
    file = InputFile(Path(path), is_header)
    if results_workbook.is_results(file):
        contents = results_workbook.read_contents(file)
    else:
        layout = searched(scan(file.all_rows(), file.name))
        contents = (
            with_found_tables(file, layout, lambda tried: checked(tried).study)
            if layout.found
            else contents_of(file, layout)
        )
    if not contents.layout.blocks and not contents.layout.lists:
        raise refusal(
            "no_table",
            "found no input table; expected a row headed Parameter, Unit and "
            "Value, or a column of known labels with numbers beside it. "
            "`python -m engine template` writes one.",
            file.name,
        )
    return contents


def gives_values_only(contents: Contents, live: bool) -> bool:
    """Whether the file is a list of cases whose results are written without formulas."""
    listing = contents.listing
    return listing is not None and not live and (listing.cases > limits.CASES or not contents.rows)


def checked(contents: Contents, admit: Admit | None = None) -> Checked:
    """`admit` may refuse the cases before they are examined."""
    return without_faulty_guesses(contents, partial(_leniently, admit=admit))


def _leniently(contents: Contents, admit: Admit | None) -> Checked:
    strictly = partial(_strictly, admit=admit)
    try:
        return strictly(contents)
    except InputError as refused:
        from engine_io.read.older_files.later_rows import without_faulty_later_rows

        if lenient := without_faulty_later_rows(contents, refused.messages, strictly):
            return lenient
        raise


def _strictly(contents: Contents, admit: Admit | None) -> Checked:
    draft = results_workbook.draft(contents) if contents.context.is_results else draft_of(contents)
    if admit and not draft.log.errors:
        admit(draft.study.cases)
    batches, of_cases = examine_study(draft.study.cases, draft.unreadable)
    corner, *_ = (
        *contents.layout.lists,
        *(table.block for table in sorted(contents.tables, key=_single_values, reverse=True)),
        *contents.layout.blocks,
    )
    errors = [*draft.log.errors, *_by_case(draft, of_cases, corner.address)]
    if batches and 0 not in of_cases and not draft.unreadable[0]:
        errors += problems_with(batches[0][1].cases[0], draft.study.uncertainty)
    if errors:
        raise InputError([*errors, *skipped_rows(batches, draft.unreadable, draft.log)])
    return Checked(draft.study, batches)


def _single_values(table: Table) -> int:
    """The table with the most is the one of the inputs, and not that of the prices."""
    return sum(any(slot.cell for slot in row.values.values()) for row in table.rows)


def _by_case(draft: Draft, by_position: dict[int, list[Message]], corner: str) -> list[Message]:
    """What a further case inherits is reported once. A missing row is cited by its table."""
    of_first = by_position.get(0, [])
    own = {
        position: [
            message
            if message.cells
            else replace(message, text=f"{message.text} See the table at {corner}.")
            for message in errors
            if not position or message not in of_first
        ]
        for position, errors in by_position.items()
    }
    cases = draft.study.cases
    return by_name(cases, own) if len(cases) > 1 else own.get(0, [])


def skipped_rows(
    batches: Batches, unreadable: Sequence[Collection[str]], log: Log
) -> list[Message]:
    """Where an input is missing, it may be among the rows whose label is not known."""
    missing = {
        key
        for positions, batch in batches
        for position, valid in zip(positions, batch.cases, strict=True)
        for key in valid.lacking.difference(valid.case.inputs, unreadable[position])
    }
    named: list[Message] = []
    for key in (key for key in INPUTS if key in missing):
        terms = [INPUTS[term] for term in same_thing(key) if term in INPUTS]
        fitting = [
            row.label
            for row, unit, _where in log.skipped
            if any(could_be(term, row, unit) for term in terms)
            or any(key in keys.split() for keys in inputs_named(without_unit(row.label.text)[0]))
        ]
        intakes = [cell for cell in fitting if "intake" in words_of(cell.text).concepts]
        if intakes and key == ecn.unit_size.key:
            named += map(_rated_by_intake, intakes)
            fitting = [cell for cell in fitting if cell not in intakes]
        named += _skipped(fitting, f"{quoted(INPUTS[key].label)} may be one of these, which")
    return named or (name_skipped(log) if missing else [])


def _rated_by_intake(label: Cell) -> Message:
    """A key on such a row would give a plant that makes as much as it takes in."""
    text = (
        f"{quoted(label.text)} seems to be the power that the plant takes in; expected a row “Unit "
        "size” with what it puts out, which is that power times its efficiency. Give costs per kW "
        "of intake as totals, or divide them by the efficiency."
    )
    return replace(error("skipped_rows", label.address, text), related=(label.address,))


def name_skipped(log: Log) -> list[Message]:
    return _skipped([skipped.row.label for skipped in log.skipped], "These")


def _skipped(labels: Sequence[Cell], subject: str) -> list[Message]:
    if not labels:
        return []
    rows = [f"{cell.address} {quoted(cell.text)}" for cell in labels[:_MOST_SKIPPED]]
    more = len(labels) - len(rows)
    text = (
        f"{subject} were skipped, as their labels are not known: {', '.join(rows)}"
        f"{f' and {more} more' * bool(more)}. A column headed Key can say which input a row is."
    )
    related = tuple(cell.address for cell in labels[:_MOST_SKIPPED])
    return [replace(error("skipped_rows", "", text), related=related)]
