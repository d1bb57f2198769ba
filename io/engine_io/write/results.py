"""Writes the results workbook, on a timeline that fits all its cases."""

from collections.abc import Sequence

from engine import Report, Result, Study
from engine.analysis.monte_carlo import Progress
from engine.analysis.own_units import product_of
from engine.cases.result import projects_among, valid_case, value_of
from engine.cashflow import products
from engine_io.vocabulary.languages import LANGUAGES
from engine_io.write.calculation.unshown import unshown
from engine_io.write.common.ledger import Ledger
from engine_io.write.common.target import AnyPath, check_target, replacing
from engine_io.write.inputs.yearly_inputs import series_of
from engine_io.write.one_case import fill_for_one_case
from engine_io.write.size import check_size
from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.deferred import Stage

SPARE_YEARS = 10


def write_workbook(
    report: Report | Result, path: AnyPath, progress: Progress | None = None
) -> None:
    """Writes the workbook with live formulas. A lone Result gets no analyses."""
    if isinstance(report, Result):
        report = Report(Study([report.case]), [report])
    target = check_target(path, filter(None, [report.study.path]))
    first, horizon = projects_among(report.results)[0], _horizon(report.results)
    check_size(report.results, horizon)
    language = LANGUAGES[first.inputs.get("language", "English")]
    language = products.dialect_of_all(map(product_of, projects_among(report.results)), language)
    with replacing(target) as draft:
        book = Book(draft, report.study.title or first.name, language)
        fill(book, report, horizon, progress)
        book.close()


def _horizon(results: Sequence[Result]) -> int:
    """Ten years past the longest case, and far enough for every yearly value that was given."""
    needed = [
        int(value_of(result, valid_case(result).model.timeline) or 0) + SPARE_YEARS
        for result in results
    ]
    needed += [len(row.values) for result in results for row in series_of(valid_case(result))]
    return max(
        needed
        + [
            year
            for result in results
            for row in result.case.published_years.values()
            for year in row
        ]
    )


def fill(book: Book, report: Report, horizon: int, progress: Progress | None = None) -> None:
    projects = projects_among(report.results)
    single = len(projects) == 1
    left_out = unshown(projects if single else report.results, has_summary=single)
    ledgers = [
        Ledger(result, horizon, single and result is projects[0], left_out, is_alone=single)
        for result in report.results
    ]
    years = range(min(ledger.years.start for ledger in ledgers), horizon + 1)
    for ledger in ledgers:
        book.deferred.add(Stage.FORMULAS, ledger.flush)
    if single:
        fill_for_one_case(book, report, ledgers, years)
    else:
        from engine_io.write.several_cases import fill_for_several  # one case need not load it

        fill_for_several(book, report, ledgers, years, progress)
