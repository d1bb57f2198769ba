"""The optional inputs on what a plant makes, burns and has replaced."""

from engine.cashflow.inputs.ecn import LONGEST
from engine.model.inputs import ANY, BLANK, FRACTION, POSITIVE, REQUIRED, Choice, Input
from engine.model.units import (
    KWH_PER_KG,
    KWH_PER_M3,
    KWH_PER_M3_OR_KG,
    KWH_PER_YEAR,
    PER_KW,
    PER_KWH,
    PER_TONNE,
    RATIO,
    SHARE,
    YEARS,
)
from engine.wording import _

product = Choice(
    "product",
    "Product",
    ("electricity", "heat", "gas", "hydrogen", "CO2"),
    "What the plant sells. It changes words and the units accepted, not the calculation. "
    "A tonne of CO2 stands where a MWh does.",
    synonyms={
        "power": "electricity",
        "green gas": "gas",
        "biomethane": "gas",
        "H2": "hydrogen",
        "carbon dioxide": "CO2",
        "CCS": "CO2",
        "carbon capture": "CO2",
    },
    rerun=True,
    optional=True,
)
ELECTRICITY, HEAT, GAS, HYDROGEN, CO2 = product.options
product_heating_value = Input(
    "product_heating_value",
    "Heating value of the product",
    KWH_PER_M3_OR_KG,
    "Turns m³ of gas or kg of hydrogen into kWh when the input is read. If blank, the higher "
    "heating value: 9.77 kWh/m³ of Dutch grid gas, 39.4 kWh/kg of hydrogen.",
    default=BLANK,
    valid=POSITIVE,
    usual=(4, 45),
    varied=False,
)
HEATING_VALUES = {
    name: product_heating_value.with_default(value, source).labelled(
        product_heating_value.label, unit
    )
    for name, value, unit, source in (
        (GAS, 9.77, KWH_PER_M3, _("Higher heating value of Dutch grid gas, 35.17 MJ/m³")),
        (HYDROGEN, 39.4, KWH_PER_KG, _("Higher heating value of hydrogen, 141.8 MJ/kg")),
    )
}
annual_production = Input(
    "annual_production",
    "Yearly production",
    KWH_PER_YEAR,
    "Of the whole plant, before derate, in place of the full load hours.",
    default=BLANK,
    yearly=True,
    adds_rows=True,
    optional=True,
)

heat_ratio = Input(
    "heat_ratio",
    "Heat sold per kWh",
    RATIO,
    "kWh of heat sold beside each kWh of the product. The levelized costs are net of its revenue.",
    valid=(0, 100),
    usual=(0.05, 12),
    optional=True,
)
heat_sale_price = Input(
    "heat_sale_price",
    "Price of heat sold",
    PER_KWH,
    "Per kWh of heat; indexed like the market price.",
    usual=(0.002, 0.3),
    yearly=True,
)

fuel_price = Input(
    "fuel_price",
    "Fuel price per tonne",
    PER_TONNE,
    "With heating value and efficiency, in place of the fuel costs.",
    default=BLANK,
    valid=ANY,
    usual=(2, 3000),
    adds_rows=True,
)
heating_value = Input(
    "heating_value",
    "Lower heating value",
    KWH_PER_KG,
    "Heat in a kilogram of fuel.",
    default=REQUIRED,
    valid=POSITIVE,
    usual=(0.5, 40),
    symbol="LHV",
)
heat_price = Input(
    "heat_price",
    "Fuel price per kWh of heat",
    PER_KWH,
    "For a fuel that is sold by its energy, such as gas.",
    default=BLANK,
    valid=ANY,
    usual=(0.001, 0.4),
    adds_rows=True,
)
efficiency = Input(
    "efficiency",
    "Electrical efficiency",
    SHARE,
    "Energy sold as the product, over energy in the fuel.",
    default=REQUIRED,
    valid=(POSITIVE[0], 1),
    usual=(0.05, 0.95),
)

om_ratio = Input(
    "om_ratio",
    "Yearly O&M as share of investment",
    SHARE,
    "Of the investment as typed. In a cash flow it adds to the fixed maintenance.",
    valid=FRACTION,
    usual=(0.003, 0.2),
    symbol="Kom",
    optional=True,
)
revenue_cost_share = Input(
    "revenue_cost_share",
    "Costs as share of revenue",
    SHARE,
    "A lease or royalty on all revenue, support included.",
    valid=(0, 0.9),
    usual=(0.002, 0.25),
    optional=True,
)
replacement = Input(
    "replacement",
    "Replacement investment",
    PER_KW,
    "Paid by the owners in the years that have a value, and depreciated from then on.",
    usual=(1, 15_000),
    yearly=True,
    may_end_early=True,
    optional=True,
)
replacement_depreciation = Input(
    "replacement_depreciation",
    "Depreciation period of replacements",
    YEARS,
    "In a straight line, from the year of the replacement.",
    default=10,
    valid=(1, LONGEST),
    whole=True,
)

PRODUCT = [product, product_heating_value, heat_ratio, heat_sale_price]
FUEL = [fuel_price, heating_value, heat_price, efficiency]
COSTS = [om_ratio, revenue_cost_share, replacement, replacement_depreciation]
