"""Work that has to wait until more of the workbook is written."""

from collections.abc import Callable
from enum import IntEnum, auto


class Stage(IntEnum):
    """When deferred work is done. It may rely on all work of the stages before its own."""

    BLOCKS = auto()  # blocks that need only the columns of their sheet
    TOTALS = auto()  # cells that add up other sheets
    VERDICTS = auto()  # whatever shows those totals
    FORMULAS = auto()  # every cell has its place, so formulas can refer to it
    AUDIT = auto()  # counts of the formulas
    RECORD = auto()  # where all formulas stand, the audit's too
    PRINTING = auto()  # the sheets have their full length


class Deferred:
    def __init__(self) -> None:
        self._waiting: dict[Stage, list[Callable[[], object]]] = {}

    def add(self, stage: Stage, work: Callable[[], object]) -> None:
        self._waiting.setdefault(stage, []).append(work)

    def run(self, last: Stage = Stage.PRINTING) -> None:
        """Does the work up to and including this stage, and any such work that it adds."""
        while self._waiting and (stage := min(self._waiting)) <= last:
            for work in self._waiting.pop(stage):
                work()
