"""The optional inputs on how support is set, and on a category's place in an advice."""

from engine.cashflow.inputs import ecn
from engine.model.inputs import ANY, BLANK, FRACTION, OPTIONAL, POSITIVE, Choice, Input
from engine.model.units import FACTOR, KW, MONEY, PER_KWH, SHARE

tariff_is = Choice(
    "tariff_is",
    "Tariff is",
    ("given", "solved", "cost price"),
    "If solved, the whole case stands at its break-even tariff. At cost price, a sliding premium "
    "is set as if it were a fixed tariff, as the base amounts of the SDE++ are.",
    synonyms={
        "solve": "solved",
        "break-even": "solved",
        "at cost": "cost price",
        "at cost price": "cost price",
        "kostprijs": "cost price",
    },
    rerun=True,
    optional=True,
)
GIVEN, SOLVED, COST_PRICE = tariff_is.options
reference_price = Input(
    "reference_price",
    "Reference price",
    PER_KWH,
    "What a fixed tariff or sliding premium takes off. If blank, the plant's own market price.",
    default=BLANK,
    valid=ANY,
    usual=ecn.market_price.usual,
    yearly=True,
    optional=True,
)
correction_factor = Input(
    "correction_factor",
    "Factor on the reference price",
    FACTOR,
    "Such as a profile factor, or the SDE's wind factor of 1.25.",
    default=1,
    valid=(0, 10),
    usual=(0.3, 2),
    optional=True,
)
unsupported_share = Input(
    "unsupported_share",
    "Output without support",
    SHARE,
    "Such as that of hours with a negative price.",
    valid=FRACTION,
    usual=(0.001, 0.5),
    yearly=True,
    optional=True,
)
indexed_share = Input(
    "indexed_share",
    "Indexed share of the tariff",
    SHARE,
    "The rest stays fixed in money of the day. If blank, all of it; under France 2001, 60 %.",
    default=1,
    valid=FRACTION,
    usual=(0.02, 1),
    varied=False,
    adds_rows=True,
)

planned_capacity = Input(
    "planned_capacity",
    "Planned capacity",
    KW,
    "What the category is expected to add; its budget is in proportion.",
    default=ecn.unit_size,
    varied=False,
    adds_rows=True,
)
budget_ceiling = Input(
    "budget_ceiling",
    "Budget ceiling",
    MONEY,
    "For all categories together. They are funded in order of their support per tonne.",
    default=OPTIONAL,
    valid=POSITIVE,
    varied=False,
    adds_rows=True,
)

budget_basis = Choice(
    "budget_basis",
    "Budget counts",
    ("expected", "commitment"),
    "The expected cost, or what the scheme commits to pay if prices fall to the base price.",
    synonyms={"expected cost": "expected", "commitments": "commitment"},
    optional=True,
)
EXPECTED, COMMITMENT = budget_basis.options

TERMS = [reference_price, correction_factor, unsupported_share]
ADVICE = [planned_capacity, budget_ceiling, budget_basis]
