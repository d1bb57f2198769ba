"""Runs a list with one case per row, a chunk at a time."""

import itertools
import json
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from engine import InputError, Result, __version__
from engine.analysis.report import case_entry
from engine.cases.batch import examine_all
from engine.cases.frames import CHUNK
from engine.cases.result import by_name, results_of
from engine_io.cli import screen
from engine_io.read.case_list import CaseList
from engine_io.read.study import Opened
from engine_io.write.case_table import case_table


def run_list(opened: Opened, target: Path, as_json: bool) -> int:
    listed = CaseList(opened)
    count = warned = 0
    # The JSON waits in a file, as a bad case further down means that nothing is printed.
    with tempfile.TemporaryFile("w+", encoding="ascii") as entries:
        with case_table(target, opened.file.name) as add:
            for result in _results(listed):
                add(result)
                if as_json:
                    entries.write(
                        "," * bool(count) + json.dumps(case_entry(result), allow_nan=False)
                    )
                count, warned = count + 1, warned + bool(result.warnings)
            if not count:
                raise InputError(
                    [
                        f"{opened.tables.lists[0].corner.address}: found no case under this "
                        "header; expected one per row."
                    ]
                )
        for remark in listed.findings.remarks:
            screen.say(f"Warning: {remark}")
        if warned:
            screen.say(
                f"Warning: {warned:,} cases have warnings; see the last column of the results."
            )
        if as_json:
            entries.seek(0)
            sys.stdout.write(f'{{"version": "{__version__}", "cases": [')
            shutil.copyfileobj(entries, sys.stdout)
            sys.stdout.write("]}\n")
        else:
            screen.show(f"{count:,} cases, values only.\nWritten: {target}")
    return 0


def _results(listed: CaseList) -> Iterator[Result]:
    """After a bad case the rest is still checked, so that every problem is reported."""
    rows, findings, done, method = listed.cases(), listed.findings, 0, None
    while chunk := list(itertools.islice(rows, CHUNK)):
        cases = [case for case, _ in chunk]
        batches, problems = examine_all(cases, [unreadable for _, unreadable in chunk])
        for _, batch in batches:
            first = batch.cases[0]
            method = method or first.method
            if first.method is not method:
                findings.problem(
                    "",
                    first.case.cite(
                        ["method"],
                        f"Case “{first.case.name}” uses another method; expected one for the "
                        "whole list.",
                    ),
                )
        for problem in by_name(cases, problems):
            findings.problem("", problem)
        if not findings.problems:
            yield from results_of(batches)
        done += len(chunk)
        screen.progress("Cases", done, listed.rows)
    if findings.problems:
        raise InputError(findings.problems)
