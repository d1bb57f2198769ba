"""The table of what the run had to guess or could not read, and the cells that settle each.

A run of the workbook reads this table back, and keeps the rows that are still open.
"""

import json
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from engine.cases.case import Case, Reading
from engine.cases.readings import PricedReading
from engine.cashflow.inputs import project
from engine.expr.printing import quoted
from engine.messages import UNREAD_BLOCK, Message, grouped
from engine.wording import Joined, _
from engine_io.vocabulary import results_format
from engine_io.vocabulary.display import first_few, whose
from engine_io.write.common.formats import COUNTED
from engine_io.write.common.ledger import Ledger
from engine_io.write.inputs import input_table
from engine_io.write.inputs.input_cells import Assumption, CaseInputs
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import Page

OUT_OF_DATE = _("These figures are out of date.")
_MOST_CELLS = 30  # with more to fill in, a reading is confirmed in one cell instead
_CLIPPED = styles.SMALL_PRINT | {"align": "fill"}


class Guess(NamedTuple):
    """A reading, or else a block that was not read."""

    message: Message
    cases: Sequence[int]  # the positions of those that have it
    priced: PricedReading | None = None
    stated_for: int | None = None  # the case whose figures it quotes


class PlacedGuess(NamedTuple):
    guess: Guess
    row: int
    cells: str
    text: str
    case: str


def guesses_of(ledgers: Sequence[Ledger]) -> list[Guess]:
    """The readings that are points, the weightiest first; unread blocks; the minor readings."""
    results = [ledger.result for ledger in ledgers]

    def sharing(reading: Reading) -> list[int]:
        return [
            at
            for at, result in enumerate(results)
            if any(
                (own.kind, own.cells, own.taken) == (reading.kind, reading.cells, reading.taken)
                for own in result.case.readings
            )
        ]

    found = [(at, priced) for at, result in enumerate(results) for priced in result.readings]
    readings = [
        Guess(priced.message, sharing(priced.reading), priced, at)
        for at, priced in sorted(found, key=lambda pair: -pair[1].weight)
    ]
    unread = grouped(
        (str(at), point)
        for at, result in enumerate(results)
        for point in result.points
        if point.kind == UNREAD_BLOCK
    )
    blocks = [Guess(point, [*map(int, cases)]) for point, cases in unread]
    return sorted([*readings, *blocks], key=lambda guess: not guess.message.is_point)


def write_guesses(
    page: Page, ledgers: Sequence[Ledger], inputs: Sequence[CaseInputs], guesses: Sequence[Guess]
) -> list[PlacedGuess]:
    """Returns those that are points for attention."""
    titles = {
        True: _("What the run had to guess. The finding is provisional until these are settled"),
        False: _("Guesses that move the result little"),
    }
    heads = {"cells": _("Cells"), "message": _("Point"), "running": _("Confirm")}
    placed = []
    for is_point, title in titles.items():
        if own := [guess for guess in guesses if guess.message.is_point is is_point]:
            page.section(title)
            page.table_head(page.next_row(), heads | {"raised": _("Open")}, ["running", "raised"])
            placed += [_write(page, ledgers, inputs, guess) for guess in own]
    if any(guess.priced and guess.priced.figures for guess in guesses):
        fresh = _("The figures of the other readings are values, and up to date with the inputs.")
        stale = _("OUT OF DATE: an input has changed. Run this workbook as an input to renew them.")
        texts = ",".join(quoted(page.language(text)) for text in (stale, fresh))
        row = page.next_row()
        page.formula(row, "message", f"IF(inputs_changed>0,{texts})", fresh, styles.QUIET)
        page.highlight(range(row, row + 1), ["message"], "inputs_changed>0", styles.ALARM)
    return [guess for guess in placed if guess.guess.message.is_point]


def _write(
    page: Page, ledgers: Sequence[Ledger], inputs: Sequence[CaseInputs], guess: Guess
) -> PlacedGuess:
    row, assumptions = page.next_row(), _assumptions(inputs, guess)
    if assumptions:
        here = first_few([assumption.cell for assumption in assumptions])
        how = _("To settle this here, fill in {cell}.", cell=here)
        tests = (assumed.ledger.formula(page, assumed.stands) for assumed in assumptions)
        is_open = f"IFERROR(IF(OR({','.join(tests)}),1,0),1)"
    else:
        here = f"{page.name}!{page.address(row, 'running', '{}{}')}"
        how = _(
            "If it is right as it is, choose “{word}” in {cell}.",
            word=results_format.CONFIRMED,
            cell=here,
        )
        page.put(row, "running", None, styles.INPUT)
        at, rule = page.at("running"), input_table.drop_down(page, [results_format.CONFIRMED])
        page.sheet.data_validation(row, at, row, at, rule)
        word = quoted(page.language(results_format.CONFIRMED))
        is_open = f"IF({page.address(row, 'running')}={word},0,1)"
    cells, text = here, Joined(" ", [guess.message.text, how])
    if origins := first_few(guess.message.cells):
        cells = _("{cells}; in the input file {origins}", cells=here, origins=origins)
    named = guess.cases if guess.stated_for is None else [guess.stated_for]
    page.fill(row, cells=cells, message=text)
    page.formula(row, "raised", is_open, 1, COUNTED)
    page.put(row, "low", results_format.RECORD_GUESS, _CLIPPED)
    kept = _kept(page, ledgers, guess) | {"by_input": bool(assumptions)}
    kept["words"] = {
        assumed.cell: page.language(assumed.value)
        for assumed in assumptions
        if isinstance(assumed.value, str)
    }
    page.put(row, "high", json.dumps(kept, ensure_ascii=False), _CLIPPED)
    settled = f"{page.address(row, 'raised')}=0"
    page.highlight(range(row, row + 1), ["cells", "message"], settled, styles.FADED)
    case = whose([ledgers[at].result.name for at in named], len(ledgers))
    page.fill(row, case=case)
    return PlacedGuess(guess, row, cells, text, case)


def _assumptions(inputs: Sequence[CaseInputs], guess: Guess) -> list[Assumption]:
    """The cells that settle it, if every case that has it has one."""
    key = guess.priced.reading.settled_by if guess.priced else ""
    if not all(key in inputs[at].assumed for at in guess.cases):
        return []
    by_cell = {inputs[at].assumed[key].cell: inputs[at].assumed[key] for at in guess.cases}
    return [*by_cell.values()] if len(by_cell) <= _MOST_CELLS else []


def _kept(page: Page, ledgers: Sequence[Ledger], guess: Guess) -> dict[str, Any]:
    names = [ledgers[at].result.name for at in guess.cases] * (len(guess.cases) < len(ledgers))
    kept = {"kind": guess.message.kind, "cells": guess.message.cells, "cases": names}
    if guess.priced is None:
        return kept | {"taken": page.language(guess.message.text)}
    reading = guess.priced.reading
    return kept | {
        **{part: page.language(getattr(reading, part)) for part in ("taken", "other", "remedy")},
        "settled_by": reading.settled_by,
        "changes": reading.changes,
        "multiples": dict(_multiples(reading, ledgers[guess.stated_for or 0].result.case)),
        "own_lines": reading.own_lines,
        "own_costs": reading.own_costs,
        "is_always_a_point": reading.is_always_a_point,
    }


def _multiples(reading: Reading, case: Case) -> Iterator[tuple[str, tuple[str, float]]]:
    """A change that was worked out from an input has to follow an edit of that input."""
    for key, value in reading.changes.items():
        own = case.inputs.get(key)
        if not (isinstance(value, float) and value):
            continue
        if value == case.inputs.get(project.inflation.key):
            yield key, (project.inflation.key, 1.0)
        elif isinstance(own, float) and own:
            yield key, (key, value / own)
