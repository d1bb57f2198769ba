"""What the writer and the reader agree on, so that a results workbook can be read back."""

import re

from engine.wording import Text, _
from engine_io.vocabulary.languages import LANGUAGES

VERSION = 3
MARK = "Results workbook, format "  # the same in every language
OWN_COST_PREFIX = "Investment: "

INPUTS, YEARLY_INPUTS, UNCERTAINTY = _("Inputs"), _("Yearly inputs"), _("Uncertainty")
SUMMARY, OVERVIEW, CHECKS = _("Summary"), _("Overview"), _("Checks")
CASH_FLOW, CALCULATION = _("Cash flow"), _("Calculation")
STATEMENT, WORKINGS, SOLVE = _("Statement"), _("Workings"), _("Solve")
TABLES, TWO_STEP = _("Tables"), _("Two-step tariff")
PUBLISHED, SENSITIVITY = _("Published"), _("Sensitivity")
FINANCING, MONTE_CARLO = _("Financing"), _("Monte Carlo")
ATTENTION, MARK_SHEET = _("Attention"), _("About")
BUDGET = _("Budget")

# From format 2, a sheet whose name does not tell that it is calculated has this in its first row.
CALCULATED_MARK = "calculated sheet"

# From format 2, the Attention sheet ends with rows that have one of these words in column C.
RECORD_POINT = "kept point"  # A: its cells; B: its message; D: its cases, unless all have it
RECORD_FORMULAS = "kept formulas"  # A: a sheet; B: the ranges that hold its formulas
RECORD_FAILURES = "kept failed"  # B: how many checks fail
RECORD_EQUITY = "kept equity share"  # A: a case; B: its equity share at the run
# From format 3, a row for each reading and unread block has this word in column E. C: the cell in
# which to confirm it; D: 1 while it is open; F: what a run needs of it, as JSON. On Inputs, a value
# that was assumed is a formula, so that typing the same value can be told from leaving it.
RECORD_GUESS = "kept guess"
CONFIRMED = _("yes")
# From format 3, an input's row may have a calculated one below it, whose label starts with this.
# It has a factor and a unit, and then the input's values times that factor.
REPEATED_MARK = "→"
CALENDAR_ROW = 3  # on Yearly inputs: calendar years, calculated, above the numbers of the years
APART = " ¦ "  # between cells, and between cases

# Sheets that hold no inputs. A name stays here for as long as a workbook may have it.
_CALCULATED = (
    *(SUMMARY, OVERVIEW, CHECKS, CASH_FLOW, CALCULATION, WORKINGS, SOLVE, TABLES, TWO_STEP),
    *(PUBLISHED, SENSITIVITY, FINANCING, MONTE_CARLO, ATTENTION, MARK_SHEET, STATEMENT),
)


def case_sheet(number: int) -> Text:
    return _("Case {number}", number=number)


def is_named(sheet: str, name: Text) -> bool:
    """Whether a sheet has this name in any language."""
    return any(sheet == language(name) for language in LANGUAGES.values())


def own_sheets() -> set[str]:
    """The names that a case's sheet cannot have."""
    names = (INPUTS, YEARLY_INPUTS, UNCERTAINTY, BUDGET, *_CALCULATED)
    return {language(name) for name in names for language in LANGUAGES.values()}


def may_hold_inputs(sheet: str) -> bool:
    number = re.search(r"\d+", sheet)
    names = [*_CALCULATED, *([case_sheet(int(number[0]))] if number else [])]
    return not any(is_named(sheet, name) for name in names)
