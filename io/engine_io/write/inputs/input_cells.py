"""The cells of the input sheets, as other sheets refer to them."""

from typing import NamedTuple

from engine.expr.nodes import Expr, Ref
from engine.model.inputs import Value
from engine.model.quantities import Quantity
from engine.wording import Verbatim
from engine_io.write.common.ledger import Ledger
from engine_io.write.toolkit.page import Page

# In the first ledger of several: the cell that names it, and the head of its column.
REFERENCE_CASE, REFERENCE_AT_THE_RUN = Ref("reference case"), Ref("reference case at the run")


class InputCell(NamedTuple):
    """An input as the Checks sheet watches it."""

    declared: Quantity
    ref: Ref
    value: Value | None  # at the run
    live: bool  # an edit reaches the results
    unit: Expr | None = None  # true after a change that no formula follows, as of its unit
    first_year: int = 0  # of a yearly row's values


class Assumption(NamedTuple):
    """The cell that settles a reading. It holds a formula until a value is typed in."""

    ledger: Ledger  # of the case in whose column it is
    cell: str
    value: str | float
    stands: Expr  # true until then


class CaseInputs(NamedTuple):
    cells: list[InputCell]
    published: dict[str, Expr]
    sources: dict[str, Ref]  # in a workbook of one case: the cell with an input's source
    assumed: dict[str, Assumption]


class Inputs(NamedTuple):
    title: Ref
    cases: list[CaseInputs]


def unit_changed(ledger: Ledger, page: Page, row: int, unit: str) -> Expr | None:
    as_shown = Verbatim(page.language(unit))
    return ledger.adopt(page, row, "unit", as_shown).differs_from(as_shown) if unit else None


def follows(ledger: Ledger, key: str) -> bool:
    """Whether an input's cell holds a formula of other inputs."""
    declared = ledger.model.inputs.get(key)
    return bool(declared is not None and declared.formula is not None) and not (
        key in ledger.valid.given or key in ledger.model.yearly
    )
