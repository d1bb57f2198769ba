"""Which cases a file's tables have, and what its rows say about each."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from engine.messages import error
from engine_io.read.log import Log, quoted
from engine_io.read.meaning.entries import CaseEntries, read_single, read_years
from engine_io.read.meaning.notation import Notation
from engine_io.read.meaning.recognise import MatchedRow
from engine_io.read.tables.columns import FIRST_CASE
from engine_io.read.tables.rows import Table
from engine_io.vocabulary import labels
from engine_io.vocabulary.conversions import is_converted


def case_names(tables: Sequence[Table], rows: Sequence[MatchedRow]) -> dict[str, str]:
    """By the name in lower case, as tables may spell it differently."""
    names: dict[str, str] = {}
    for name in [name for table in tables for name in table.cases] or [FIRST_CASE]:
        names.setdefault(name.casefold(), name)
    named = {key: name for key, name in names.items() if key != FIRST_CASE}
    if FIRST_CASE not in names or not named:
        return names
    # Common values and ECN's detail sheet are no case, unless they rival a named one.
    common, first = (
        {
            matched.quantity.key
            for matched in rows
            if not matched.row.used and (slot := matched.row.values.get(name)) and slot.cell
        }
        for name in (FIRST_CASE, next(iter(named.values())))
    )
    side_by_side = any(FIRST_CASE in table.cases and len(table.cases) > 1 for table in tables)
    return {FIRST_CASE: FIRST_CASE} | named if side_by_side or common & first else named


def entries_by_case(
    rows: Sequence[MatchedRow],
    names: Mapping[str, str],
    notation: Notation,
    log: Log,
    blanks: Collection[str] = (),
) -> dict[str, CaseEntries]:
    """The cells at the addresses in `blanks` count as empty."""
    by_case = {name: CaseEntries() for name in names}
    first = next(iter(by_case.values()))
    _refuse_doubtful_blank_units(rows, log)
    for matched in rows:
        row = matched.row
        log.account_for(filter(None, (row.label, row.unit, *(slot.unit for slot in row.slots()))))
        for name, slot in row.values.items():
            before = len(log.errors)
            if slot.cell and slot.where in blanks:
                log.account_for([slot.cell])
                slot = slot._replace(cell=None)
            owner = by_case[name.casefold()] if name else _owner(matched, by_case, log)
            read_single(matched, slot, notation, owner, log)
            if name and len(by_case) > 1:
                log.name_case(name, before)
        typed = row.values.get(FIRST_CASE)
        if row.used and typed and typed.cell:
            log.account_for(filter(None, [row.used.cell]))
        elif row.used:
            read_single(matched, row.used, notation, first, log, fills_in=True)
    for matched in rows:
        if matched.row.is_by_year:
            read_years(matched, notation, _owner(matched, by_case, log), log)
    return by_case


def _owner(matched: MatchedRow, by_case: Mapping[str, CaseEntries], log: Log) -> CaseEntries:
    """The case that a row's Case column names; the first if there is none."""
    first, cell = next(iter(by_case.values())), matched.row.case
    if cell is None or not matched.row.filled():
        return first
    title = next(
        (entry.value for entry in first.entries if entry.quantity is labels.project_name), None
    )
    if cell.text.casefold() not in by_case and cell.text != title:
        log.error(
            "bad_value",
            cell.address,
            f"found the case {quoted(cell.text)}; expected the name of one of the cases.",
        )
    return by_case.get(cell.text.casefold(), first)


def _refuse_doubtful_blank_units(rows: Sequence[MatchedRow], log: Log) -> None:
    """A blank unit is the input's own, which is no safe guess if its other row has another."""
    filled = [matched for matched in rows if matched.row.filled()]
    converted = {
        matched.quantity.key: matched
        for matched in filled
        if is_converted(matched.unit, matched.quantity)
    }
    for matched in (matched for matched in filled if not matched.unit):
        if other := converted.get(matched.quantity.key):
            refused = error(
                "bad_unit",
                matched.unit_at,
                f"{matched.row.label.text}: found no unit, which may mean "
                f"{matched.quantity.unit.text('€')} or the {other.unit} of {other.unit_at}; "
                "expected a unit.",
            )
            log.add(replace(refused, related=(other.unit_at,)))
