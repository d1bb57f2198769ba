"""Rows that are the user's own: parts of the investment, yearly amounts, and their terms."""

from collections.abc import Sequence

from engine.cashflow.depreciation_classes import rule_in
from engine.cashflow.inputs import breakdown, ecn
from engine.cashflow.own_lines import BASES, DEPRECIATION, INDEXATION, TERMS
from engine.model.inputs import ANY, Input, squeeze
from engine.model.units import SHARE
from engine.wording import _
from engine_io.read.log import Log, quoted, shortened
from engine_io.read.row import Row
from engine_io.vocabulary.conversions import fits, is_blank
from engine_io.vocabulary.labels import own_kind
from engine_io.vocabulary.suggestions import suggestion
from engine_io.vocabulary.units import is_per_year, parse_unit
from engine_io.vocabulary.words import mentions_a_total

OWN = "own line: "  # starts the key of such a row, until its case numbers it
OWN_INVESTMENT_LINE = "own_investment_line"  # the kind of message for an unmarked one
BREAKDOWN = {part.key for part in (*breakdown.INVESTMENT, ecn.investment)}
_SUBTOTALS = {part.part_of for part in breakdown.INVESTMENT}
_AMOUNTS = ("year", "kW", "kWh")  # a sum fits the second too, as a total for the plant


class YearlyLine(Input):
    """A cost or an income, with what it falls on."""

    def __init__(self, name: str, income: bool, basis: str) -> None:
        key = f"{OWN}{'income' if income else 'cost'} {name.casefold()}"
        unit, usual, _base = BASES[basis]
        super().__init__(key, name, unit, "", valid=ANY, usual=usual, yearly=True)
        self.label, self.income, self.basis = name, income, basis
        self.share_of = basis if unit is SHARE else ""


class OwnTerm(Input):
    """A class of depreciation, or the indexation of one of the user's lines."""

    income = False

    def __init__(self, name: str, basis: str) -> None:
        _label, _help, valid, usual = TERMS[basis]
        key = f"{OWN}{basis} {name.casefold()}"
        super().__init__(key, name, SHARE, "", valid=valid, usual=usual)
        self.label, self.basis = name, basis


def own_line(row: Row, label: str, unit: str, subtotal: str, log: Log) -> Input | None:
    """`subtotal` is the one that the row stands in, if it stands in the breakdown."""
    kind = own_kind(label)
    if kind in ("cost", "income"):
        return _yearly_line(row, label.partition(":")[2].strip(), kind == "income", unit, log)
    if kind in TERMS:
        name = label.partition(":")[2].strip()
        term = OwnTerm(name, kind)
        # A pasted cash flow may have rows with such labels, by year or in money.
        is_a_share = fits(unit, term) or (kind == DEPRECIATION and rule_in(name) is not None)
        return term if is_a_share and not row.is_by_year else None
    if kind is None:
        if not subtotal or not _is_plainly_a_cost(row, label, unit):
            return None
        log.warn(
            OWN_INVESTMENT_LINE,
            row.label.address,
            _(
                "“{label}” is taken as your own line in the investment breakdown.",
                label=shortened(label),
            ),
        )
    return investment_line(label, subtotal)


def investment_line(label: str, subtotal: str = "") -> Input:
    own = breakdown.own_cost(0, label, subtotal or ecn.investment.key)
    own.key, own.label = f"{OWN}{own.part_of} {label}", label
    return own


def indexing_own_lines(rows: Sequence[Row]) -> set[int]:
    """The rows “Indexation: …” that name a line among these, whatever else they resemble."""
    parts = [(own_kind(row.label.text), squeeze(row.label.text.partition(":")[2])) for row in rows]
    names = {name for kind, name in parts if kind in ("cost", "income")}
    return {at for at, (kind, name) in enumerate(parts) if kind == INDEXATION and name in names}


def _is_plainly_a_cost(row: Row, label: str, unit: str) -> bool:
    """Otherwise a guess could count a sum twice, or a number of turbines as money."""
    near = suggestion(label, unit)
    return (
        not (row.years or row.label.flaw or (near and near.is_typo) or mentions_a_total(label))
        and bool(unit or not row.has_unit_column)
        and fits(unit, ecn.investment)
        and not is_per_year(unit)
    )


def yearly_line(name: str, income: bool, unit: str) -> YearlyLine | None:
    """If the unit says what it falls on."""
    parsed = parse_unit(unit)
    if parsed and parsed.share_of:
        return YearlyLine(name, income, parsed.share_of)
    for basis in () if is_blank(unit) else _AMOUNTS:
        line = YearlyLine(name, income, basis)
        if fits(unit, line, as_product=True):
            return line
    return None


def as_money(row: Row, unit: str) -> Input | None:
    """What a row of single values would be by its unit alone: a yearly cost, or an investment."""
    parsed = parse_unit(unit)
    if not parsed or not (parsed.share_of or ("money", 1) in parsed.dimensions):
        return None
    if mentions_a_total(row.label.text) or row.is_by_year:
        return None
    if fits(unit, ecn.investment) and not is_per_year(unit):
        return ecn.investment
    return yearly_line(row.label.text, False, unit)


def _yearly_line(row: Row, name: str, income: bool, unit: str, log: Log) -> Input | None:
    if (line := yearly_line(name, income, unit)) is not None:
        return line
    log.error(
        "bad_unit",
        (row.unit or row.label).address,
        f"{row.label.text}: found {f'the unit {quoted(unit)}' if unit else 'no unit'}; expected "
        "one that says what it falls on: €/kW, €/MWh, €/yr, % of investment or % of revenue.",
    )
    return None


def subtotal_between(above: str, below: str) -> str:
    """The subtotal that a line between these two rows adds to; blank outside the breakdown."""
    after_a_part = above in BREAKDOWN and above != ecn.investment.key
    if below not in BREAKDOWN or below == ecn.investment.key:
        return ecn.investment.key if after_a_part else ""
    candidates = ([below] if below in _SUBTOTALS else []) + breakdown.subtotals_above(below)
    if not after_a_part:
        return candidates[0]
    return next(key for key in candidates if key in breakdown.subtotals_above(above))
