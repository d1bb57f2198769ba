"""Doubts about a single cell. It carries them along, and they are said if its value is used."""

from engine.messages import Message, point
from engine.wording import Numeral, _
from engine_io.read import limits
from engine_io.read.addresses import column_letters

Doubts = tuple[Message, ...]

# Below these sizes, in points, nothing in a row or column can be read.
_LOWEST_ROW, _NARROWEST_COLUMN = 2, 3
POINTS_PER_CHARACTER = 5.25


def _doubt(kind: str, text: str) -> Message:
    return point(kind, "", text)


UNDER_MERGE = _doubt(
    "under_merged_cell", _("The cell is hidden under a merged cell, and its value is used.")
)
SAME_COLOUR = _doubt(
    "invisible_text", _("The cell's text has the colour of its background, and its value is used.")
)
BLANK_FORMAT = _doubt(
    "hidden_by_format", _("The cell's number format hides its value, and that value is used.")
)
MANUAL = _doubt(
    "manual_calculation",
    _(
        "The workbook is set to manual calculation, so the value stored for this formula may be "
        "out of date. Recalculate the workbook and save it."
    ),
)
UNCALCULATED = _doubt(
    "never_calculated",
    _(
        "The file was saved without calculating its formulas, so the value stored for this one "
        "may be wrong. Open the file in Excel and save it."
    ),
)


def of_sheet(sheet: str, hidden: bool, very_hidden: bool = False) -> Doubts:
    if very_hidden:
        return (
            _doubt(
                "hidden_sheet",
                _(
                    "Sheet {sheet} is hidden so that only a macro can show it, and its value "
                    "is used.",
                    sheet=sheet,
                ),
            ),
        )
    return (
        (_doubt("hidden_sheet", _("Sheet {sheet} is hidden, and its value is used.", sheet=sheet)),)
        if hidden
        else ()
    )


def of_row(
    row: int, hidden: bool, height: float | None, grouped: bool = False, filtered: bool = False
) -> Doubts:
    if hidden and grouped:
        return (
            _doubt(
                "hidden_row",
                _("Row {row} is hidden in a collapsed group, and its value is used.", row=row),
            ),
        )
    if hidden and filtered:
        return (
            _doubt(
                "hidden_row", _("Row {row} is hidden by a filter, and its value is used.", row=row)
            ),
        )
    if hidden:
        return (_doubt("hidden_row", _("Row {row} is hidden, and its value is used.", row=row)),)
    if height is not None and height < _LOWEST_ROW:
        return (
            _doubt(
                "hidden_row",
                _("Row {row} is hidden by its height, and its value is used.", row=row),
            ),
        )
    return ()


def of_columns(
    first: int, last: int, hidden: bool, width: float | None, grouped: bool = False
) -> dict[int, Doubts]:
    if hidden and grouped:
        sentence = _("Column {column} is hidden in a collapsed group, and its value is used.")
    elif hidden:
        sentence = _("Column {column} is hidden, and its value is used.")
    elif width is not None and width < _NARROWEST_COLUMN:
        sentence = _("Column {column} is hidden by its width, and its value is used.")
    else:
        return {}
    return {
        column: (_doubt("hidden_column", sentence.filled(column=column_letters(column))),)
        for column in range(first, min(last, limits.COLUMNS) + 1)
    }


def struck(row: int) -> Message:
    return _doubt(
        "struck_through",
        _("Row {row} has text that is struck through, and its value is used.", row=row),
    )


def partly_struck(left_out: str) -> Message:
    return _doubt(
        "partly_struck_through",
        _("The struck-through “{text}” is left out, and the rest is used.", text=left_out),
    )


def shown_otherwise(held: float, shown: float | str) -> Message:
    return _doubt(
        "shown_otherwise",
        _(
            "The cell holds {held}, which its number format shows as {shown}. The value that it "
            "holds is used.",
            held=_numeral(held),
            shown=shown if isinstance(shown, str) else _numeral(shown),
        ),
    )


def recalculated(stored: float, result: float) -> Message:
    return _doubt(
        "stale_formula",
        _(
            "The file stores {stored} for a formula that gives {result}. The formula's result "
            "is used.",
            stored=_numeral(stored),
            result=_numeral(result),
        ),
    )


def _numeral(value: float) -> Numeral:
    return Numeral(f"{value:,.12g}")
