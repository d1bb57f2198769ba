"""What the screen says of a case that asks about State aid: the finding of its Summary."""

from engine import Result
from engine.cases.result import valid_case
from engine.cashflow import results
from engine.cashflow.inputs import aid, ecn
from engine.expr.nodes import as_expr
from engine.model.units import MONEY
from engine_io.vocabulary import display


def aid_lines(result: Result) -> list[str]:
    if results.funding_gap.key not in valid_case(result).model:
        return []
    # The writer is slow to load, and only such a case needs it here.
    from engine_io.write.common.ledger import Ledger
    from engine_io.write.summary.aid_finding import AidFinding, leads_with_aid
    from engine_io.write.summary.workings import Phrases

    ledger, lines = Ledger(result, result.inputs[ecn.economic_life.key], named=False), []
    if leads_with_aid(ledger):
        lead = AidFinding(Phrases(ledger)).lead()
        lines += [str(ledger.value(as_expr(text))) for text in (lead.finding, lead.aside)]
    if name := result.inputs.get(aid.counterfactual.key):
        npv = display.number_text(result.inputs[aid.counterfactual_npv.key], MONEY)
        lines.append(f"The counterfactual “{name}” has an NPV of {npv} {result.case.currency}.")
    return lines
