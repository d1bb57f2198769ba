"""The inputs of the index method. It shares those of the plant with the cash-flow model."""

from engine.cashflow.inputs import ecn, options
from engine.cashflow.inputs.plants import (
    efficiency,
    fuel_price,
    heat_price,
    heating_value,
    om_ratio,
)
from engine.cashflow.inputs.project import inflation
from engine.cashflow.schemes import france_tables as order
from engine.model.inputs import ANY, BLANK, FRACTION, GROWTH, OPTIONAL, POSITIVE, REQUIRED, Input
from engine.model.units import (
    COUNT,
    HOURS,
    INDEX,
    IRRADIATION,
    KG_PER_KWH,
    KW,
    KWH_PER_YEAR,
    PER_KWH,
    PER_TONNE,
    SHARE,
    YEARS,
)
from engine.wording import _

_RATE, _USUAL_RATE = (-0.2, 1.0), (0.003, 0.25)
_USUAL_PRICE = (0.003, 2.0)
_USUAL_PI = (0.001, 3.0)

real_discount_rate = Input(
    "real_discount_rate",
    "Real discount rate",
    SHARE,
    "The average cost of capital, before tax and without inflation. Or give the nominal rate.",
    default=REQUIRED,
    valid=_RATE,
    usual=_USUAL_RATE,
    symbol="t",
)
nominal_discount_rate = Input(
    "nominal_discount_rate",
    "Nominal discount rate",
    SHARE,
    "With inflation, in place of the real rate.",
    default=BLANK,
    valid=_RATE,
    usual=_USUAL_RATE,
    adds_rows=True,
)
target_pi = Input(
    "target_pi",
    "Target profitability index",
    INDEX,
    "NPV over investment; Chabot's minimum for investors is 0.3.",
    default=0.3,
    valid=ANY,
    usual=_USUAL_PI,
)

tariff = Input(
    "tariff",
    "Selling price",
    PER_KWH,
    "In year 1 and in real money. If blank, only cost and efficient tariff are found.",
    default=OPTIONAL,
    usual=_USUAL_PRICE,
    symbol="Te",
)
price_drift = Input(
    "price_drift",
    "Yearly drift of the selling price",
    SHARE,
    "Above or below inflation, from year 2 on.",
    valid=GROWTH,
    usual=options.USUAL_GROWTH,
)
step_after = Input(
    "price_step_after",
    "Years before the price steps",
    YEARS,
    "After these years the later selling price applies.",
    default=OPTIONAL,
    valid=(1, ecn.LONGEST),
    whole=True,
)
later_tariff = Input(
    "later_tariff",
    "Later selling price",
    PER_KWH,
    "Replaces the selling price after the step; the drift still counts from year 1.",
    default=OPTIONAL,
    usual=_USUAL_PRICE,
)

irradiation = Input(
    "irradiation",
    "Irradiation",
    IRRADIATION,
    "On the panels. With the performance ratio, in place of the full load hours.",
    default=BLANK,
    valid=POSITIVE,
    usual=(400, 3500),
    adds_rows=True,
    symbol="Ei",
)
performance_ratio = Input(
    "performance_ratio",
    "Performance ratio",
    SHARE,
    "Share of the irradiation's rated yield that is sold.",
    default=REQUIRED,
    valid=FRACTION,
    usual=(0.4, 1),
    symbol="Kp",
)

plant_emissions = Input(
    "plant_emissions",
    "Emissions of the plant",
    KG_PER_KWH,
    "CO2 per kWh of electricity, on which the carbon tax falls.",
    usual=(0.01, 2),
)
carbon_tax = Input(
    "carbon_tax", "Carbon tax", PER_TONNE, "Paid on the plant's own emissions.", usual=(0.5, 600)
)

soft_discount_rate = Input(
    "soft_discount_rate",
    "Real discount rate with a soft loan",
    SHARE,
    "Gives the subsidy that the soft loan is worth.",
    default=OPTIONAL,
    valid=_RATE,
    usual=_USUAL_RATE,
    symbol="ts",
)
carbon_price_step = Input(
    "carbon_price_step",
    "Step in the table of carbon prices",
    PER_TONNE,
    "The table runs from 0 in eight such steps.",
    default=5,
    valid=POSITIVE,
)

low_hours = Input(
    "low_site_hours",
    "Hours of the low reference site",
    HOURS,
    "To design a two-step tariff: the poorest site that should be built.",
    default=REQUIRED,
    valid=(1, 8784),
    usual=(400, 8784),
    adds_rows=True,
)
low_pi = Input(
    "low_site_pi",
    "Target PI of the low reference site",
    INDEX,
    "Sets T1.",
    default=REQUIRED,
    valid=ANY,
    usual=_USUAL_PI,
    adds_rows=True,
)
high_hours = Input(
    "high_site_hours",
    "Hours of the high reference site",
    HOURS,
    "The best site to design for.",
    default=REQUIRED,
    valid=(1, 8784),
    usual=(400, 8784),
    adds_rows=True,
)
high_pi = Input(
    "high_site_pi",
    "Target PI of the high reference site",
    INDEX,
    "Sets the lowest T2.",
    default=REQUIRED,
    valid=ANY,
    usual=_USUAL_PI,
    adds_rows=True,
)
DESIGN = [low_hours, low_pi, high_hours, high_pi]

capacity_added = Input(
    "capacity_added",
    "Capacity added",
    KW,
    "By year of a programme. It produces from that year on, for the life.",
    default=BLANK,
    yearly=True,
    may_end_early=True,
    adds_rows=True,
)
avoided_cost = Input(
    "avoided_cost",
    "Avoided cost",
    PER_KWH,
    "What the programme's electricity would otherwise cost.",
    default=REQUIRED,
    usual=_USUAL_PRICE,
)
programme_rate = Input(
    "programme_discount_rate",
    "Discount rate of the programme",
    SHARE,
    "Real; discounts the over-cost to year 0.",
    default=real_discount_rate,
    valid=_RATE,
    usual=_USUAL_RATE,
)
consumption = Input(
    "consumption",
    "Electricity consumption",
    KWH_PER_YEAR,
    "Of all who pay the over-cost.",
    default=OPTIONAL,
    valid=POSITIVE,
    usual=(1e6, 2e13),
)
population = Input(
    "population",
    "Population",
    COUNT,
    "Inhabitants who pay the over-cost.",
    default=OPTIONAL,
    valid=POSITIVE,
    usual=(2000, 2e9),
)

GROUPS: dict[str, list[Input]] = {
    _("Plant"): [
        ecn.investment,
        ecn.full_load_hours,
        ecn.economic_life,
        om_ratio,
        options.fuel_cost,
        options.residual_value,
    ],
    _("Discounting and target"): [real_discount_rate, nominal_discount_rate, inflation, target_pi],
    _("Price"): [tariff, price_drift, step_after, later_tariff],
    _("Yield in other terms"): [options.capacity_factor, irradiation, performance_ratio],
    _("Fuel in other terms"): [
        fuel_price,
        heating_value,
        heat_price,
        efficiency,
        plant_emissions,
        carbon_tax,
    ],
    _("Incentives"): [
        soft_discount_rate,
        options.carbon_factor,
        options.carbon_price,
        carbon_price_step,
    ],
    _("Two-step tariff"): [*DESIGN, order.tariff_table, *order.SHARED_TERMS],
    _("Programme"): [capacity_added, avoided_cost, programme_rate, consumption, population],
    _("Tariff tables"): [declared for table in order.TABLES.values() for declared in table.inputs],
}
