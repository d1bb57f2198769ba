"""Names every number that no case has, and that no stage has accounted for."""

from collections.abc import Iterable, Sequence

from engine.messages import UNREAD_BLOCK
from engine.wording import _
from engine_io.read.log import Log, place, quoted_list
from engine_io.read.meaning.entries import Entry
from engine_io.read.tables.headers import Block
from engine_io.read.tables.regions import Region, regions_of
from engine_io.read.tables.scan import Layout
from engine_io.read.tables.typed import is_figure


def name_unused(layout: Layout, used: Iterable[Entry], log: Log) -> None:
    accounted = log.accounted | {place(cell) for entry in used for cell in entry.cells}
    of_side_tables = {place(cell) for table in layout.found for cell in table.cells}
    for block in layout.blocks:
        left = [
            cell
            for row in (block.header, *block.body)
            for cell in row
            if place(cell) not in accounted and is_figure(cell)
        ]
        aside = [cell for cell in left if place(cell) in of_side_tables]
        for region in regions_of(aside):
            text = _("These numbers belong to another table than the inputs, and are not read.")
            log.point(UNREAD_BLOCK, region.where, text)
        for region in regions_of(cell for cell in left if place(cell) not in of_side_tables):
            labels = _labels_of(region, block)
            log.point(
                "unread_number",
                region.where,
                _("The numbers here, at {labels}, are not used.", labels=quoted_list(labels))
                if labels
                else _("The numbers here have no label, so they are not used."),
            )
    for region in layout.loose:
        log.point(
            UNREAD_BLOCK,
            region.where,
            _(
                "This block, with {texts}, is no input table, so it is not read.",
                texts=quoted_list(region.texts),
            )
            if region.texts
            else _("The numbers here stand outside every input table, so they are not read."),
        )


def _labels_of(region: Region, block: Block) -> Sequence[str]:
    """The texts that head its columns, and those that label its rows."""
    heads = [cell for cell in block.header if region.left <= cell.column <= region.right]
    rows = [
        cell
        for row in block.body
        if region.top <= row[0].row <= region.bottom
        for cell in row
        if cell.column == block.corner.column
    ]
    return [
        cell.text for cell in (*rows, *heads) if not is_figure(cell) and cell is not block.corner
    ]
