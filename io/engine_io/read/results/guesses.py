"""The readings and unread blocks of an earlier run that its results workbook has not settled."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence, Set
from contextlib import suppress
from dataclasses import replace
from typing import Any

from engine import Case, InputError
from engine.cases.case import OwnCost, OwnLine, Reading
from engine.messages import UNREAD_BLOCK, error, point
from engine_io.read.cells import Cell, Rows
from engine_io.read.results.record import RecordRow
from engine_io.vocabulary import results_format

_CONFIRM, _OPEN, _MARK, _KEPT = range(3, 7)  # the columns of a row of the table
_ASSUMED = re.compile(r'=?(?:"((?:[^"]|"")*)"|(-?\d+(?:\.\d+)?(?:E[-+]?\d+)?))', re.IGNORECASE)


def with_assumed_values(rows: Rows, guesses: Sequence[RecordRow], assumed: set[str]) -> Rows:
    """An assumption is a formula of a bare value. Gives the value, and notes it in `assumed`."""
    words: dict[str, str] = {}
    for row in guesses:
        with suppress(ValueError, LookupError, TypeError):  # `with_open_guesses` reports it
            words.update(json.loads(row[_KEPT].text)["words"])

    def plain(cell: Cell) -> Cell:
        # LibreOffice's xls stores 0 for a formula that gives a text.
        if cell.formula == "=" and cell.value == 0 and cell.address in words:
            cell = cell._replace(formula=f'="{words[cell.address]}"')
        if not (match := _ASSUMED.fullmatch(cell.formula)):
            return cell
        assumed.add(cell.address)
        value = float(match[2]) if match[2] else match[1].replace('""', '"')
        return cell._replace(value=value, formula="", flaw="", doubts=())

    for cells in rows:
        is_ours = isinstance(cells, list) and any(cell.formula for cell in cells)
        yield [*map(plain, cells)] if is_ours and isinstance(cells, list) else cells


def with_open_guesses(
    cases: Sequence[Case], rows: Sequence[RecordRow], assumed: Set[str], linked: Set[str]
) -> list[Case]:
    """`assumed` has the input cells that nobody has typed over."""
    updated = list(cases)
    for row in rows:
        try:
            kept = json.loads(row[_KEPT].text)
            for at in _still_open(cases, row, kept, assumed, linked):
                updated[at] = _with(updated[at], kept)
        except (ValueError, LookupError, TypeError, AttributeError) as damage:
            text = "found that what this row kept of a guess was changed; expected it as written."
            raise InputError([error("file", row[_MARK].address, text)]) from damage
    return updated


def _still_open(
    cases: Sequence[Case],
    row: RecordRow,
    kept: Mapping[str, Any],
    assumed: Set[str],
    linked: Set[str],
) -> list[int]:
    names = {" ".join(name.split()) for name in kept["cases"]}
    own = [at for at, case in enumerate(cases) if " ".join(case.name.split()) in names]
    own = own or [*range(len(cases))]  # if its cases were renamed, it stands for all
    if not kept["by_input"]:
        word = row[_CONFIRM].text.casefold() if _CONFIRM in row else ""
        return [] if results_format.is_named(word, results_format.CONFIRMED) else own
    if _OPEN in row and row[_OPEN].formula in ("", "="):  # a format whose formulas are not read
        return own if row[_OPEN].value else []
    cells = [case.cells.get(kept["settled_by"], "") for case in cases]
    if assumed.isdisjoint(cells):
        return []
    return [at for at in own if cells[at] in assumed or cells[at] in linked]


def _with(case: Case, kept: Mapping[str, Any]) -> Case:
    if kept["kind"] == UNREAD_BLOCK:
        messages = [*case.messages, point(UNREAD_BLOCK, kept["cells"], kept["taken"])]
        return case.with_messages({message.sentence: message for message in messages}.values())
    reading = Reading(
        kept["kind"],
        kept["taken"],
        kept["other"],
        dict(_changes(case, kept)),
        [OwnLine(label, _value(value), *rest) for label, value, *rest in kept["own_lines"]],
        kept["settled_by"],
        kept["remedy"],
        tuple(kept["cells"]),
        [OwnCost(*line) for line in kept["own_costs"]],
        kept["is_always_a_point"],
    )
    others = [
        own
        for own in case.readings
        if not (own.settled_by and own.settled_by == reading.settled_by)
    ]
    return replace(case, readings=(*others, reading))


def _changes(case: Case, kept: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    for key, value in kept["changes"].items():
        source, factor = kept["multiples"].get(key, ("", 0))
        now = case.inputs.get(source)
        yield key, now * factor if isinstance(now, float) else _value(value)


def _value(kept: Any) -> Any:
    return tuple(kept) if isinstance(kept, list) else kept
