"""All the readings that arise in a case."""

from collections.abc import Iterator

from engine.cases.case import Reading
from engine_io.read.readings import of_inputs, of_prices, of_rows
from engine_io.read.readings.declaring import CaseAsRead


def readings_of(read: CaseAsRead) -> Iterator[Reading]:
    for module in (of_inputs, of_rows, of_prices):
        yield from module.readings.of(read)
