"""Yearly costs and income that the user names. Costs are indexed like maintenance, and income
like the market price."""

from collections.abc import Sequence

from engine.cashflow import operation
from engine.cashflow.inputs import ecn
from engine.cashflow.money import indexed, like_costs, like_prices
from engine.cashflow.timing import operating
from engine.expr.functions import add_up
from engine.expr.nodes import Expr
from engine.model.inputs import ANY, Input
from engine.model.model import LineKind
from engine.model.quantities import Line, Quantity
from engine.model.units import MONEY, MONEY_PER_YEAR, PER_KW, PER_KWH, SHARE, Unit
from engine.wording import _

REVENUE = "revenue"
# What a line may fall on: its unit, its usual range, and what it is multiplied by.
BASES: dict[str, tuple[Unit, tuple[float, float] | None, Expr]] = {
    "kW": (PER_KW, (0.05, 2000), operating * ecn.unit_size),
    "kWh": (PER_KWH, (0.00002, 0.5), operation.production),
    "year": (MONEY_PER_YEAR, None, operating),
    "investment": (SHARE, (0.0002, 0.2), operating * ecn.unit_size * ecn.investment),
    REVENUE: (SHARE, (0.0005, 0.25), operating),
}
_SHARE_OF: dict[str, str] = {"investment": _("% of investment"), REVENUE: _("% of revenue")}
_HELP = {
    (False, False): _("Your own yearly cost, indexed like maintenance."),
    (True, False): _("Your own yearly income, indexed like the market price."),
    (False, True): _("Your own cost, as a share of all revenue."),
}


def own_line(number: int, kind: LineKind) -> Input:
    unit, usual, _base = BASES[kind.basis]
    on_revenue = kind.basis == REVENUE
    return Input(
        f"own_line_{number}",
        _("Income: {name}", name=kind.label) if kind.income else _("Cost: {name}", name=kind.label),
        unit,
        _HELP[kind.income, on_revenue],
        valid=(0, 0.9) if on_revenue else (-1, 1) if unit is SHARE else ANY,
        usual=usual,
        yearly=True,
        row_unit=_SHARE_OF.get(kind.basis, ""),
    )


def with_own_lines(rows: Sequence[Quantity], kinds: Sequence[LineKind]) -> list[Quantity]:
    """The rows, with each own line before the sum that it belongs to."""
    sums: dict[str, list[Line]] = {}
    for number, kind in enumerate(kinds, 1):
        declared, base = own_line(number, kind), BASES[kind.basis][2]
        if kind.basis == REVENUE:
            belongs, unit, amount = operation.own_shares, SHARE, base * declared
        else:
            belongs = operation.own_income if kind.income else operation.own_costs
            unit, amount = (
                MONEY,
                base * indexed(declared, like_prices if kind.income else like_costs),
            )
        line = Line(
            f"{declared.key}_amount", _("{line}, in the year", line=declared.label), unit, amount
        )
        sums.setdefault(belongs.key, []).append(line)
    return [
        line
        for row in rows
        for line in (
            [*sums[row.key], row.redefined(add_up(sums[row.key]))] if row.key in sums else [row]
        )
    ]
