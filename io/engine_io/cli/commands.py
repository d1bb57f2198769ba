"""What each command does."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from engine import InputError
from engine.analysis.changes import changes_between, changes_document
from engine.analysis.report import report_on
from engine.cases.case import refusal
from engine.messages import Message
from engine_io import write_comparison, write_template, write_workbook
from engine_io.cli import screen, screen_of_changes
from engine_io.cli.language import in_language
from engine_io.read.study import checked, gives_values_only, opened
from engine_io.write.common.target import check_target
from engine_io.write.size import check_rows_ahead


def default_output(source: str) -> str:
    return str(Path(source).parent / f"{Path(source).stem}-results.xlsx")


@contextmanager
def _naming(path: str) -> Iterator[None]:
    """Leads each error with its file, unless it has that already."""

    def named(message: Message) -> Message:
        # The cells of a text file have its name in place of a sheet's.
        sheets = [cell.rpartition("!")[0] for cell in message.cells[:1] if not message.case]
        is_named = message.file or sheets == [Path(path).name]
        return message if is_named else replace(message, file=path)

    try:
        yield
    except InputError as error:
        raise InputError(map(named, error.messages)) from error


def run(
    source: str, output: str | None, as_json: bool, live: bool = False, language: str | None = None
) -> int:
    output = output or default_output(source)
    with _naming(source):
        contents = in_language(opened(source), language)
    as_table = bool(contents.listing) and not live and output.lower().endswith(".csv")
    if as_table or gives_values_only(contents, live):
        from engine_io.cli.case_list import run_list  # only a list pays for loading it

        target = check_target(output, [source], (".xlsx", ".csv"))
        with _naming(source):
            return run_list(contents, target, as_json)
    with _naming(source):
        valid = checked(contents, check_rows_ahead)
    target = check_target(output, [source])
    with _naming(source):
        report = report_on(valid.study, valid.results(), screen.progress)
    write_workbook(report, target, screen.progress)
    screen.warn(report.results)
    if as_json:
        _print_json(report.to_dict())
    else:
        screen.show_report(report)
        screen.show(f"\nWritten: {target}")
    return 0


def template(output: str, method: str, currency: str, force: bool, language: str | None) -> int:
    if Path(output).is_file() and not force:
        raise refusal(
            "output",
            "the file exists, and may be one that you filled in; expected "
            "another name, or --force.",
            output,
        )
    write_template(output, method, currency, language=language or "English")
    screen.show(f"Written: {output}")
    return 0


def compare_files(
    a: str, b: str, output: str | None, as_json: bool, tolerance: float, language: str | None
) -> int:
    sides, errors = [], []
    for path in (a, b):
        try:
            with _naming(path):
                sides.append(checked(in_language(opened(path), language)).results())
        except InputError as error:
            errors += error.messages
    if errors:
        raise InputError(errors)
    changes = changes_between(sides[0], sides[1], tolerance)
    if output:
        write_comparison(
            changes.comparisons,
            check_target(output, [a, b]),
            only_in_a=changes.only_in_a,
            only_in_b=changes.only_in_b,
            names=(Path(a).name, Path(b).name),
        )
    for side, results in zip("AB", sides, strict=True):
        screen.warn(results, f"{side}: ")
    if as_json:
        _print_json(changes_document(changes))
    else:
        screen_of_changes.show_changes(changes)
        if output:
            screen.show(f"\nWritten: {output}")
    return int(changes.differs)


def _print_json(document: dict[str, Any]) -> None:
    print(json.dumps(document, allow_nan=False))
