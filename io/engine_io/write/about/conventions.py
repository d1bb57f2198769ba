"""The conventions and limits that About lists: those that hold for the workbook's cases."""

from collections.abc import Sequence

from engine.cashflow.inputs import plants, project, support
from engine.cashflow.method import CASH_FLOW
from engine.model.inputs import Input
from engine.wording import Joined, _
from engine_io.write.common import money_terms
from engine_io.write.common.ledger import Ledger

# A label, the inputs that bring the sentence in (none: always), and the sentence.
_CASH_FLOW: Sequence[tuple[str, Sequence[Input], str]] = [
    (
        _("Time"),
        [],
        _(
            "Every flow falls at the end of its year. Operation starts in year 1, and values are "
            "taken at year 0."
        ),
    ),
    (
        _("Time"),
        [project.construction_years],
        _("Construction ends with year 0; earlier outlays are compounded to it."),
    ),
    (_("Money"), [], _("The cash flow and its totals are nominal: in money of the day.")),
    (
        _("Money"),
        [project.inflation],
        _(
            "Costs and prices follow inflation, unless they have their own indexation. The tariff "
            "has its own."
        ),
    ),
    (
        _("Money"),
        [project.price_year],
        _("Costs and prices are entered in the money of the price year."),
    ),
    (
        _("Loan"),
        [project.construction_years, project.loan_fee],
        _(
            "Interest during construction and a loan fee are financed and depreciated with the "
            "plant."
        ),
    ),
    (
        _("Loan"),
        [project.debt_reserve_months],
        _("The debt service reserve is financed with the plant, and earns nothing."),
    ),
    (
        _("Loan"),
        [project.target_dscr],
        _(
            "With a target cover, the loan is sculpted: its size and repayments follow the cash, "
            "and the debt share is a ceiling. It is sized anew for each price that is solved."
        ),
    ),
    (
        _("Subsidies"),
        [],
        _(
            "The cash subsidy lowers what is financed and depreciated. The tax-based subsidy "
            "counts in full, whatever the project's own profit. So do tax credits, unless they "
            "are carried forward."
        ),
    ),
    (
        _("Support"),
        [support.reference_price, support.correction_factor],
        _(
            "A fixed tariff or sliding premium takes off the reference price times its factor. "
            "The plant still earns its own market price."
        ),
    ),
    (_("Heat"), [plants.heat_ratio], _("The levelized costs are net of the heat that is sold.")),
    (
        _("Replacements"),
        [plants.replacement],
        _("The owners pay them in their year. They are depreciated in a straight line."),
    ),
    (
        _("End of the life"),
        [],
        _(
            "The last year repays what is left of the loan, writes off the book value and "
            "releases the working capital."
        ),
    ),
    (
        _("Financial gap"),
        [],
        _("The taxable payment per MWh over the time horizon that makes the NPV of equity zero."),
    ),
    (
        _("Cost to the state"),
        [],
        _(
            "Scheme payments, both upfront subsidies, and tax forgone. A soft loan and carbon "
            "credits are not counted."
        ),
    ),
]
_REAL = _(
    "Where results are real, the gap, the levelized costs and the required tariff rise with "
    "inflation. The break-even tariff follows the tariff's own indexation."
)
_CASH_FLOW_LIMITS = [
    _(
        "Whole years only, and no hourly prices or output. Hours with a negative price count only "
        "as a share of the output that gets no support."
    ),
    _(
        "One loan. It is not sized on a low-output case, and a reserve is never drawn on. Cash is "
        "paid out in the year that it arises."
    ),
    _("One rate of tax on profit; no VAT, no limit on interest deduction, no expiry of losses."),
    _(
        "ECN's own workbook was not available. Where its slides are silent, the conventions "
        "above are ours."
    ),
]
_INDEX = {
    _("Money"): _(
        "Real and before tax. The investment falls in year 0, the residual value in the "
        "year after the life."
    ),
    _("PI"): _(
        "Net present value over investment, at the real discount rate. Carbon credits are "
        "shown apart from it."
    ),
    _("Two-step tariff"): _(
        "Tariffs are in money of year 0. With inflation, only their indexed share keeps its value."
    ),
}
_INDEX_LIMITS = [
    _(
        "No tax, no loan and no yearly variation in output or cost: use the cash-flow method "
        "for those."
    ),
    _("A programme is one typical plant, repeated, at a constant avoided cost."),
]


def notes(ledgers: Sequence[Ledger]) -> dict[str, str]:
    if ledgers[0].valid.method is not CASH_FLOW:
        return dict(_INDEX.items())
    used = {key for ledger in ledgers for key in ledger.model.inputs}
    sentences: dict[str, list[str]] = {}
    for label, inputs, sentence in _CASH_FLOW:
        if not inputs or any(declared.key in used for declared in inputs):
            sentences.setdefault(label, []).append(sentence)
    if any(map(money_terms.has_real_results, ledgers)):
        sentences[_("Money")].append(_REAL)
    return {label: Joined(" ", sentence) for label, sentence in sentences.items()}


def limits(ledgers: Sequence[Ledger]) -> Sequence[str]:
    return _CASH_FLOW_LIMITS if ledgers[0].valid.method is CASH_FLOW else _INDEX_LIMITS
