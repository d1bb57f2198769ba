"""The tables that sum up a simulation."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from engine.analysis.draws import Drawn
from engine.analysis.table import Column, Table
from engine.cases.validate import ValidCase
from engine.cashflow.results import break_even_grant, financial_gap, lcoe
from engine.expr.nodes import Array
from engine.model.quantities import Outcome
from engine.model.units import COUNT, INDEX, SHARE
from engine.wording import Numeral, _

_RANKED_DRAWS = 100_000
_BINS = 20
_ROUNDING = 1e-7  # a gap below this share of the levelized cost is none
_OF_A_TARIFF = (
    Column("chance_of_tariff", _("Chance that a tariff is needed"), SHARE),
    _("The tariff is solved anew in each draw; it is 0 where none is needed."),
)
_OF_A_GRANT = (
    Column("chance_of_grant", _("Chance that a grant is needed"), SHARE),
    _("The grant is solved anew in each draw; it is 100 % where that is too little."),
)


def facts(values: Mapping[str, Array], kept: Array, solved: Outcome | None) -> Table:
    chances = {}
    if financial_gap.key in values:
        label = "" if solved is not None else _("Chance that the gap is positive")
        chances[Column("chance_of_gap", label, SHARE)] = values[
            financial_gap.key
        ] > _ROUNDING * np.abs(values[lcoe.key])
    if solved is not None:
        column, note = _OF_A_GRANT if solved is break_even_grant else _OF_A_TARIFF
        chances[column] = values[solved.key] > 0
    table = Table(
        "uncertainty_summary",
        _("The simulation"),
        [
            Column("draws", _("Draws used"), COUNT),
            Column("left_out", _("Draws left out"), COUNT),
            *chances,
        ],
        [
            _(
                "A draw outside an input's valid range is moved to the edge of that range. A "
                "draw in which inputs are at odds with each other is left out."
            )
        ],
    )
    if solved is not None:
        table.notes.append(note)
    table.add(
        int(kept.sum()), int((~kept).sum()), *(chance[kept].mean() for chance in chances.values())
    )
    return table


def spread(outcomes: Sequence[Outcome], values: Iterable[Array], kept: Array) -> Table:
    table = Table(
        "uncertainty_results",
        _("Spread of the results"),
        [
            Column("key", ""),
            Column("result", _("Result")),
            Column("mean", _("Mean"), None),
            Column("p10", _("P10 (low)"), None),
            Column("p50", _("P50"), None),
            Column("p90", _("P90 (high)"), None),
            Column("draws_without", _("Draws without a value"), COUNT),
        ],
        [
            _(
                "P90 is the high one: 90 % of the draws lie below it. A wind-yield report means "
                "the opposite: its P90 is this table's P10."
            ),
            _(
                "A payback that never comes ranks as the longest, and a tariff that is not "
                "needed as the lowest; a percentile that falls there is none. A mean is of the "
                "draws that have a value."
            ),
        ],
    )
    for outcome, row in zip(outcomes, values, strict=True):
        present = row[kept & np.isfinite(row)]
        missing = int(kept.sum()) - present.size
        figures = (
            [present.mean(), *_percentiles(present, missing, outcome.none_ranks)]
            if present.size
            else [None] * 4
        )
        table.add(outcome.key, outcome.label, *figures, missing, unit=outcome.unit)
    return table


def _percentiles(present: Array, missing: int, none_ranks: float) -> Array:
    """A payback that never comes is the longest of all, so it must not drop out of the ranking."""
    shares = np.array([0.1, 0.5, 0.9])
    if missing and not np.isnan(none_ranks):
        shares = (shares * (present.size + missing) - missing * (none_ranks < 0)) / present.size
    inside = (shares >= 0) & (shares <= 1)
    return np.where(
        inside, np.quantile(present, np.clip(shares, 0, 1), overwrite_input=True), np.nan
    )


def importance(
    valid: ValidCase, drawn: Mapping[str, Drawn], kept: Array, headline: Mapping[Outcome, Array]
) -> Table:
    table = Table(
        "uncertainty_inputs",
        _("Which inputs matter most"),
        [
            Column("key", ""),
            Column("input", _("Input")),
            *(
                Column(
                    outcome.key, _("Rank correlation with: {result}", result=outcome.label), INDEX
                )
                for outcome in headline
            ),
            Column("clipped", _("Draws moved to the edge"), COUNT),
        ],
        [
            _(
                "Spearman's correlation, from −1 to 1, over at most the first {count} "
                "draws. The further from 0, the more the input matters.",
                count=Numeral(f"{_RANKED_DRAWS:,}"),
            )
        ],
    )
    result_ranks = [_ranks(values[:_RANKED_DRAWS]) for values in headline.values()]
    correlations = {}
    for key, sample in drawn.items():
        ranks = _ranks(sample.values[kept][:_RANKED_DRAWS])
        correlations[key] = [float((ranks * other).sum()) for other in result_ranks]
    for key in sorted(drawn, key=lambda key: -abs(correlations[key][0])):
        table.add(key, valid.model[key].label, *correlations[key], drawn[key].clipped)
    return table


def _ranks(values: Array) -> Array:
    """Mean ranks, centred and scaled to length 1; all 0 for a constant."""
    _values, position, ties = np.unique(values.round(10), return_inverse=True, return_counts=True)
    ranks = (np.cumsum(ties) - ties / 2)[position] - len(values) / 2
    return np.asarray(ranks / (np.sqrt((ranks**2).sum()) or 1))


def histogram(outcome: Outcome, values: Array) -> Table:
    table = Table(
        "histogram",
        _("Distribution of: {result}", result=outcome.label),
        [
            Column("middle", _("Middle"), outcome.unit),
            Column("from", _("From"), outcome.unit),
            Column("to", _("To"), outcome.unit),
            Column("share", _("Share of the draws"), SHARE),
        ],
    )
    low, high = values.min(), values.max()
    margin = 0.5 + abs(high) * 1e-6 if high - low < 1e-9 * (1 + abs(high)) else 0
    counts, edges = np.histogram(values, _BINS, (low - margin, high + margin))
    for count, start, end in zip(counts, edges, edges[1:], strict=False):
        table.add((start + end) / 2, start, end, count / values.size)
    return table
