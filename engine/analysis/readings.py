"""The guesses that a run had to make, as a table."""

from collections.abc import Sequence

from engine.analysis.table import Column, Table, column_for
from engine.cases.readings import PRICED
from engine.cases.result import Result
from engine.wording import _


def readings_tables(results: Sequence[Result]) -> list[Table]:
    """One table if there is a reading, the weightiest first. Its figures are the other's."""
    found = [(result.name, priced) for result in results for priced in result.readings]
    columns = [
        Column("case", _("Case") if len(results) > 1 else ""),
        Column("input", ""),
        Column("taken", _("Taken")),
        Column("other", _("The other reading")),
        *map(column_for, PRICED),
    ]
    table = Table("readings", _("What the run had to guess"), columns)
    for name, priced in sorted(found, key=lambda pair: -pair[1].weight):
        reading = priced.reading
        figures = (priced.figures.get(outcome.key) for outcome in PRICED)
        table.add(name, reading.settled_by or None, reading.taken, reading.other or None, *figures)
    return [table] if found else []
