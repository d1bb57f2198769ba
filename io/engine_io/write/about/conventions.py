"""The conventions and limits that About lists: those that hold for the workbook's cases."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.cashflow import layout, results
from engine.cashflow.inputs import aid, lenders, plants, project, support
from engine.cashflow.method import CASH_FLOW
from engine.model.inputs import Input
from engine.wording import Joined, _
from engine_io.write.common import money_terms
from engine_io.write.common.ledger import Ledger


class _Convention(NamedTuple):
    label: str
    sentence: str
    inputs: Sequence[Input] = ()  # that bring it in; none: always
    unless: Sequence[Input] = ()  # that make it untrue of a case
    valued_as: str = ""  # if it only holds for the equity, or for the project


_TIME, _MONEY, _LOAN, _RETURN = _("Time"), _("Money"), _("Loan"), _("Return")
_SUBSIDIES, _SUPPORT, _TAX, _AID = _("Subsidies"), _("Support"), _("Tax"), _("State aid")
_RESERVES, _REPLACEMENTS = _("Reserves"), _("Replacements")
_END, _GAP = _("End of the life"), _("Financial gap")
_CASH_FLOW = [
    _Convention(_TIME, _("Every flow falls at the end of its year. Operation starts in year 1.")),
    _Convention(_TIME, _("Values are taken at year 0."), unless=[aid.valuation_year]),
    _Convention(
        _TIME,
        _("With a valuation year, values are taken at the end of that year."),
        [aid.valuation_year],
    ),
    _Convention(
        _TIME,
        _("Construction ends with year 0; earlier outlays are compounded to it."),
        [project.construction_years],
    ),
    _Convention(_MONEY, _("The cash flow and its totals are nominal: in money of the day.")),
    _Convention(
        _MONEY,
        _(
            "Costs and prices follow inflation, unless they have their own indexation. The tariff "
            "has its own."
        ),
        [project.inflation],
    ),
    _Convention(
        _MONEY,
        _("Costs and prices are entered in the money of the price year."),
        [project.price_year],
    ),
    _Convention(
        _RETURN,
        _("The cash flow of the whole project is discounted after tax, however it is financed."),
        valued_as=aid.PROJECT,
    ),
    _Convention(
        _RETURN, _("A real required return has the inflation added to it."), [aid.return_is]
    ),
    _Convention(
        _LOAN,
        _(
            "Interest during construction and a loan fee are financed and depreciated with the "
            "plant."
        ),
        [project.construction_years, project.loan_fee],
        valued_as=aid.EQUITY,
    ),
    _Convention(
        _LOAN,
        _(
            "With a target cover, the loan is sculpted: its size and repayments follow the cash, "
            "and the debt share is a ceiling. It is sized anew for each price that is solved."
        ),
        [project.target_dscr],
    ),
    _Convention(
        _LOAN,
        _(
            "It is sized on the output that the lender counts; all other figures are at the "
            "expected output."
        ),
        [lenders.sizing_output],
    ),
    _Convention(
        _LOAN,
        _(
            "The second loan is a part of the debt share, and has its own terms. Covers count the "
            "service of both loans."
        ),
        [lenders.second_loan_share],
    ),
    _Convention(
        _RESERVES,
        _("The debt service reserve is financed with the plant."),
        [project.debt_reserve_months],
    ),
    _Convention(
        _RESERVES, _("It earns nothing."), [project.debt_reserve_months], [lenders.reserve_interest]
    ),
    _Convention(
        _RESERVES,
        _("Reserves and working capital earn interest, which is taxed and counts in no cover."),
        [lenders.reserve_interest],
    ),
    _Convention(
        _SUBSIDIES,
        _("The cash subsidy lowers what is financed and depreciated."),
        unless=[aid.grant_lowers_depreciation],
    ),
    _Convention(
        _SUBSIDIES,
        _(
            "The cash subsidy lowers what is financed. A choice below says whether it lowers "
            "depreciation."
        ),
        [aid.grant_lowers_depreciation],
    ),
    _Convention(
        _SUBSIDIES,
        _(
            "The tax-based subsidy counts in full, whatever the project's own profit. So do tax "
            "credits, unless they are carried forward."
        ),
    ),
    _Convention(
        _SUPPORT,
        _(
            "A fixed tariff or sliding premium takes off the reference price times its factor. "
            "The plant still earns its own market price."
        ),
        [support.reference_price, support.correction_factor],
    ),
    _Convention(
        _SUPPORT,
        _(
            "The support received replaces the scheme's payments in its years, so the break-even "
            "tariff is that of the remaining years."
        ),
        [aid.support_received],
    ),
    _Convention(
        _TAX,
        _("The oldest loss is used first, and a loss expires after its term."),
        [project.loss_expiry],
    ),
    _Convention(
        _("Heat"), _("The levelized costs are net of the heat that is sold."), [plants.heat_ratio]
    ),
    _Convention(
        _REPLACEMENTS,
        _("The owners pay them in their year."),
        [plants.replacement],
        [lenders.replacement_reserve],
    ),
    _Convention(
        _REPLACEMENTS,
        _("If they are saved for, each is paid in equal deposits since the one before."),
        [lenders.replacement_reserve],
    ),
    _Convention(_REPLACEMENTS, _("They are depreciated in a straight line."), [plants.replacement]),
    _Convention(
        _END,
        _(
            "The last year writes off the book value of all that is depreciated, and releases the "
            "working capital."
        ),
    ),
    _Convention(_END, _("It repays what is left of a loan."), valued_as=aid.EQUITY),
    _Convention(
        _END,
        _("The terminal value falls in that year, and is taxed in full."),
        [aid.terminal_value],
    ),
    _Convention(
        _GAP,
        _("The taxable payment per MWh over the time horizon that makes the NPV zero."),
        unless=[aid.counterfactual_npv],
    ),
    _Convention(
        _GAP,
        _(
            "Against a counterfactual, the gap, the tariffs and a solved grant make the NPV equal "
            "that of the counterfactual. The levelized costs ignore it."
        ),
        [aid.counterfactual_npv],
    ),
    _Convention(
        _("Cost to the state"),
        _(
            "Scheme payments, both upfront subsidies, and tax forgone. Cheap public finance and "
            "carbon credits are not counted."
        ),
    ),
]
_OF_THE_AID = _(
    "The funding gap is the NPV of the counterfactual less the project's NPV without all that the "
    "cost to the state counts. The aid is discounted at the required return. It can be worth more "
    "than the gap that it closes, as it is taxed. Overcompensation is after tax, and leaves out a "
    "windfall from the market."
)
_REAL = _(
    "Where results are real, the gap, the levelized costs and the required tariff rise with "
    "inflation. The break-even tariff follows the tariff's own indexation."
)
_WHOLE_YEARS = _(
    "Whole years only, one rate of inflation, and no hourly prices or output. Hours with a "
    "negative price count only as a share of the output that gets no support."
)
_OF_LOANS = _(
    "At most two loans, without refinancing or a limit on interest deduction. A debt service "
    "reserve is never drawn on."
)
_OF_TAX = _(
    "One rate of tax on profit; no VAT, tax brackets or bonus depreciation. Cash is paid out in "
    "the year that it arises."
)
_OF_THE_COMMISSION = _(
    "The European Commission's rules on eligible costs, its ceilings on aid intensity and its "
    "reference rate are not modelled, nor is a claw-back."
)
_NO_WORKBOOK = _(
    "ECN's own workbook was not available. Where its slides are silent, the conventions above are "
    "ours."
)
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
    sentences: dict[str, list[str]] = {}
    for convention in _CASH_FLOW:
        if any(_holds(convention, ledger) for ledger in ledgers):
            sentences.setdefault(convention.label, []).append(convention.sentence)
    if _has_a_funding_gap(ledgers):
        sentences[_AID] = [_OF_THE_AID]
    if any(map(money_terms.has_real_results, ledgers)):
        sentences[_MONEY].append(_REAL)
    return {label: Joined(" ", sentence) for label, sentence in sentences.items()}


def _holds(convention: _Convention, ledger: Ledger) -> bool:
    def has(inputs: Sequence[Input]) -> bool:
        return any(declared.key in ledger.model.inputs for declared in inputs)

    is_its_view = convention.valued_as in ("", ledger.valid.shape.choice(aid.valuation))
    is_brought_in = not convention.inputs or has(convention.inputs)
    return is_its_view and is_brought_in and not has(convention.unless)


def _has_a_funding_gap(ledgers: Sequence[Ledger]) -> bool:
    return any(results.funding_gap.key in ledger.model for ledger in ledgers)


def limits(ledgers: Sequence[Ledger]) -> Sequence[str]:
    if ledgers[0].valid.method is not CASH_FLOW:
        return _INDEX_LIMITS
    has_loans = not all(layout.is_project(ledger.valid.shape) for ledger in ledgers)
    of_aid = [_OF_THE_COMMISSION] * _has_a_funding_gap(ledgers)
    return [_WHOLE_YEARS, *[_OF_LOANS] * has_loans, _OF_TAX, *of_aid, _NO_WORKBOOK]
