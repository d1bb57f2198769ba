"""How much support a renewable energy project needs. The names below are the public API."""

from engine.analysis.comparison import Comparison, compare
from engine.analysis.report import Report, analyse
from engine.cases.case import Case, InputError, OwnCost, Published, Study, Uncertain
from engine.cases.frames import evaluate_table
from engine.cases.handover import as_scheme
from engine.cases.result import Result, evaluate, evaluate_all
from engine.version import __version__

__all__ = [
    "Case",
    "Comparison",
    "InputError",
    "OwnCost",
    "Published",
    "Report",
    "Result",
    "Study",
    "Uncertain",
    "__version__",
    "analyse",
    "as_scheme",
    "compare",
    "evaluate",
    "evaluate_all",
    "evaluate_table",
]
