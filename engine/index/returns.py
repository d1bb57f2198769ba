"""IRR and paybacks, from the yearly flows: Chabot's shortcuts fail with a residual value."""

from typing import NamedTuple

from engine.cashflow.timing import investing
from engine.expr.functions import given, where
from engine.expr.nodes import Expr
from engine.expr.text import either_text
from engine.index import core, inputs
from engine.model.quantities import Line, Outcome, Quantity
from engine.model.returns import RateOfReturn, payback, rate_of_return, running_total
from engine.model.units import DURATION, PER_KW, SHARE


class Returns(NamedTuple):
    flow: Line
    rows: list[Quantity]
    rate: RateOfReturn


def _returns(prefix: str, irr_key: str, at: str, cash_flow: Expr) -> Returns:
    flow = Line(f"{prefix}cash_flow", "Cash flow", PER_KW, cash_flow, strong=True)
    discounted = Line(
        f"{prefix}discounted_flow", "Discounted cash flow", PER_KW, flow * core.discount_factor
    )
    rate = rate_of_return(Outcome(irr_key, f"IRR at {at}", SHARE, "Real, before tax"), flow)
    rows: list[Quantity] = [flow, discounted, rate.outcome]
    for kind, meaning, line in (
        ("static", "Undiscounted", flow),
        ("discounted", "At the real discount rate", discounted),
    ):
        result = Outcome(
            f"{prefix}{kind}_payback", f"{kind.capitalize()} payback at {at}", DURATION, meaning
        )
        cumulative = running_total(
            f"{prefix}cumulative_{kind}_flow", f"Cumulative {line.label.lower()}", line
        )
        rows += payback(result, line, cumulative, core.negligible)
    return Returns(flow, rows, rate)


def _explained(row: Quantity) -> Quantity:
    if not isinstance(row, Outcome) or row.formula is None or row.why_none is None:
        return row
    return row.calculated(
        row.formula, either_text(given(inputs.tariff), row.why_none, core.NO_PRICE)
    )


AT_TARGET = _returns(
    "target_", "target_irr", "the efficient tariff", core.flow_at(core.efficient_tariff)
)
# Without a price only the investment is left, so there is no IRR and no payback.
_at_price = _returns(
    "",
    "project_irr",
    "the price",
    where(given(inputs.tariff), core.flow_at(core.price), -investing * core.investment),
)
AT_PRICE = _at_price._replace(rows=[_explained(row) for row in _at_price.rows])
