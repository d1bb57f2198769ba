"""Names the rows that have values and no known label, or refuses one that looks mistyped."""

from collections.abc import Mapping, Sequence

from engine.cashflow.inputs import ecn
from engine.wording import Joined, Text, _
from engine_io.read.log import Log, UnknownRow, quoted, quoted_list, shortened
from engine_io.read.meaning.own_lines import as_money
from engine_io.read.row import Row
from engine_io.read.tables.regions import span
from engine_io.read.tables.typed import is_number
from engine_io.vocabulary.conversions import fits, is_blank
from engine_io.vocabulary.labels import meaning
from engine_io.vocabulary.results_format import OWN_COST_PREFIX
from engine_io.vocabulary.suggestions import suggestion

_FEWEST_IN_A_BLOCK = 3
_MOST_APART = 12  # a longer run of rows is a block even without a gap above it
_MOST_SUGGESTED = 300  # each takes a search through the vocabulary

Unknown = tuple[Row, str, str]  # with its unit, and the subtotal that it stands in


def name_unknown(unknown: Mapping[int, Unknown], log: Log) -> None:
    """By the position of each row in its table. A block of them is named once."""
    runs: list[list[Unknown]] = []
    for count, (at, (row, unit, subtotal)) in enumerate(unknown.items()):
        if at - 1 not in unknown or row.after_a_gap:
            runs.append([])
        runs[-1].append((row, unit, subtotal))
        if count < _MOST_SUGGESTED:
            _refuse_if_mistyped(row, unit, subtotal, log)
    for run in runs:
        # A row of money stands alone, so that it can be priced.
        block = [
            row
            for row, unit, _subtotal in run
            if len(run) > _MOST_APART or as_money(row, unit) is None
        ]
        if len(block) > _MOST_APART or (len(block) >= _FEWEST_IN_A_BLOCK and run[0][0].after_a_gap):
            _name_block(block, log)
        else:
            block = []
        named = set(map(id, block))
        for row, unit, subtotal in run:
            cells = [row.label, *row.filled()]
            where = "" if id(row) in named else span(cells)
            log.skipped.append(UnknownRow(row, unit, where))
            if where:
                log.point("unknown_label", where, _why_unused(row, unit, subtotal), cells)


def _refuse_if_mistyped(row: Row, unit: str, subtotal: str, log: Log) -> None:
    label = row.label
    if label.flaw:
        log.error(
            "unknown_label",
            label.address,
            f"found {label.flaw}; expected the label of the value beside it.",
        )
    elif not is_number(label) and (near := suggestion(label.text, unit)) and near.is_typo:
        hint = "".join(f" {sentence}" for sentence in _hint(row, unit, subtotal))
        log.error(
            "mistyped_label",
            label.address,
            f"found the label {quoted(label.text)}, which looks like a mistyped input; expected "
            f"{quoted(near.known.label)}.{hint}",
        )


def _name_block(rows: Sequence[Row], log: Log) -> None:
    cells = [cell for row in rows for cell in (row.label, *row.filled())]
    log.point(
        "unknown_label",
        span(cells),
        _(
            "None of these labels is known, so their values are not used: {labels}.",
            labels=quoted_list([row.label.text for row in rows]),
        ),
        cells,
    )


def _why_unused(row: Row, unit: str, subtotal: str) -> Text:
    label = shortened(row.label.text)
    if not is_blank(unit) and (labelled := meaning(row.label.text)) and labelled.by_unit:
        return _(
            "“{label}” is not used, as the unit “{unit}” fits no input of that name.",
            label=label,
            unit=shortened(unit),
        )
    sentences = [_("“{label}” is not a known label, so its value is not used.", label=label)]
    if near := suggestion(row.label.text, unit):
        sentences.append(_("The nearest is “{label}”.", label=near.known.label))
    return Joined(" ", [*sentences, *_hint(row, unit, subtotal)])


def _hint(row: Row, unit: str, subtotal: str) -> list[Text]:
    label = shortened(row.label.text)
    if subtotal:
        return [_("To add it to the investment, write “{label}”.", label=OWN_COST_PREFIX + label)]
    if not is_blank(unit) and (fits(unit, ecn.fixed_om) or fits(unit, ecn.variable_om)):
        return [_("To count it, start its label with “Cost:”, “Income:” or “Investment:”.")]
    return []
