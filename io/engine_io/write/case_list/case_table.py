"""Writes the results of a list of cases: one row each, values only."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from engine import __version__
from engine.cases.case import refusal
from engine.cashflow.products import IN_OWN_UNIT
from engine.cashflow.results import OF_A_FEATURE
from engine.expr.nodes import Array
from engine.model.quantities import Outcome
from engine.model.units import TEXT
from engine.wording import Language, _
from engine_io.spool import Spool
from engine_io.vocabulary.display import NONE, unit_text, with_unit
from engine_io.write.case_list.points_sheet import ListPoints, write_points
from engine_io.write.checks.status import POINTS_NAME
from engine_io.write.common import formats
from engine_io.write.common.target import replacing
from engine_io.write.toolkit import sheet_data, styles
from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.page import HEAD_ROW, MARK_ROW, Column, Page
from engine_io.write.toolkit.resources import safe_text

_ROWS_IN_MEMORY = 2000
_MOST_ROWS = 1_000_000  # a sheet has 1,048,576
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_OF_ONE_PRODUCT = {outcome.key for outcome in IN_OWN_UNIT.values()}
# These have a column only if some case has them. Programs count on the others in a CSV file.
_OF_A_FEATURE = {outcome.key for outcome in OF_A_FEATURE}
_OF_ANY_PRODUCT = {"lcoe": _("Levelized cost")}


class Part(NamedTuple):
    """Some rows, by column. In the results, NaN or None is "none"."""

    names: Sequence[str]
    results: Mapping[str, Array]
    warnings: Sequence[str]
    has_points: Sequence[bool]


class CaseTable(NamedTuple):
    """labels: for each result that some case can have, the words of the cases' products."""

    source: str
    outcomes: Sequence[Outcome]
    currency: str
    language: Language
    parts: Spool[Part]
    labels: dict[str, set[str]]
    points: ListPoints


def refuse_if_too_long(target: Path, cases: int) -> None:
    if cases > _MOST_ROWS and target.suffix.lower() != ".csv":
        raise refusal(
            "limit",
            f"Found {cases:,} cases; expected at most {_MOST_ROWS:,}, or an output named .csv.",
        )


def write_case_table(
    table: CaseTable, target: Path, separator: str | None, decimal_sign: str | None
) -> None:
    unused = _OF_A_FEATURE - table.labels.keys()
    outcomes = [outcome for outcome in table.outcomes if outcome.key not in unused]
    table = table._replace(outcomes=outcomes)
    with replacing(target) as draft:
        if target.suffix.lower() == ".csv":
            _write_csv(table, draft, separator or ",", decimal_sign or ".")
        else:
            _write_workbook(table, draft)


def _slices(table: CaseTable) -> Iterator[Part]:
    for names, results, warnings, has_points in table.parts:
        for start in range(0, len(names), _ROWS_IN_MEMORY):
            some = slice(start, start + _ROWS_IN_MEMORY)
            own = {key: figures[some] for key, figures in results.items()}
            yield Part(names[some], own, warnings[some], has_points[some])


def _write_csv(table: CaseTable, path: Path, separator: str, decimal_sign: str) -> None:
    """By column, as the csv module looks at each letter of each number, at twice the cost."""
    needs_quotes = re.compile(rf'[{separator}"\r\n]').search

    def field(text: str | None) -> str:
        text = text or ""
        # A spreadsheet would run a field that starts like a formula.
        text = f"'{text}" if text.startswith(_FORMULA_STARTS) else text
        return '"' + text.replace('"', '""') + '"' if needs_quotes(text) else text

    def fields(values: Array) -> list[str]:
        if values.dtype == object:
            return list(map(cache(field), values.tolist()))
        if np.isnan(values).all():
            return [""] * len(values)
        digits = repr(values.tolist())[1:-1].replace("nan", "").replace(".", decimal_sign)
        numbers = digits.split(", ")
        return (
            [number and f'"{number}"' for number in numbers]
            if decimal_sign == separator
            else numbers
        )

    keys = [outcome.key for outcome in table.outcomes]
    # The byte-order mark tells Excel the encoding.
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        file.write(separator.join(["name", *keys, "warnings"]) + "\r\n")
        for part in _slices(table):
            columns = [fields(part.results[key]) for key in keys]
            rows = zip(
                map(field, part.names), *columns, map(cache(field), part.warnings), strict=True
            )
            file.write("\r\n".join(map(separator.join, rows)) + "\r\n")


def _write_workbook(table: CaseTable, path: Path) -> None:
    book = Book(path, table.source, table.language, shares_texts=False)
    with book.spool.file:
        page = book.page(_("Results"), landscape=True)
        _start(page, table)
        page.rows.spill()
        for part in _slices(table):
            rows = page.next_rows(len(part.names))
            book.spool.add(page.sheet.index, rows[0], _rows_xml(page, rows, part))
            page.reach(rows[-1])
        if table.points:
            write_points(book.page(_("Attention"), landscape=True), table.points)
        book.close()


def _start(page: Page, table: CaseTable) -> None:
    figures = [
        Column(
            outcome.key,
            30 if outcome.unit is TEXT else 17,
            with_unit(
                _label(outcome, table.labels.get(outcome.key, ())),
                unit_text(outcome.unit, table.currency),
            ),
            formats.shown(outcome.unit),
            right=True,
        )
        for outcome in table.outcomes
        if outcome.key in table.labels or outcome.key not in _OF_ONE_PRODUCT
    ]
    warnings = Column("warnings", 120, _("Warnings"), styles.QUIET | styles.INDENT)
    page.lay_out([Column("case", 30, _("Case")), *figures, warnings])
    page.title(
        _("Results by case"),
        _(
            "Values, not formulas: computed from {file} by the financial gap engine {version}.",
            file=table.source,
            version=__version__,
        ),
    )
    count = len(table.points)
    style = styles.MARKED if count else styles.QUIET
    page.put(MARK_ROW, 0, _("Points for attention"), style)
    page.put(MARK_ROW, 1, count, style)
    page.define_name(POINTS_NAME, MARK_ROW, 1)
    if count:
        where = _("See the sheet “{sheet}”. Their cases have this colour.", sheet=_("Attention"))
        page.put(MARK_ROW, 2, where, style | styles.INDENT)
    page.head(HEAD_ROW)
    page.freeze(columns=1)
    page.sheet.repeat_columns(page.at("case"), page.at("case"))
    page.sheet.fit_to_pages(4, 0)


def _label(outcome: Outcome, labels: Collection[str]) -> str:
    return (
        next(iter(labels)) if len(labels) == 1 else _OF_ANY_PRODUCT.get(outcome.key, outcome.label)
    )


def _rows_xml(page: Page, rows: range, part: Part) -> Iterator[str]:
    """By column, as `Page.put` takes several times as long for a cell."""
    book, (case, *figures, warnings) = page.book, page.columns

    def texts_in(style: styles.Style) -> Callable[[str], str]:
        plain, quoted = book.style(style), book.style(style | {"quote_prefix": True})

        def cell(text: str) -> str:
            if not text:
                return sheet_data.blank_cell(plain)
            number = quoted if text.startswith(_FORMULA_STARTS) else plain
            return str(page.sheet.text_cell(number, safe_text(text), False))

        return cell

    def cells(column: Column) -> list[str]:
        values, text = part.results[str(column.key)], texts_in(column.style)
        if values.dtype == object:
            return list(map(cache(lambda word: text(page.language(word or NONE))), values.tolist()))
        none, style = text(page.language(NONE)), book.style(column.style)
        return [
            sheet_data.number_cell(style, value) if value == value else none
            for value in values.tolist()
        ]

    name = texts_in(case.style), texts_in(case.style | styles.MARKED)
    columns = [
        [name[marked](label) for label, marked in zip(part.names, part.has_points, strict=True)],
        *map(cells, figures),
        list(map(cache(texts_in(warnings.style)), part.warnings)),
    ]
    places = (f'<c r="{sheet_data.letters(at)}{{0}}"{{{at + 1}}}' for at in range(len(columns)))
    pattern = '<row r="{0}">' + "".join(places) + "</row>"
    return map(pattern.format, [str(row + 1) for row in rows], *columns)
