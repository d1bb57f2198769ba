"""Runs the stages in their order, from a file's layout to a study that is yet to be validated."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence, Set
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from engine import Case, Study, Uncertain
from engine.cases.case import TypedUnit
from engine.cases.counterfactuals import plain_name
from engine.cashflow.inputs import aid
from engine.messages import UNREAD_BLOCK
from engine.wording import _
from engine_io.read import limits
from engine_io.read.addresses import Place, address
from engine_io.read.build import Built, case_of, settled_with_doubts, sharing
from engine_io.read.cases.conversions import UnconvertibleError, in_model_units
from engine_io.read.cases.inherit import is_added_case, left_of, said_to_be_added
from engine_io.read.cases.merge import EntriesByKey
from engine_io.read.cases.settle import FileContext
from engine_io.read.cases.timeline import inferred_first_year
from engine_io.read.doubts.of_tables import TABLE_DOUBTS, FilledTable
from engine_io.read.doubts.of_values import doubts_on_cells
from engine_io.read.doubts.unused_amounts import unused_amounts
from engine_io.read.input_file import InputFile
from engine_io.read.lists.rows import Surroundings, listed_cases, names_in
from engine_io.read.lists.survey import SurveyedList, is_unfilled, name_column, surveyed
from engine_io.read.log import Log
from engine_io.read.meaning.by_context import in_context
from engine_io.read.meaning.entries import CaseEntries, Entry
from engine_io.read.meaning.notation import Notation, notation_of
from engine_io.read.meaning.own_lines import OWN_INVESTMENT_LINE, OwnTerm, YearlyLine
from engine_io.read.meaning.owners import case_names, entries_by_case
from engine_io.read.meaning.ranges import Range, ranges_in
from engine_io.read.meaning.recognise import MatchedRow, guesses_in, recognise
from engine_io.read.readings.declaring import CaseAsRead
from engine_io.read.readings.finding import readings_of
from engine_io.read.tables.headers import Block
from engine_io.read.tables.regions import Region
from engine_io.read.tables.rows import Table, table_of
from engine_io.read.tables.scan import Layout
from engine_io.read.tables.typed import is_figure
from engine_io.read.unused import name_unused
from engine_io.vocabulary import labels
from engine_io.vocabulary.heads import are_heads_with_defaults
from engine_io.vocabulary.words import means_none


class Repeat(NamedTuple):
    """A row of a results workbook that has the input above it in another unit."""

    of_row: str  # such as Inputs!12
    unit: TypedUnit
    typed_over: list[str]


class Contents(NamedTuple):
    """What a file says, before its cases are built."""

    file: InputFile
    layout: Layout
    tables: list[Table]  # those with a row that is known
    rows: list[MatchedRow]
    names: dict[str, str]  # of the cases in those tables, by the name in lower case
    by_case: dict[str, CaseEntries]
    listing: SurveyedList | None
    notation: Notation
    context: FileContext
    log: Log
    linked: Set[str] = frozenset()  # in a results workbook, the cells that repeat the first case's
    assumed: Set[str] = frozenset()  # the cells in which a results workbook has an assumed value
    repeats: Sequence[Repeat] = ()  # the rows in which it has an input in another unit


class Draft(NamedTuple):
    study: Study
    unreadable: list[set[str]]  # for each case, the inputs whose error is already reported
    log: Log


def contents_of(
    file: InputFile,
    layout: Layout,
    is_results: bool = False,
    blanks: Collection[str] = (),
    read_table: Callable[[Block, int, str | None, Log], Table] = table_of,
    not_guessed: Collection[Place] = (),
) -> Contents:
    """The cells at the addresses in `blanks` count as empty."""
    log = Log(warnings=list(file.warnings), not_guessed=set(not_guessed))
    tables, rows, filled = [], list[MatchedRow](), []
    read = [read_table(block, at, file.separator, log) for at, block in enumerate(layout.blocks)]
    # Beside a list of cases, an input that no table gives may be one of its columns.
    may_guess = not (is_results or layout.lists)
    guesses = guesses_in((row for table in read for row in table.rows), log) if may_guess else {}
    for block, table in zip(layout.blocks, read, strict=True):
        title = f"{block.corner.sheet * (file.separator is None)} {block.title}"
        if known := recognise(table.rows, log, title, block.subject, guesses):
            tables.append(table)
            rows += known
            filled.append(FilledTable(table, title, [row for row in known if row.row.filled()]))
    if rows:
        layout = layout._replace(
            lists=[block for block in layout.lists if not is_unfilled(file, block)]
        )
    rows = rows if layout.lists else in_context(rows)
    names, notation = case_names(tables, rows), notation_of(rows)
    if len(names) > limits.CASES:
        raise limits.too_many_cases(file.name, len(names))
    listing = _listing(file, layout, rows, len(names), notation, log)
    owners = names | {name: name for name in listing.names} if listing else names
    by_case = entries_by_case(rows, owners, notation, log, blanks)
    if not is_results:
        log.add(*TABLE_DOUBTS.about(filled))
    keys: dict[int, set[str]] = {}
    for matched in rows:
        keys.setdefault(matched.row.table, set()).add(matched.quantity.key)
    first_year = _first_year(tables, list(by_case.values()), log)
    headers = ([cell.text for cell in table.block.header] for table in tables)
    states_defaults = is_results or any(map(are_heads_with_defaults, headers))
    named = _counterfactuals(by_case.values(), listing)
    if not states_defaults:  # only our own layout makes plain that such a row is meant
        log.raise_to_points(OWN_INVESTMENT_LINE)
    context = FileContext(
        notation.currency_sign, keys, first_year, is_results, states_defaults, named
    )
    return Contents(file, layout, tables, rows, names, by_case, listing, notation, context, log)


def _counterfactuals(by_case: Iterable[CaseEntries], listing: SurveyedList | None) -> set[str]:
    entries = (entry for case in by_case for entry in case.entries)
    names = [entry.value for entry in entries if entry.quantity is aid.counterfactual]
    for at, matched in listing.columns.items() if listing else ():
        if listing and matched.quantity is aid.counterfactual:
            names += {text for strip in listing.strips for text in strip.texts(at)}
    return {plain_name(name) for name in names if name and not means_none(str(name))}


def overruled(contents: Contents, entry: Entry) -> None:
    """Gives every case this entry, whatever the file says."""
    for case_entries in contents.by_case.values():
        own = [given for given in case_entries.entries if given.quantity is entry.quantity]
        contents.log.account_for(cell for entry in own for cell in entry.cells)
        others = [given for given in case_entries.entries if given.quantity is not entry.quantity]
        case_entries.entries = [*others, entry]


def _listing(
    file: InputFile,
    layout: Layout,
    rows: Sequence[MatchedRow],
    cases: int,
    notation: Notation,
    log: Log,
) -> SurveyedList | None:
    """Beside other tables, a list counts only if it names its cases and they have none."""
    usable = [block for block in layout.lists if not rows or (cases == 1 and name_column(block))]
    for block in layout.lists:
        corner = block.corner
        if all(block is not other for other in usable):
            log.point(
                UNREAD_BLOCK,
                Region(
                    corner.sheet, corner.row, corner.column, block.last_row, block.last_column
                ).where,
                _(
                    "This table is not read. Beside other tables, one with a case in each row "
                    "needs a column of names, and the others need a single column of values."
                ),
            )
        elif block is not usable[0]:
            log.error(
                "layout",
                corner.address,
                f"found a second list of cases, after the one at {usable[0].corner.address}; "
                "expected one in a file.",
            )
    if not usable:
        return None
    asked = {matched.row.case.text.casefold() for matched in rows if matched.row.case}
    listing = surveyed(file, usable[0], bool(rows), asked, notation, log)
    if not listing.cases and not rows:
        log.error(
            "layout",
            usable[0].corner.address,
            "found no case under this header; expected one per row.",
        )
    return listing if listing.cases or not rows else None


def _first_year(tables: Sequence[Table], by_case: Sequence[CaseEntries], log: Log) -> Entry | None:
    if any(entry.key == labels.first_year.key and entry.number for entry in by_case[0].entries):
        return None
    if headed := next((table.first_year for table in tables if table.first_year), None):
        return Entry(labels.first_year, float(headed[0]), headed[1])
    return inferred_first_year([series for case in by_case for series in case.series], log)


def around_the_list(contents: Contents, used: Sequence[Entry] = ()) -> Surroundings:
    """Settles the inputs that a list's cases share, and points out the numbers that none uses."""
    listing, context, log = contents.listing, contents.context, contents.log
    assert listing is not None
    common, *_others = contents.by_case.values()
    shared = settled_with_doubts(common, {}, context, log).entries
    elsewhere = {name: contents.by_case[name] for name in listing.names}
    for case_entries in elsewhere.values():
        log.account_for(cell for entry in case_entries.entries for cell in entry.cells)
        log.account_for(cell for series in case_entries.series for cell in series.cells())
    left = left_of(shared, listing.always)
    _point_out_overruled([entry for key, entry in shared.items() if key not in left], log)
    name_unused(contents.layout, [*left.values(), *used], log)
    return Surroundings(listing, shared, common.unreadable, elsewhere, contents.notation, context)


def _point_out_overruled(shared: Sequence[Entry], log: Log) -> None:
    for entry in (entry for entry in shared if entry.matched and any(map(is_figure, entry.cells))):
        message = _(
            "The shared value of “{label}” is not used, as every case has its own.",
            label=entry.quantity.label,
        )
        log.point("shared_value_not_used", entry.where, message, entry.cells)


def draft_of(contents: Contents) -> Draft:
    """In a results workbook a blank is a blank, as its formulas take it. A new case inherits."""
    file, context, log = contents.file, contents.context, contents.log
    ranges = ranges_in(contents.rows, contents.notation, log)
    log.add(*doubts_on_cells(ends := [spread.ends for spread in ranges]))
    if contents.listing:
        if contents.listing.cases > limits.CASES:
            raise limits.too_many_cases(file.name, contents.listing.cases)
        around = around_the_list(contents, ends)
        common, built = around.shared, list(listed_cases(around, log))
        _refuse_repeated_names(contents.listing, log)
    else:
        built = []
        for key, name in contents.names.items():
            own, base = contents.by_case[key], built[0].entries if built else {}
            is_added = context.is_results and is_added_case(own.entries, base)
            base = base if is_added or not context.is_results else {}
            built.append(case_of(name, own, base, context, log))
            if is_added:
                built[-1] = built[-1]._replace(case=said_to_be_added(built[-1].case, built[0].case))
        common = built[0].entries
        used = [entry for built_case in built for entry in built_case.entries.values()]
        name_unused(contents.layout, [*used, *ends], log)
    built = [_with_readings(built_case, log.has_unread, contents) for built_case in built]
    priced = {reading.cells for built_case in built for reading in built_case.case.readings}
    log.warnings[:] = [
        said for said in log.warnings if said.kind != "unknown_label" or said.cells not in priced
    ]
    title = _text(common, labels.project_name.key) or _title(contents) or Path(file.name).stem
    cases = [
        sharing(built_case, built[0], common) if at else built_case.case
        for at, built_case in enumerate(built)
    ]
    cases[:1] = [
        replace(case, name=case.name or title).with_messages([*log.warnings, *case.messages])
        for case in cases[:1]
    ]
    # A point about the file as a whole is no more the first case's than another's.
    if points := [message for message in log.warnings if message.is_point]:
        cases[1:] = [case.with_messages([*points, *case.messages]) for case in cases[1:]]
    study = Study(
        cases,
        uncertainty=list(_uncertainty(ranges, built[0], log)) if built else [],
        reference=_text(common, labels.reference_case.key),
        title=title,
        path=str(file.path.absolute()),
        checksum=file.checksum,
    )
    inherits = set() if contents.listing or not built else built[0].unreadable
    return Draft(study, [built_case.unreadable | inherits for built_case in built], log)


def _with_readings(built: Built, has_unread: bool, contents: Contents) -> Built:
    unused = unused_amounts(contents.log.skipped, built.case.name, built.entries, contents.notation)
    readings = tuple(
        readings_of(
            CaseAsRead(
                built.case, built.entries, has_unread, list(unused), contents.context.is_results
            )
        )
    )
    return built._replace(case=replace(built.case, readings=readings))


def _refuse_repeated_names(listing: SurveyedList, log: Log) -> None:
    seen: dict[str, str] = {}
    for strip in listing.strips:
        for row, name in zip(strip.rows, names_in(strip, listing), strict=True):
            where = address(strip.sheet, row, listing.name_at or 1)
            if (first := seen.setdefault(name.casefold(), where)) != where:
                log.error(
                    "conflict",
                    [first, where],
                    f"found a second case “{name}”; expected each name once.",
                )


def _uncertainty(ranges: Sequence[Range], first: Built, log: Log) -> Iterator[Uncertain]:
    for key, distribution, ends in ranges:
        try:
            value = in_model_units(ends, first.entries)
            if isinstance(ends.quantity, YearlyLine | OwnTerm):
                key = _key_of(ends.quantity, first.case)
        except UnconvertibleError as error:
            log.error("bad_unit", ends.where, f"{ends.quantity.label}: {error}")
            continue
        assert isinstance(value, tuple)
        yield Uncertain(key, distribution, value[0], value[1], ends.where, ends.note)


def _key_of(line: YearlyLine | OwnTerm, case: Case) -> str:
    wanted = (line.label.casefold(), line.income, line.basis)
    keys = [
        f"own_line_{number}"
        for number, own in enumerate(case.own_lines, 1)
        if (own.label.casefold(), own.income, own.basis) == wanted
    ]
    if len(keys) != 1:
        raise UnconvertibleError(
            f"found {len(keys)} such lines in the case; expected one with this name and unit."
        )
    return keys[0]


def _text(entries: EntriesByKey, key: str) -> str:
    return str(entries[key].value) if key in entries else ""


def _title(contents: Contents) -> str:
    """The heading nearest above the last table that has one, as on ECN's sheets."""
    blocks = [table.block for table in contents.tables if table.cases] or contents.layout.lists
    titles = [
        block.title for block in blocks if 0 < len(block.title) <= 80 and block.title[-1] != "."
    ]
    return titles[-1] if titles and not contents.context.is_results else ""
