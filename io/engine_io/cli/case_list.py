"""Runs a list with one case per row for its values only, a strip at a time."""

import json
import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from engine import Case, InputError, __version__, evaluate_all
from engine.analysis.report import case_entry
from engine.cases.blocks import ListResults, evaluate_linked, evaluate_list
from engine.cases.methods import METHODS, language, method
from engine.messages import Message, error, sentences
from engine.wording import ENGLISH, Language
from engine_io.cli import screen
from engine_io.read.draft import Contents, around_the_list
from engine_io.read.lists.families import StripCases, families_by_strip, in_row, message_in_row
from engine_io.read.lists.rows import Surroundings, counterfactuals_in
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
    strips = Spool[StripCases]()
    readings: dict[str, Message] = {}
    around = around_the_list(contents)
    counterfactuals = counterfactuals_in(around)
    for strip, results in _evaluated(around, counterfactuals, contents.log):
        new = [reading for reading in strip.readings if reading.text not in readings]
        readings |= {reading.text: reading for reading in new}
        warned += sum(any(message.is_said for message in own) for own in results.warnings if own)
        # The first row of the results tells their reader what the file has that is not used.
        lead = [*new, *of_the_file] if table is None else new
        table = table or _table_for(contents, strip, results, target)
        table.points.of_the_file = [*sentences(new), *table.points.of_the_file]
        _add(table, strip, results, lead)
        if as_json:
            strips.add(strip)
    assert table is not None
    write_case_table(table, target, contents.file.separator, contents.file.decimal_sign)
    for message in (*readings.values(), *of_the_file):
        screen.say(f"{screen.heading(message, message.text in readings)}: {message}")
    is_provisional = bool(readings) or contents.log.has_unread_block
    if warned:
        screen.say(f"Warning: {warned:,} cases have warnings; see the last column of the results.")
    if as_json:
        _print_json(strips, counterfactuals, [*readings.values(), *of_the_file], is_provisional)
    else:
        if is_provisional:
            screen.show(screen.PROVISIONAL)
        screen.show(f"{contents.listing.cases:,} cases, values only.\nWritten: {target}")
    return 0


def _evaluated(
    around: Surroundings, counterfactuals: Sequence[Case], log: Log
) -> Iterator[tuple[StripCases, ListResults]]:
    """After a bad case the rest is still checked, so that every error is reported."""
    done, first_method, skipped = 0, None, list[Message]()
    for strip in families_by_strip(around, log.has_unread):
        families = strip.cases.family
        has_problems = np.array(list(map(bool, strip.errors)))[families]
        for index in np.flatnonzero(has_problems).tolist():
            _report(strip, index, strip.errors[families[index]], log)
        results = (
            evaluate_linked(strip.cases, counterfactuals)
            if counterfactuals
            else evaluate_list(strip.cases)
        )
        first_method = first_method or results.method[0]
        for index in np.flatnonzero(results.method != first_method)[:1].tolist():
            cells = strip.cases.case(index).cells_of(method.key)
            text = "found another method; expected one for the whole list."
            _report(strip, index, [error("conflict", cells, text)], log)
        if results.problems and results.missing.any() and not skipped:
            skipped = name_skipped(log)
            log.errors += skipped
        for index, errors in results.problems.items():
            _report(strip, index, errors, log)
        if not log.errors:
            yield strip, results
        done += len(families)
        screen.progress("Cases", done, around.listing.cases)
    if log.errors:
        raise InputError(log.errors)


def _report(strip: StripCases, index: int, errors: Sequence[Message], log: Log) -> None:
    for message in errors:
        log.add(message_in_row(message, strip.rows[index]).of_case(strip.names[index]))


def _table_for(
    contents: Contents, first: StripCases, results: ListResults, target: Path
) -> CaseTable:
    """A workbook has the language of the first case. A CSV file has keys for heads, in English."""
    name = language.option_for(str(first.cases.case(0).inputs.get(language.key, language.default)))
    said_in: Language = ENGLISH if target.suffix.lower() == ".csv" else LANGUAGES[name or ""]
    outcomes, currency = METHODS[results.method[0]].results, contents.context.currency
    points = ListPoints([message.sentence for message in contents.log.warnings if message.is_point])
    return CaseTable(contents.file.name, outcomes, currency, said_in, Spool(), {}, points)


def _add(
    table: CaseTable, strip: StripCases, results: ListResults, lead: Sequence[Message]
) -> None:
    said = [[*lead, *results.warnings[0]], *results.warnings[1:]]
    # Rows share their messages, so each set of them is worded once.
    keys = [tuple(map(id, own)) for own in said]
    translated = str if table.language is ENGLISH else cache(table.language.__call__)
    wordings = {
        key: " ".join(translated(message.sentence) for message in own if message.is_said)
        for key, own in dict(zip(keys, said, strict=True)).items()
    }
    warnings = list(map(in_row, map(wordings.__getitem__, keys), strip.rows))

    def placed(text: str, index: int) -> str:
        return in_row(table.language(text), strip.rows[index])

    has_points = table.points.add(results.warnings, strip.names, placed)
    table.parts.add(Part(strip.names, results.results, warnings, has_points))
    for key, labels in results.labels.items():
        table.labels.setdefault(key, set()).update(labels)


def _print_json(
    strips: Spool[StripCases],
    counterfactuals: Sequence[Case],
    of_the_file: Sequence[Message],
    is_provisional: bool,
) -> None:
    """It has each case's years too, so the cases are evaluated again, a few at a time."""
    points: dict[str, list[str]] = {}
    sys.stdout.write(f'{{"version": "{__version__}", "cases": [')
    is_first = True
    for strip in strips:
        for start in range(0, len(strip.rows), _CASES_WITH_YEARS):
            some = range(start, min(start + _CASES_WITH_YEARS, len(strip.rows)))
            cases = [replace(strip.cases.case(at), name=strip.names[at]) for at in some]
            if is_first:
                cases[0] = cases[0].with_messages([*of_the_file, *cases[0].messages])
            for index, result in zip(some, evaluate_all([*cases, *counterfactuals]), strict=False):
                row = strip.rows[index]
                entry = json.dumps(case_entry(result, is_provisional), allow_nan=False)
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
