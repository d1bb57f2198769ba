"""Runs a list with one case per row for its values only, a strip at a time."""

import json
import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from engine import InputError, __version__, evaluate_all
from engine.analysis.report import case_entry
from engine.cases.blocks import ListResults, evaluate_list
from engine.cases.methods import METHODS, language, method
from engine.messages import Message, error, sentences
from engine.wording import ENGLISH, Language
from engine_io.cli import screen
from engine_io.read.draft import Contents, around_the_list
from engine_io.read.lists.families import Listed, in_row, listed_families, message_in_row
from engine_io.read.log import Log
from engine_io.read.study import name_skipped
from engine_io.spool import Spool
from engine_io.vocabulary.languages import LANGUAGES
from engine_io.write.case_list.case_table import (
    CaseTable,
    Part,
    refuse_if_too_long,
    write_case_table,
)
from engine_io.write.case_list.points_sheet import ListPoints

_MOST_CELLS = 20  # that JSON lists for a point which many cases share
_CASES_WITH_YEARS = 200  # that are in memory at a time, for JSON


def run_list(contents: Contents, target: Path, as_json: bool) -> int:
    """Nothing is written or printed until the last case is known to be valid."""
    assert contents.listing is not None
    refuse_if_too_long(target, contents.listing.cases)
    of_the_file, table, warned = contents.log.warnings, None, 0
    strips = Spool[Listed]()
    for listed, found in _evaluated(contents):
        warned += sum(map(bool, found.warnings))
        # The first row of the results tells their reader what the file has that is not used.
        lead = of_the_file if table is None else []
        table = table or _table_for(contents, listed, found, target)
        _add(table, listed, found, lead)
        if as_json:
            strips.add(listed)
    assert table is not None
    write_case_table(table, target, contents.file.separator, contents.file.decimal_sign)
    for remark in of_the_file:
        screen.say(f"Warning: {remark}")
    if warned:
        screen.say(f"Warning: {warned:,} cases have warnings; see the last column of the results.")
    if as_json:
        _print_json(strips, of_the_file)
    else:
        screen.show(f"{contents.listing.cases:,} cases, values only.\nWritten: {target}")
    return 0


def _evaluated(contents: Contents) -> Iterator[tuple[Listed, ListResults]]:
    """After a bad case the rest is still checked, so that every problem is reported."""
    around, log = around_the_list(contents), contents.log
    done, first_method, skipped = 0, None, list[Message]()
    for listed in listed_families(around):
        families = listed.cases.family
        has_problems = np.array(list(map(bool, listed.problems)))[families]
        for index in np.flatnonzero(has_problems).tolist():
            _report(listed, index, listed.problems[families[index]], log)
        found = evaluate_list(listed.cases)
        first_method = first_method or found.method[0]
        for index in np.flatnonzero(found.method != first_method)[:1].tolist():
            cells = listed.cases.case(index).cells_of(method.key)
            text = "found another method; expected one for the whole list."
            _report(listed, index, [error("conflict", cells, text)], log)
        if found.problems and found.missing.any() and not skipped:
            skipped = name_skipped(log)
            log.errors += skipped
        for index, problems in found.problems.items():
            _report(listed, index, problems, log)
        if not log.errors:
            yield listed, found
        done += len(families)
        screen.progress("Cases", done, around.listing.cases)
    if log.errors:
        raise InputError(log.errors)


def _report(listed: Listed, index: int, problems: Sequence[Message], log: Log) -> None:
    for problem in problems:
        log.add(message_in_row(problem, listed.rows[index]).of_case(listed.names[index]))


def _table_for(contents: Contents, first: Listed, found: ListResults, target: Path) -> CaseTable:
    """A workbook has the language of the first case. A CSV file has keys for heads, in English."""
    name = language.option_for(str(first.cases.case(0).inputs.get(language.key, language.default)))
    said_in: Language = ENGLISH if target.suffix.lower() == ".csv" else LANGUAGES[name or ""]
    outcomes, currency = METHODS[found.method[0]].results, contents.context.currency
    points = ListPoints([message.sentence for message in contents.log.warnings if message.is_point])
    return CaseTable(contents.file.name, outcomes, currency, said_in, Spool(), {}, points)


def _add(table: CaseTable, listed: Listed, found: ListResults, lead: Sequence[Message]) -> None:
    wordings = list(map(sentences, [[*lead, *found.warnings[0]], *found.warnings[1:]]))
    if table.language is not ENGLISH:
        translated = cache(table.language.__call__)
        wordings = [list(map(translated, each)) for each in wordings]
    warnings = list(map(in_row, map(" ".join, wordings), listed.rows))

    def placed(text: str, index: int) -> str:
        return in_row(table.language(text), listed.rows[index])

    has_points = table.points.add(found.warnings, listed.names, placed)
    table.parts.add(Part(listed.names, found.results, warnings, has_points))
    for key, labels in found.labels.items():
        table.labels.setdefault(key, set()).update(labels)


def _print_json(strips: Spool[Listed], of_the_file: Sequence[Message]) -> None:
    """It has each case's years too, so the cases are evaluated again, a few at a time."""
    points: dict[str, list[str]] = {}
    sys.stdout.write(f'{{"version": "{__version__}", "cases": [')
    is_first = True
    for listed in strips:
        for start in range(0, len(listed.rows), _CASES_WITH_YEARS):
            some = range(start, min(start + _CASES_WITH_YEARS, len(listed.rows)))
            cases = [replace(listed.cases.case(at), name=listed.names[at]) for at in some]
            if is_first:
                cases[0] = cases[0].with_messages([*of_the_file, *cases[0].messages])
            for index, result in zip(some, evaluate_all(cases), strict=True):
                row, entry = listed.rows[index], json.dumps(case_entry(result), allow_nan=False)
                sys.stdout.write("," * (not is_first) + in_row(entry, row))
                is_first = False
                for point in result.attention:
                    cells = points.setdefault(in_row(point.message, row), [])
                    room = max(0, _MOST_CELLS - len(cells))
                    cells += [in_row(cell, row) for cell in point.cells[:room]]
    attention = [
        {"cells": list(dict.fromkeys(cells)), "message": message}
        for message, cells in points.items()
    ]
    sys.stdout.write(
        f'], "attention_points": {len(points)}, "attention": {json.dumps(attention)}}}\n'
    )
