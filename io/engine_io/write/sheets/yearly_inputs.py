"""The sheets with a results workbook's other inputs: yearly values and uncertainty."""

from collections.abc import Sequence

from engine import Uncertain
from engine.cases.methods import INPUTS
from engine.cases.validate import ValidCase
from engine.expr.nodes import Ref
from engine.model.quantities import Quantity
from engine_io.write import styles
from engine_io.write.input_cells import guard
from engine_io.write.ledger import YEAR_ZERO, Ledger
from engine_io.write.page import HEAD_ROW, Page
from engine_io.write.published_cells import SCALES, published_format, scale_of
from engine_io.write.sheets.calculation import timeline
from engine_io.write.sheets.inputs import InputCell, unit_changed


def series_of(valid: ValidCase) -> dict[str, tuple[float, ...]]:
    values = {key: valid.model.inputs[key].default for key in valid.model.yearly} | valid.given
    return {key: value for key in INPUTS if isinstance(value := values.get(key), tuple)}


def write_yearly_inputs(
    page: Page, ledgers: Sequence[Ledger], cells: Sequence[list[InputCell]]
) -> None:
    horizon, several = ledgers[0].horizon, len(ledgers) > 1
    timeline(
        page,
        horizon,
        [40, 7, 12, 18 if several else 1, 44, 1],
        11,
        ["Parameter", "Symbol", "Unit", "Case" if several else "", "Source", ""],
    )
    page.title(
        "Yearly inputs",
        "Each row replaces the single value and its indexation. For a longer life, fill in "
        "the further years.",
    )
    row = HEAD_ROW + 1

    def start(ledger: Ledger, quantity: Quantity, key: str, source: str, scale: str = "") -> Ref:
        page.put(row, 0, quantity.label, styles.WRAP)
        page.put(row, 1, quantity.symbol, styles.QUIET)
        page.put(row, 2, scale + ledger.unit(quantity), styles.QUIET)
        page.put(row, 3, ledger.result.name * several, styles.WRAP | styles.RIGHT)
        page.put(row, 4, source, styles.NOTE)
        ledger.place_row(key, page, row)
        return Ref(key)

    for ledger, watched in zip(ledgers, cells, strict=True):
        case = ledger.result.case

        for key, series in series_of(ledger.valid).items():
            declared, live = INPUTS[key], key in ledger.model
            ref = start(ledger, declared, key, case.sources.get(key, declared.source))
            for year in range(1, horizon + 1):
                value = series[year - 1] if year <= len(series) else None
                page.put(
                    row,
                    YEAR_ZERO + year,
                    value,
                    (styles.INPUT if live else styles.UNUSED)
                    | styles.as_typed(declared.unit, value),
                )
            guard(page, declared, (row, YEAR_ZERO + 1, row, YEAR_ZERO + horizon))
            watched.append(
                InputCell(
                    declared,
                    ref,
                    (0.0, *series),
                    live,
                    unit_changed(ledger, page, row, 2, ledger.unit(declared)),
                )
            )
            row += 1
        for key, figures in case.published_years.items():
            line, scale = ledger.model[key], scale_of(figures.values())
            ref = start(
                ledger,
                line,
                f"published {key}",
                case.sources.get(key, "From another model, to compare against"),
                SCALES[scale],
            )
            for year, figure in figures.items():
                page.put(
                    row,
                    YEAR_ZERO + year,
                    figure.value / scale,
                    styles.INPUT | published_format(line, figure, scale),
                )
            watched.append(
                InputCell(
                    line,
                    ref,
                    tuple(
                        figures[year].value / scale if year in figures else 0.0
                        for year in range(horizon + 1)
                    ),
                    True,
                )
            )
            row += 1


def write_uncertainty_inputs(
    page: Page, ledger: Ledger, rows: Sequence[Uncertain], watched: list[InputCell]
) -> None:
    page.set_widths([46, 11, 14, 12, 12, 30])
    page.title("Uncertainty", "The ranges behind the Monte Carlo sheet. A change needs a new run.")
    page.head(
        HEAD_ROW, ["Parameter", "Unit", "Distribution", "Low", "High", "Source"], right=(2, 3, 4)
    )
    page.freeze()
    for row, each in enumerate(rows, HEAD_ROW + 1):
        declared = ledger.model.inputs[each.key]
        page.put(row, 0, declared.label, styles.WRAP)
        page.put(row, 1, ledger.unit(declared), styles.QUIET)
        page.put(row, 5, each.source, styles.NOTE)
        values: dict[str, str | float] = {
            "distribution": each.distribution,
            "low": each.low,
            "high": each.high,
        }
        for column, (name, value) in enumerate(values.items(), 2):
            page.put(row, column, value, styles.INPUT | styles.as_typed(declared.unit, value))
            described = Quantity(name, f"Uncertainty of “{declared.label}”: {name}", declared.unit)
            watched.append(
                InputCell(described, ledger.adopt(page, row, column, value), value, False)
            )
