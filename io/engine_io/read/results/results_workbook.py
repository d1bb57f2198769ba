"""All that is special to reading a results workbook back."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import islice

from engine import Case, InputError
from engine.cases.implied import SOLVED_BY_A_WORD
from engine.cases.methods import INPUTS
from engine.cases.validate import examine
from engine.cashflow.inputs import aid, breakdown
from engine.cashflow.inputs.support import GIVEN
from engine.expr.printing import as_formula
from engine.messages import error
from engine_io.read.cells import Cell
from engine_io.read.cells.formulas import result_of
from engine_io.read.draft import Contents, Draft, Repeat, contents_of, draft_of
from engine_io.read.input_file import InputFile
from engine_io.read.results.as_typed import with_typed_units, without_repeats
from engine_io.read.results.case_names import with_followed_names, with_marked_names, without_marks
from engine_io.read.results.guesses import with_assumed_values, with_open_guesses
from engine_io.read.results.links import followed, with_shared
from engine_io.read.results.record import read_record, with_recorded_points, with_typed_debt_shares
from engine_io.read.tables.scan import Layout, scan
from engine_io.vocabulary import results_format

_MARKED_WITHIN = 4  # rows, as a user may add some above the title


def is_results(file: InputFile) -> bool:
    for row in file.rows(lambda sheet: results_format.is_named(sheet, results_format.MARK_SHEET)):
        for cell in row if isinstance(row, list) else ():
            if match := re.fullmatch(rf"{results_format.MARK}(\d+)", cell.text):
                if int(match[1]) > results_format.VERSION:
                    text = (
                        f"found a results workbook of format {match[1]}; expected "
                        f"{results_format.VERSION} or lower. Install the latest version."
                    )
                    raise InputError([error("file", cell.address, text)])
                return True
    return False


def read_contents(file: InputFile) -> Contents:
    """Reads the input sheets. A formula counts as a blank, until `draft` finds it is a user's."""
    linked: set[str] = set()
    assumed: set[str] = set()
    repeats: list[Repeat] = []
    rows = with_assumed_values(
        without_repeats(file.rows(_input_sheets(file).__contains__), repeats),
        read_record(file)[results_format.RECORD_GUESS],
        assumed,
    )
    rows = followed(with_followed_names(rows), linked)
    layout = scan(with_marked_names(rows), file.name)
    contents = contents_of(file, layout, is_results=True, blanks=_formulas(layout))
    return contents._replace(assumed=assumed, linked=linked, repeats=repeats)


def _input_sheets(file: InputFile) -> set[str]:
    """A case's sheet has the name of its case, or any that a user gave it since."""
    names: list[str] = []

    def noted(sheet: str) -> bool:
        names.append(sheet)
        return False

    list(file.rows(noted))
    return {
        name for name in filter(results_format.may_hold_inputs, names) if not _is_marked(file, name)
    }


def _is_marked(file: InputFile, sheet: str) -> bool:
    rows = (row for row in file.rows(sheet.__eq__) if isinstance(row, list))
    top = (cell.text for row in islice(rows, _MARKED_WITHIN) for cell in row)
    return results_format.CALCULATED_MARK in top


def draft(contents: Contents) -> Draft:
    read, own = _without_own_formulas(contents)
    record = read_record(contents.file)
    cases = with_shared(without_marks(read.study.cases), contents.linked)
    cases = with_typed_units(cases, contents.repeats)
    cases = with_typed_debt_shares(cases, record)
    cases = with_recorded_points(cases, contents.file, record)
    guesses, assumed = record[results_format.RECORD_GUESS], {*contents.assumed, *own}
    cases = with_open_guesses(cases, guesses, assumed, contents.linked)
    return read._replace(study=replace(read.study, cases=cases))


def _without_own_formulas(contents: Contents) -> tuple[Draft, set[str]]:
    """Which formulas are ours shows only once the cases are known; the others count as values."""
    first, formulas = draft_of(contents), _formulas(contents.layout)
    own = {address for case in first.study.cases for address in _own_formulas(case, formulas)}
    if own == formulas.keys():
        return first, own
    return draft_of(contents_of(contents.file, contents.layout, is_results=True, blanks=own)), own


def _formulas(layout: Layout) -> dict[str, Cell]:
    return {
        cell.address: cell
        for block in layout.blocks
        for row in block.body
        for cell in row
        if cell.formula
    }


def _own_formulas(case: Case, formulas: Mapping[str, Cell]) -> Iterator[str]:
    """The cells that still hold the formula we wrote for a default, a subtotal or a link."""

    def cell_of(key: str) -> str:
        return case.cells.get(key, key).rpartition("!")[2]

    def spelled_out(run: re.Match[str]) -> str:
        cells = (f"{run[1]}{row}" for row in range(int(run[2]), int(run[3]) + 1))
        return "+".join(address for address in cells if address in own_costs)

    link = case.cells.get(aid.counterfactual_npv.key, "")
    if aid.counterfactual.key in case.inputs and link in formulas:
        yield link
    numbers = range(1, len(case.own_costs) + 1)
    own_costs = {cell_of(f"{breakdown.OWN_COST}{number}") for number in numbers}
    for solved, choice in SOLVED_BY_A_WORD.items():
        cell = formulas.get(case.cells.get(solved.key, ""))
        if cell and case.inputs.get(choice.key, GIVEN) != GIVEN and result_of(cell.formula) is None:
            yield cell.address
    for key, declared in (INPUTS | examine(case)[0].model.inputs).items() if formulas else ():
        cell = formulas.get(case.cells.get(key, ""))
        if cell is not None and declared.formula is not None:
            typed = re.sub(
                r"\w+", lambda name: cell_of(name[0]), re.sub(r"[=$\s]", "", cell.formula)
            )
            typed = re.sub(r"SUM\(([A-Z]+)(\d+):\1(\d+)\)", spelled_out, typed)
            ours = as_formula(declared.formula, lambda ref, whole_row: cell_of(ref.key))
            # A debt share may follow the first case's, for as long as its equity share does.
            if typed == ours or re.fullmatch(
                rf"IF\(\S*ISFORMULA\(\w+\),\w+,{re.escape(ours)}\)", typed
            ):
                yield cell.address
