"""Rows that the user names: yearly costs and income, their indexation, and classes of depreciation.

Costs are indexed like maintenance and income like the market price, unless a row says otherwise.
"""

from collections.abc import Sequence

from engine.cashflow import operation
from engine.cashflow.inputs import ecn
from engine.cashflow.inputs.options import USUAL_GROWTH
from engine.cashflow.money import index, indexed, like_costs, like_prices
from engine.cashflow.timing import operating
from engine.expr.functions import add_up
from engine.expr.nodes import Expr
from engine.model.inputs import ANY, FRACTION, GROWTH, Input, squeeze
from engine.model.model import LineKind
from engine.model.quantities import Line, Quantity
from engine.model.units import MONEY, MONEY_PER_YEAR, PER_KW, PER_KWH, SHARE, Unit
from engine.wording import Text, _

REVENUE, DEPRECIATION, INDEXATION = "revenue", "depreciation", "indexation"
# What a line may fall on: its unit, its usual range, and what it is multiplied by.
BASES: dict[str, tuple[Unit, tuple[float, float] | None, Expr]] = {
    "kW": (PER_KW, (0.05, 2000), operating * ecn.unit_size),
    "kWh": (PER_KWH, (0.00002, 0.5), operation.production),
    "year": (MONEY_PER_YEAR, None, operating),
    "investment": (SHARE, (0.0002, 0.2), operating * ecn.unit_size * ecn.investment),
    REVENUE: (SHARE, (0.0005, 0.25), operating),
}
# Rows that are no amount: their label, their help, and their valid and usual range.
TERMS: dict[str, tuple[Text, Text, tuple[float, float], tuple[float, float]]] = {
    DEPRECIATION: (
        _("Depreciation: {name}"),
        _("The share of the amount to depreciate that follows this rule."),
        FRACTION,
        (0.001, 1),
    ),
    INDEXATION: (
        _("Indexation: {name}"),
        _("Yearly rise of your own line of this name."),
        GROWTH,
        USUAL_GROWTH,
    ),
}
_SHARE_OF: dict[str, str] = {"investment": _("% of investment"), REVENUE: _("% of revenue")}
_HELP = {
    (False, False): _("Your own yearly cost, indexed like maintenance."),
    (True, False): _("Your own yearly income, indexed like the market price."),
    (False, True): _("Your own cost, as a share of all revenue."),
}


def own_line(number: int, kind: LineKind) -> Input:
    if kind.basis in TERMS:
        label, help, valid, likely = TERMS[kind.basis]
        named = label.filled(name=kind.label)
        return Input(f"own_line_{number}", named, SHARE, help, valid=valid, usual=likely)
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
    own_index = indices(kinds)
    for number, kind in enumerate(kinds, 1):
        if kind.basis in TERMS:
            continue
        declared, base = own_line(number, kind), BASES[kind.basis][2]
        if kind.basis == REVENUE:
            belongs, unit, amount = operation.own_shares, SHARE, base * declared
        else:
            belongs = operation.own_income if kind.income else operation.own_costs
            rise = own_index.get(squeeze(kind.label), like_prices if kind.income else like_costs)
            unit, amount = MONEY, base * indexed(declared, rise)
        label = _("{line}, in the year", line=declared.label)
        sums.setdefault(belongs.key, []).append(Line(f"{declared.key}_amount", label, unit, amount))
    return [
        line
        for row in rows
        for line in (
            [*sums[row.key], row.redefined(add_up(sums[row.key]))] if row.key in sums else [row]
        )
    ]


def indices(kinds: Sequence[LineKind]) -> dict[str, Line]:
    """Of the lines that have a rate of their own, by their squeezed name."""
    return {
        squeeze(kind.label): index(
            f"own_line_{number}_index",
            _("Index of {name}", name=kind.label),
            own_line(number, kind),
        ).as_optional()
        for number, kind in enumerate(kinds, 1)
        if kind.basis == INDEXATION
    }
