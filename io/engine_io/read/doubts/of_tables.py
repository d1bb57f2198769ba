"""Doubts about a table's title, and about the names that its heads give to cases and scenarios."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from engine.cases.methods import scenario
from engine.messages import Doubts, Occurrence
from engine.wording import _
from engine_io.read.log import quoted_list, shortened
from engine_io.read.meaning.recognise import MatchedRow, unit_in_cells
from engine_io.read.tables.regions import span
from engine_io.read.tables.rows import Table
from engine_io.vocabulary.conversions import is_blank
from engine_io.vocabulary.heads import year_in, years_within
from engine_io.vocabulary.labels import may_be_yearly
from engine_io.vocabulary.words import names_a_total, suggests_a_scenario

_AS_MANY_AS_YEARS = 10
_SCALED_MONEY = re.compile(
    r"\b[kmt] ?(?:[€$£]|eur\b)|[€$£] ?(?:[km]\b|['’]?000)|\bx ?(?:€ ?)?1[.,]?000|"
    r"\b(?:thousands?|millions?|mln|mio|tsd|duizend\w*|miljoen\w*|milliers)\b",
    re.IGNORECASE,
)


class FilledTable(NamedTuple):
    table: Table
    title: str  # with the name of its sheet
    rows: Sequence[MatchedRow]  # those that have a value


TABLE_DOUBTS = Doubts[Sequence[FilledTable]]()


@TABLE_DOUBTS.kind(
    _(
        "The scale in the table's title is not applied. These rows have no unit, and are "
        "read in the input's own: {labels}."
    )
)
def scale_in_title(tables: Sequence[FilledTable]) -> Iterator[Occurrence]:
    """“Amounts in k€” does not say per what, so it cannot stand in for a row's unit."""
    for _table, title, rows in tables:
        labels = [
            matched.row.label
            for matched in rows
            if "¤" in matched.quantity.unit.symbol
            and is_blank(matched.unit)
            and not unit_in_cells(matched.row)
        ]
        if labels and _SCALED_MONEY.search(title):
            names = quoted_list([label.text for label in labels])
            yield Occurrence([label.address for label in labels], {"labels": names})


@TABLE_DOUBTS.kind(
    _("This block is not headed as an input table. By what it holds, it is read as {labels}.")
)
def found_table(tables: Sequence[FilledTable]) -> Iterator[Occurrence]:
    for table, _title, rows in tables:
        if table.block.found_at and rows:
            labels = quoted_list([matched.quantity.label for matched in rows])
            yield Occurrence(table.block.found_at, {"labels": labels})


@TABLE_DOUBTS.kind(_("These heads look like years, and are taken as the names of cases: {heads}."))
def years_as_cases(tables: Sequence[FilledTable]) -> Iterator[Occurrence]:
    seen: set[str] = set()
    for table, _title, rows in tables:
        is_timeline = years_within(list(table.cases)) or _is_like_a_timeline(table, rows)
        heads = [
            cell for name, cell in table.cases.items() if is_timeline or year_in(name) is not None
        ]
        names = [cell.text for cell in heads]
        if not seen.issuperset(names):
            seen.update(names)
            yield Occurrence(span(heads), {"heads": quoted_list(names)})


def _is_like_a_timeline(table: Table, rows: Sequence[MatchedRow]) -> bool:
    """Many heads like COD+1, which unlike Site 1 name nothing, over inputs that all go by year."""
    numbered = sum(
        any(map(str.isdigit, name)) and sum(map(str.isalpha, name)) <= 3 for name in table.cases
    )
    return numbered >= _AS_MANY_AS_YEARS and all(may_be_yearly(row.quantity) for row in rows)


@TABLE_DOUBTS.kind(_("“{name}” is taken as the name of a case."))
def total_as_case(tables: Sequence[FilledTable]) -> Iterator[Occurrence]:
    for table, _title, _rows in tables:
        for name, cell in list(table.cases.items())[2:][-1:]:
            if names_a_total(name):
                yield Occurrence(cell.address, {"name": shortened(name)})


@TABLE_DOUBTS.kind(
    _(
        "These are taken as scenarios, of which only the first counts: {names}. To "
        "have them add up, give their sum, or start their labels with “Cost:” or "
        "“Income:”. To confirm the scenario, add a row “{label}”."
    )
)
def parts_as_scenarios(tables: Sequence[FilledTable]) -> Iterator[Occurrence]:
    """Insurance, service and lease under the title Operating costs are meant to add up."""
    if any(row.quantity is scenario for table in tables for row in table.rows):
        return
    for table, _title, rows in tables:
        named = [row for row in rows if row.scenario]
        names = list(dict.fromkeys(row.scenario for row in named))
        heads = table.block.title, *(cell.text for cell in table.block.header)
        are_outlooks = all(re.search(r"20\d\d", name) for name in names)
        if len(names) > 1 and not (are_outlooks or any(map(suggests_a_scenario, (*names, *heads)))):
            places = {"names": quoted_list(names), "label": scenario.label}
            yield Occurrence(span([matched.row.label for matched in named]), places)
