"""Works out the NPV and the modified IRR again with numpy-financial, from the yearly cash flow."""

import math
from collections.abc import Mapping, Sequence

import numpy_financial as npf

from engine.cashflow.results import equity_mirr, equity_npv, project_npv
from engine.messages import Message, Severity
from engine.wording import Numeral, _

KIND = "second_opinion"
_AGREEMENT = 1e-9


def second_opinion(
    fcfe: Sequence[float],
    first_year: int,
    rate: float,
    results: Mapping[str, float],
) -> list[Message]:
    """A fault for each result that differs. `first_year` counts from the valuation year."""
    scale = npf.npv(rate, [abs(flow) for flow in fcfe]) / (1 + rate) ** first_year
    theirs = {
        **dict.fromkeys(
            (equity_npv, project_npv), (npf.npv(rate, fcfe) / (1 + rate) ** first_year, scale)
        ),
        # We take what the owners put in as a difference, which costs digits where it is small.
        equity_mirr: (npf.mirr(fcfe, rate, rate), 1000.0),
    }
    return [
        Message(
            KIND,
            Severity.FAULT,
            _(
                "{result}: a second calculation gives {theirs} in place of {ours}. Do not use "
                "the results.",
                result=outcome.label,
                theirs=Numeral(f"{value:,.10g}"),
                ours=Numeral(f"{ours:,.10g}"),
            ),
        )
        for outcome, (value, size) in theirs.items()
        if (ours := results[outcome.key]) is not None
        and not math.isclose(value, ours, rel_tol=_AGREEMENT, abs_tol=_AGREEMENT * size)
    ]
