"""The sheets with a results workbook's other inputs: yearly values and uncertainty."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from engine import Published, Uncertain
from engine.cases.implied import scenario_key
from engine.cases.methods import INPUTS, scenario
from engine.cases.validate import ValidCase
from engine.cashflow.inputs.aid import support_received
from engine.cashflow.inputs.project import first_year
from engine.cashflow.what_if import YearlyRow
from engine.model.inputs import Input
from engine.model.quantities import Quantity
from engine.wording import Joined, _, as_text
from engine_io.vocabulary import results_format
from engine_io.write.common import formats
from engine_io.write.common.ledger import Ledger, year_column
from engine_io.write.common.published_cells import published_format, scale_of, scaled_unit
from engine_io.write.common.timeline import start_timeline, write_calendar
from engine_io.write.inputs import input_table
from engine_io.write.inputs.as_typed import write_as_typed
from engine_io.write.inputs.input_cells import InputCell, unit_changed
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import Column, Page
from engine_io.write.toolkit.paper import fit_to_paper

_NARROWEST_YEAR, _WIDEST_YEAR = 7, 13
_SHRINK = {"shrink": True}
# The years stand in the same columns as on the calculation's sheets, so one case keeps a gap.
_ONE_CASE = Column("gap", 1, right=True)
_SEVERAL_CASES = Column("case", 18, _("Case"), styles.WRAP | styles.RIGHT, right=True)
_OF_ONE_CASE = _(
    "A row that is filled in replaces the single value and its indexation, and needs every year. "
    "The Inputs sheet picks the scenario, if there are any."
)
_OF_SEVERAL = _(
    "Each row replaces the single value and its indexation. For a longer life, fill in the "
    "further years."
)
_BY_YEAR_OF_OPERATION = _("The values move along when the first year of operation is changed.")
_ENDS_EARLY = _("The support received ends with the last year that has been paid.")
_TAKES_OVER = _("Fill in every year to use this row")
_SPREAD = {
    "distribution": _("Uncertainty of “{input}”: distribution"),
    "low": _("Uncertainty of “{input}”: low"),
    "high": _("Uncertainty of “{input}”: high"),
}


class Series(NamedTuple):
    declared: Input
    key: str  # in the model; blank for a row that it does not use
    values: tuple[float, ...]
    noted_under: str  # the key of its source

    @property
    def start(self) -> int:
        return 1 - len(self.values) if self.declared.before_operation else 1

    def by_year(self) -> dict[int, float]:
        return dict(enumerate(self.values, self.start))


class _Held(NamedTuple):
    """A row on the sheet that later cases may link to."""

    row: int
    first_year: int
    values: dict[int, float]
    links: dict[int, str]  # of the years that it takes from another row


def series_of(valid: ValidCase) -> list[Series]:
    """Every row of years: as given, under each scenario, and blank to be filled in."""
    inputs, found = valid.model.inputs, []
    picked = valid.given.get(scenario.key) if not valid.shape.scenarios else None
    for key, declared in (INPUTS | inputs).items():
        in_use = key in valid.model.yearly
        values = valid.given.get(key, declared.default if in_use else None)
        if isinstance(declared, YearlyRow):
            source = scenario_key(declared.stands_for.key, declared.scenario)
            found.append(Series(declared, key, values if isinstance(values, tuple) else (), source))
            continue
        if picked and key in valid.replaced:
            values, in_use = valid.replaced[key], False
        if isinstance(values, tuple):
            found.append(Series(declared, key * in_use, values, key))
    for name, of_scenario in valid.scenarios.items() if picked else ():
        for key, values in of_scenario.items():
            assert isinstance(values, tuple)
            in_use = name == picked and key in inputs
            row = YearlyRow(INPUTS[key], name)
            found.append(Series(row, key * in_use, values, scenario_key(key, name)))
    return found


def write_yearly_inputs(
    page: Page, ledgers: Sequence[Ledger], years: range
) -> list[list[InputCell]]:
    """Returns the rows to watch, for each case."""
    columns = [
        Column("label", 32, input_table.PARAMETER, styles.WRAP),
        Column("symbol", 7, input_table.SYMBOL, styles.QUIET),
        Column("unit", 9, input_table.UNIT, styles.QUIET | _SHRINK),
        _ONE_CASE if len(ledgers) == 1 else _SEVERAL_CASES,
        Column("source", 29, input_table.SOURCE, styles.NOTE),
    ]
    start_timeline(page, columns, years, _year_width(ledgers))
    sentences = [_OF_ONE_CASE if len(ledgers) == 1 else _OF_SEVERAL]
    sentences += [_BY_YEAR_OF_OPERATION] * any(first_year.key in ledger.model for ledger in ledgers)
    sentences += [_ENDS_EARLY] * any(support_received.key in ledger.model for ledger in ledgers)
    page.title(results_format.YEARLY_INPUTS, Joined(" ", sentences))
    if len({ledger.valid.given.get(first_year.key) for ledger in ledgers}) == 1:
        write_calendar(page, min(ledgers, key=lambda ledger: ledger.years.start))
    holders: dict[str, list[_Held]] = {}  # by label
    cells: list[list[InputCell]] = [[] for _ledger in ledgers]
    for ledger, own in zip(ledgers, cells, strict=True):
        case = ledger.result.case
        given = ledger.valid.given.get(first_year.key)
        start = int(given) if isinstance(given, float) else 0
        for series in (series for series in series_of(ledger.valid) if series.values):
            is_shared = series.noted_under in case.shared or isinstance(series.declared, YearlyRow)
            values, earlier = series.by_year(), holders.setdefault(series.declared.label, [])
            links = _links(page, values, start, earlier) if is_shared else {}
            if (is_shared or ledger is ledgers[0]) and len(links) < len(values):
                earlier.append(_Held(page.row, start, values, links))
            own.append(_series_row(page, ledger, series, links))
            _print_up_to(page, ledger, max(values))
        for key, figures in case.published_years.items():
            own.append(_published_row(page, ledger, key, figures))
            _print_up_to(page, ledger, max(figures))
    for ledger, own in zip(ledgers, cells, strict=True):  # below the print area
        blank = (series for series in series_of(ledger.valid) if not series.values)
        own += [_series_row(page, ledger, series, {}) for series in blank]
    if page.last_printed_row is None:
        page.leave_out_of_print()
    else:
        page.repeat_columns("unit")
        page.print_title_as_header()
        fit_to_paper(page)
    return cells


def _year_width(ledgers: Sequence[Ledger]) -> int:
    if any(ledger.result.case.published_years for ledger in ledgers):
        return _WIDEST_YEAR
    rows = (series.values for ledger in ledgers for series in series_of(ledger.valid))
    largest = max((abs(value) for values in rows for value in values), default=0)
    return min(_WIDEST_YEAR, max(_NARROWEST_YEAR, len(f"{largest:,.2f}")))


def _print_up_to(page: Page, ledger: Ledger, year: int) -> None:
    """The print area grows to the last row, and to this year if the case lives that long."""
    column = page.at(year_column(min(year, int(ledger.value(ledger.model.timeline)))))
    page.last_printed_row = page.row - 1
    page.last_printed_column = max(column, page.at(page.last_printed_column or 0))


def _links(
    page: Page, values: dict[int, float], start: int, holders: Sequence[_Held]
) -> dict[int, str]:
    """By year: to a row that is the same, or else to one that agrees in each calendar year."""
    links: dict[int, str] = {}
    for held in holders:
        is_same = held.values == values
        if not is_same and held.first_year == start:
            continue
        shift = 0 if is_same else start - held.first_year
        common = {year: year + shift for year in values if year + shift in held.values}
        if any(values[year] != held.values[theirs] for year, theirs in common.items()):
            continue
        for year, theirs in common.items():
            if theirs not in held.links:
                links.setdefault(year, page.address(held.row, year_column(theirs), "{}${}"))
    return links


def _start_row(page: Page, ledger: Ledger, quantity: Quantity, unit: str, source: str) -> int:
    row, name = page.next_row(), ledger.result.name
    label = quantity.row_label if isinstance(quantity, YearlyRow) else quantity.label
    page.fill(row, label=label, symbol=quantity.symbol, unit=unit, case=name, source=source)
    return row


def _series_row(page: Page, ledger: Ledger, series: Series, links: Mapping[int, str]) -> InputCell:
    declared, unit = series.declared, ledger.unit(series.declared)
    default = as_text(declared.source) if series.values else _TAKES_OVER
    source = ledger.result.case.sources.get(series.noted_under, default)
    row = _start_row(page, ledger, declared, unit, source)
    years = (
        range(ledger.years.start, 1) if declared.before_operation else range(1, ledger.years.stop)
    )
    values, look = series.by_year(), styles.INPUT if series.key else styles.UNUSED
    for year in years:
        value, column = values.get(year), year_column(year)
        shown = formats.of_input(declared.unit, value) | _SHRINK
        if year in links:
            linked = styles.SHARED if series.key else look
            page.formula(row, column, links[year], values[year], linked | shown)
        else:
            page.put(row, column, value, look | shown)
    input_table.guard(page, declared, row, year_column(years[0]), year_column(years[-1]))
    ref = ledger.place_row(series.key or f"unused {row}", page, row)
    changed_unit = unit_changed(ledger, page, row, unit)
    typed = ledger.result.case.typed_units.get(series.noted_under)
    if typed and values.keys() - links:
        shown_years = (year for year in years if year in values)
        write_as_typed(page, typed, unit, {year_column(year): values[year] for year in shown_years})
    return InputCell(declared, ref, series.values, bool(series.key), changed_unit, series.start)


def _published_row(
    page: Page, ledger: Ledger, key: str, figures: Mapping[int, Published]
) -> InputCell:
    line, scale = ledger.model[key], scale_of(figures.values())
    unit = scaled_unit(ledger.unit(line), scale)
    source = ledger.result.case.sources.get(key, _("From another model, to compare against"))
    row = _start_row(page, ledger, line, unit, source)
    values = {year: figure.value / scale for year, figure in figures.items()}
    for year, figure in figures.items():
        style = styles.INPUT | published_format(line, figure, scale)
        page.put(row, year_column(year), values[year], style)
    ref, series = ledger.place_row(f"published {key}", page, row), ledger.years
    every_year = tuple(values.get(year, 0.0) for year in series)
    return InputCell(line, ref, every_year, True, first_year=series.start)


def write_uncertainty_inputs(
    page: Page, ledger: Ledger, spreads: Sequence[Uncertain]
) -> list[InputCell]:
    """Returns the cells to watch."""
    page.lay_out(input_table.uncertainty_columns(number_width=12, source_width=30))
    page.title(
        results_format.UNCERTAINTY,
        _("The ranges behind the Monte Carlo sheet. A change needs a new run."),
    )
    page.head()
    page.freeze()
    cells = []
    for spread in spreads:
        row, declared = page.next_row(), ledger.model.inputs[spread.key]
        page.fill(row, label=declared.label, unit=ledger.unit(declared), source=spread.source)
        values: list[str | float] = [as_text(spread.distribution), spread.low, spread.high]
        for (column, label), value in zip(_SPREAD.items(), values, strict=True):
            page.put(row, column, value, styles.FIXED | formats.as_typed(declared.unit, value))
            described = Quantity(column, label.filled(input=declared.label), declared.unit)
            cells.append(InputCell(described, ledger.adopt(page, row, column, value), value, False))
    return cells
