"""Sets published figures beside ours."""

from collections.abc import Sequence

from engine.analysis.base_case import is_solved
from engine.analysis.hypotheses import (
    add_hypotheses,
    by_year_of,
    hypotheses_table,
    matches,
    yearly_rows,
)
from engine.analysis.table import Column, Table
from engine.cases.case import InputError, Published
from engine.cases.result import Result, valid_case
from engine.cashflow.inputs import project
from engine.cashflow.method import CASH_FLOW
from engine.messages import error
from engine.model.quantities import Line, Outcome
from engine.model.units import CALENDAR, YEARS
from engine.wording import _, years_in_words


def published_tables(results: Sequence[Result]) -> list[Table]:
    by_year = any(result.case.published_years for result in results)
    dated = by_year and any(project.first_year.key in result.inputs for result in results)
    solved = any(is_solved(valid_case(result)) for result in results)
    name = Column("case", _("Case") if len(results) > 1 else "")
    compared = Table(
        "published",
        _("Published figures beside ours"),
        [
            name,
            Column("key", ""),
            Column("figure", _("Figure")),
            Column("year", _("Year") if by_year and not dated else "", YEARS, ""),
            *([Column("calendar_year", _("Year"), CALENDAR, "")] if dated else []),
            Column("published", _("Published"), None),
            Column("ours", _("Ours"), None),
            Column("difference", _("Difference"), None),
            Column("agrees", ""),
            Column("verdict", _("Within the digits shown")),
        ],
    )
    readings = hypotheses_table(name, solved)
    for result in results:
        if not _compare(result, compared) and valid_case(result).method is CASH_FLOW:
            add_hypotheses(result, readings)
    if by_year:
        compared.notes.append(
            _(
                "Of a yearly row, the first year that differs is shown, or else the last one "
                "compared."
            )
        )
    return [table for table in (compared, readings) if table.rows]


def _compare(result: Result, table: Table) -> bool:
    model, all_agree = valid_case(result).model, True
    wanted = [(key, Outcome) for key in result.case.published] + [
        (key, Line) for key in result.case.published_years
    ]
    if strange := [
        key
        for key, kind in wanted
        if not isinstance(model.quantities.get(key), kind)
        or not (key in result.results or key in result.years)
    ]:
        raise InputError(
            error(
                "unknown_input",
                result.case.cells_of(key),
                f"This case has no “{key}” to compare with; expected one of its results or "
                "cash-flow lines.",
            )
            for key in strange
        )

    first_year = result.inputs.get(project.first_year.key, 1)

    def add(
        key: str,
        year: int | None,
        figure: Published,
        ours: float | None,
        verdict: str,
        agrees: bool,
    ) -> None:
        difference = None if ours is None else ours - figure.value
        years = {
            "year": year,
            "calendar_year": None if year is None else year - 1 + first_year,
        }
        table.add(
            result.name,
            key,
            model[key].label,
            *(years[column.key] for column in table.columns if column.key in years),
            figure.value,
            ours,
            difference,
            agrees,
            verdict,
            unit=model[key].unit,
        )

    for key, figure in result.case.published.items():
        ours = result.results[key]
        agrees = ours is not None and bool(matches(ours, figure))
        add(key, None, figure, ours, _("agrees") if agrees else _("differs"), agrees)
        all_agree &= agrees
    for key, figures, turned in yearly_rows(result):
        line = by_year_of(result, key)
        differing = [
            year for year, figure in figures.items() if not matches(line.get(year) or 0.0, figure)
        ]
        year = differing[0] if differing else max(figures)
        verdict = (
            _(
                "differs in {count} of {years}",
                count=len(differing),
                years=years_in_words(len(figures)),
            )
            if differing
            else _("agrees in all {years} years", years=len(figures))
            if len(figures) > 1
            else _("agrees in its one year")
        )
        add(
            key,
            year,
            figures[year],
            line.get(year, 0.0),
            _("{verdict}, with the sign turned", verdict=verdict) if turned else verdict,
            not differing,
        )
        all_agree &= not differing
    return all_agree
