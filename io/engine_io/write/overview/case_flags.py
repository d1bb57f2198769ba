"""The flags on Checks from which the Overview counts its categories."""

from collections.abc import Sequence

from engine.analysis import ranking, terms
from engine.analysis.ranking import Ranked
from engine.cases.leading import LEAST_GAP
from engine.cashflow import results, state
from engine.cashflow.inputs import support
from engine.expr.functions import both, flag, given
from engine.expr.nodes import Ref
from engine.model.units import COUNT
from engine.wording import _
from engine_io.write.common.ledger import Ledger
from engine_io.write.overview.case_page import term_key
from engine_io.write.overview.ranks import Grid, Heads, add_grid
from engine_io.write.toolkit.page import Page

_FLAGS: Heads = {
    "counts": (_("Has capacity"), COUNT),
    "short": (_("Falls short of its return"), COUNT),
    "blank": (_("Its tariff is blank"), COUNT),
    "solved": (_("Its support is worked out"), COUNT),
    "paid": (_("And is needed"), COUNT),
}


def flags_of(row: Ranked) -> dict[str, bool]:
    counts = row["planned_capacity"] > 0
    return {
        "counts": counts,
        "short": ranking.falls_short(row),
        "blank": counts and row["tariff_is"] == terms.BREAK_EVEN,
        "solved": counts and row["is_worked_out"],
        "paid": counts and row["is_worked_out"] and row["commitment"] > 0,
    }


def write_case_flags(checks: Page, ledgers: Sequence[Ledger], rows: Sequence[Ranked]) -> Grid:
    grid = add_grid(checks, _("How each case stands (1 = yes)"), _FLAGS, len(rows))
    counts, gap = support.planned_capacity > 0, results.financial_gap
    for at, (ledger, row) in enumerate(zip(ledgers, rows, strict=True)):
        solved = terms.is_worked_out(ledger.model)
        conditions = {
            "counts": counts,
            "short": both(counts, given(gap), gap >= LEAST_GAP),
            "blank": both(counts, Ref(term_key("tariff_is")).equals(terms.BREAK_EVEN)),
            "solved": both(counts, solved),
            "paid": both(counts, solved, state.committed_cost > 0),
        }
        checks.put(grid.rows[at], 0, ledger.result.name)
        for key, holds in flags_of(row).items():
            grid.write(at, key, ledger.formula(checks, flag(conditions[key])), int(holds))
    checks.guard(range(grid.rows.start, grid.rows.stop + 1))  # with their totals
    return grid
