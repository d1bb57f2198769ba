"""The tax that the lender of a sculpted loan counts.

It depends on interest and depreciation, and those on the loan. A stand-in for the two breaks that
circle, and passes are repeated until it equals them. The rest of the tax is worked out afresh in
each pass, so that it keeps up with a trial price.
"""

from engine.cashflow import depreciation, loan, sculpting, tax
from engine.model.quantities import Line, Quantity
from engine.model.solve import last_value
from engine.model.units import MONEY
from engine.model.variant import variant
from engine.wording import _

LOAN = "loan"  # the key of the case's own passes
assumed = Line(
    "assumed_shield",
    "Interest and depreciation assumed",
    MONEY,
    last_value(LOAN, "assumed_shield"),
    optional=True,
)
actual = Line(
    "actual_shield",
    "Interest and depreciation",
    MONEY,
    loan.interest + depreciation.depreciation,
    optional=True,
)
_counted = variant(
    tax.LINES,
    sculpting.AS_COUNTED,
    {depreciation.depreciation: assumed, loan.interest: 0},
    [tax.tax],
    _("as the lender counts it"),
)
ROWS: list[Quantity] = [assumed, *(row.as_optional() for row in _counted.rows.values()), actual]
