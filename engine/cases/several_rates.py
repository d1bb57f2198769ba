"""The warning that a cash flow has several rates of return, with those rates."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from engine.expr.functions import irr
from engine.expr.nodes import Call
from engine.expr.roots import rates_of
from engine.messages import Message, Severity
from engine.model.evaluation import Evaluation
from engine.model.model import Method
from engine.wording import Joined, Numeral, _


def warnings_of_several_rates(
    evaluation: Evaluation, method: Method
) -> Iterator[tuple[int, Message]]:
    """Each with the column of its case."""
    model = evaluation.model
    for declared in method.results:
        check = f"{declared.key}_ambiguous"
        columns = np.flatnonzero(evaluation.per_case(check) if check in model else [])
        if columns.size:
            formula = model[declared.key].formula
            assert isinstance(formula, Call) and formula.function is irr
            flows = evaluation.of(formula.arguments[0])
            flows = np.broadcast_to(flows, (len(flows), evaluation.cases))[:, columns]
            for column, rates in zip(columns.tolist(), rates_of(flows), strict=True):
                shown = [f"{rate * 100:,.2f} %" for rate in rates] if len(rates) > 1 else []
                yield column, _warning(declared.label, check, *shown)


@lru_cache(maxsize=64)
def _warning(label: str, check: str, *rates: str) -> Message:
    if rates:
        message = _(
            "{rate}: several rates make the NPV zero ({rates}). The one nearest 10 % is "
            "shown; judge by the NPV.",
            rate=label,
            rates=Joined(", ", map(Numeral, rates)),
        )
    else:
        message = _(
            "{rate}: the cash flow changes sign so often that more than one rate may make the "
            "NPV zero; judge by the NPV.",
            rate=label,
        )
    return Message("several_rates", Severity.POINT, message, check=check)
