"""Writes the results of a list of cases as they come: one row each, values only."""

import csv
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from engine import Result, __version__
from engine.cases.result import valid_case
from engine.model.units import TEXT
from engine_io.write import styles
from engine_io.write.page import HEAD_ROW, Book
from engine_io.write.target import replacing

AddResult = Callable[[Result], None]


@contextmanager
def case_table(target: Path, source: str) -> Iterator[AddResult]:
    """The file appears only if the block ends without an error."""
    with (
        replacing(target) as draft,
        _as_csv(draft) if target.suffix.lower() == ".csv" else _as_workbook(draft, source) as add,
    ):
        yield add


@contextmanager
def _as_csv(path: Path) -> Iterator[AddResult]:
    # The byte-order mark tells Excel the encoding.
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        writer, started = csv.writer(file), False

        def add(result: Result) -> None:
            nonlocal started
            if not started:
                started = bool(writer.writerow(["name", *result.results, "warnings"]))
            writer.writerow(
                [
                    _as_text(result.name),
                    *result.results.values(),
                    _as_text(" ".join(result.warnings)),
                ]
            )

        yield add


def _as_text(text: str) -> str:
    """A spreadsheet would run a field that starts like a formula."""
    return f"'{text}" if text.startswith(("=", "+", "-", "@", "\t", "\r")) else text


@contextmanager
def _as_workbook(path: Path, source: str) -> Iterator[AddResult]:
    book = Book(path, source, streamed=True)
    page = book.page("Results", landscape=True)
    page.title(
        "Results by case",
        f"Values, not formulas: computed from {source} by the financial gap engine {__version__}.",
    )
    formats: list[styles.Style] = []

    def add(result: Result) -> None:
        if not formats:
            outcomes, currency = valid_case(result).method.results, result.case.currency
            formats.extend(styles.shown(each.unit) for each in outcomes)
            page.set_widths([30, *(30 if each.unit is TEXT else 17 for each in outcomes), 120])
            heads = [
                f"{each.label} ({each.unit.text(currency)})" if each.unit.symbol else each.label
                for each in outcomes
            ]
            page.head(HEAD_ROW, ["Case", *heads, "Warnings"], range(1, len(heads) + 1))
            page.freeze(columns=1)
            page.sheet.repeat_columns(0)
            page.sheet.fit_to_pages(4, 0)
        row = page.last_row + 1
        page.put(row, 0, result.name)
        for column, (value, style) in enumerate(
            zip(result.results.values(), formats, strict=True), 1
        ):
            page.put(row, column, "none" if value is None else value, style)
        page.put(row, len(formats) + 1, " ".join(result.warnings), styles.QUIET | styles.INDENT)

    try:
        yield add
    finally:
        # Closing also removes the library's temporary files.
        book.close()
