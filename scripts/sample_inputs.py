"""What each sample holds, and where each figure comes from."""

from engine import Uncertain
from engine_io.write.template import Filled, Filling

ILLUSTRATIVE = "Illustrative"
CHABOT = "Chabot and Saulnier, on the French wind tariff of 2001"
SLIDES = "Chabot, Renewable Energy Tariffs Price-Setting (ADEME, 2005)"


def sourced(source, **values):
    return {key: Filled(value, source) for key, value in values.items()}


def named(name):
    return {"project_name": Filled(name, "")}


def assumed(**values):
    return {key: Filled(value, f"Added assumption: {why}") for key, (value, why) in values.items()}


def ecn(year):
    return f"Lensink (ECN), slides: Netherlands {year}"


_ECN_FINANCING = {
    "debt_rate": 0.05,
    "equity_return": 0.15,
    "equity_share": 0.2,
    "national_tax": 0.255,
}
_ECN_CONVENTIONS = assumed(
    loan_type=("annuity", "the slides do not say how the loan is repaid"),
    tax_losses=("used at once", "ECN's formula for the gap needs it"),
    values_are=(
        "first year",
        "the slides print averages, but not the series behind them; we hold them constant",
    ),
    tax_subsidy_use=("reduces debt", "ECN's labels put the benefit in the debt share"),
    lcoe_other_costs=("no", "the slides do not define the levelized cost"),
    lcoe_upfront_support=("no", "the slides do not define the levelized cost"),
)
_PLANT_2008 = sourced(
    ecn(2008),
    unit_size=15000,
    full_load_hours=2200,
    economic_life=20,
    investment=1325,
    fixed_om=31.39238321,
    variable_om=0.013363553,
    other_costs=0.0097,
    loan_duration=15,
    depreciation_period=15,
    **_ECN_FINANCING,
)
_NETHERLANDS_2008 = (
    _PLANT_2008
    | sourced(ecn(2008), market_price=0.08, tax_subsidy=0.2, feed_in_tariff=0.028)
    | assumed(support_period=(15, "the slides give none; 15 years is the term of the SDE"))
    | _ECN_CONVENTIONS
)
_BREAKDOWN_2008 = sourced(
    ecn(2008),
    turbine_subtotal=1045,
    foundations=115,
    internal_grid=35,
    grid_connection=70,
    access_roads=35,
    miscellaneous=10,
    construction_interest=15,
    market_interest_rate=0.06,
    soft_loan_advantage=0.01,
)
_UNDER_A_SCHEME = _PLANT_2008 | sourced(
    ILLUSTRATIVE,
    loan_type="annuity",
    tax_losses="carried forward",
    values_are="first year",
    market_price=0.05,
    price_indexation=0.02,
    carbon_factor=0.5,
)
_SDE = "Dutch SDE regulation for 2010, onshore wind below 6 MW"
_CZECH = "Pumprla, Čulík and Vrtek (2007), section 5"
_NOT_PRINTED = "the paper does not print it"

CASH_FLOW = {
    "netherlands-2007": Filling(
        named("Onshore wind, Netherlands 2007")
        | sourced(
            ecn(2007),
            unit_size=1000,
            full_load_hours=2000,
            economic_life=20,
            investment=1122,
            fixed_om=48.32746853,
            market_price=0.082,
            other_costs=0.0101,
            tax_subsidy=0.37,
            feed_in_tariff=0.066,
            loan_duration=10,
            depreciation_period=10,
            financial_gap=-36,
            lcoe=91,
            **_ECN_FINANCING,
        )
        | assumed(support_period=(10, "the slides give none; we take the 10 years of the loan"))
        | _ECN_CONVENTIONS
    ),
    "netherlands-2008": Filling(
        named("Onshore wind, Netherlands 2008")
        | _NETHERLANDS_2008
        | _BREAKDOWN_2008
        | sourced(ecn(2008), financial_gap=3, lcoe=94)
    ),
    "netherlands-2008-uncertainty": Filling(
        named("Onshore wind, Netherlands 2008, with illustrative ranges") | _NETHERLANDS_2008,
        uncertainty=[
            Uncertain("full_load_hours", "normal", 1950, 2450),
            Uncertain("investment", "triangular", 1200, 1550),
            Uncertain("fixed_om", "uniform", 25, 40),
            Uncertain("market_price", "uniform", 0.06, 0.1),
            Uncertain("debt_rate", "triangular", 0.04, 0.07),
        ],
    ),
    "sde-2010": Filling(
        named("The Dutch 2008 plant under the SDE of 2010")
        | _UNDER_A_SCHEME
        | sourced(
            _SDE,
            support_scheme="sliding premium",
            feed_in_tariff=0.12,
            base_price=0.049,
            max_full_load_hours=1760,
            support_period=15,
        )
    ),
    "eeg-2009": Filling(
        named("The Dutch 2008 plant under Germany's EEG 2009")
        | _UNDER_A_SCHEME
        | sourced(ILLUSTRATIVE, site_quality=0.9)
        | sourced(
            "EEG 2009",
            support_scheme="EEG 2009",
            feed_in_tariff=0.092,
            tariff_bonus=0.005,
            support_period=20,
        )
    ),
    "france-2001": Filling(
        named("Onshore wind under the French tariff of 2001")
        | sourced(
            CHABOT,
            investment=1067,
            fixed_om=42.68,
            support_scheme="France 2001",
            tariff_table="mainland",
            support_period=15,
            economic_life=15,
            residual_value=0.15,
        )
        | sourced(
            ILLUSTRATIVE,
            unit_size=12000,
            full_load_hours=2400,
            market_price=0.04,
            tariff_indexation=0.02,
            om_indexation=0.02,
            price_indexation=0.02,
            values_are="first year",
            debt_rate=0.06,
            equity_return=0.1,
            equity_share=0.3,
            loan_duration=12,
            loan_type="annuity",
            national_tax=0.35,
            depreciation_period=15,
            tax_losses="carried forward",
        )
    ),
    "czech-wind": Filling(
        named("Czech 2 MW wind plant, with assumed financing")
        | sourced(
            _CZECH,
            capacity_factor=0.2,
            economic_life=20,
            market_price=2.46,
            equity_share=1 / 3,
            tax_holiday=6,
            reserve_coefficient=0.22,
            payback_basis="total investment",
        )
        | {
            "unit_size": Filled(2, _CZECH, "MW"),
            "investment": Filled(60, _CZECH, "mil. CZK"),
            "fixed_om": Filled(1.8, _CZECH, "mil. CZK/yr"),
        }
        | assumed(
            debt_rate=(0.06, _NOT_PRINTED),
            equity_return=(0.08, _NOT_PRINTED),
            loan_duration=(12, _NOT_PRINTED),
            grace_period=(2, _NOT_PRINTED),
            loan_type=("linear", _NOT_PRINTED),
            national_tax=(0.24, _NOT_PRINTED),
            depreciation_period=(20, _NOT_PRINTED),
            tax_losses=("lost", _NOT_PRINTED),
        )
    ),
    "solar-pv": Filling(
        named("Solar park with an inverter replacement (illustrative)")
        | sourced(
            ILLUSTRATIVE,
            unit_size=10000,
            full_load_hours=950,
            degradation=0.005,
            economic_life=25,
            investment=620,
            market_price=0.04,
            support_scheme="fixed tariff",
            feed_in_tariff=0.07,
            support_period=20,
            debt_rate=0.04,
            equity_return=0.08,
            equity_share=0.25,
            loan_duration=12,
            loan_type="annuity",
            national_tax=0.25,
            depreciation_period=15,
            tax_losses="carried forward",
            carbon_factor=0.35,
        )
        | {
            "fixed_om": Filled(
                (12,) * 12 + (47,) + (12,) * 12,
                "Illustrative; year 13 includes 35 for new inverters",
            )
        }
    ),
    "biomass": Filling(
        named("Biomass plant (illustrative)")
        | sourced(
            ILLUSTRATIVE,
            unit_size=5000,
            full_load_hours=7500,
            economic_life=15,
            investment=3200,
            fixed_om=150,
            fuel_cost=0.055,
            om_indexation=0.02,
            market_price=0.08,
            price_indexation=0.02,
            values_are="first year",
            other_income=60,
            carbon_factor=0.4,
            carbon_price=30,
            working_capital=100,
            feed_in_tariff=0.02,
            support_period=12,
            gap_period=12,
            debt_rate=0.055,
            equity_return=0.12,
            equity_share=0.35,
            loan_duration=12,
            loan_type="annuity",
            grace_period=1,
            national_tax=0.25,
            depreciation_method="declining balance",
            depreciation_period=12,
            tax_losses="carried forward",
        )
    ),
    "wind-side-by-side": Filling(
        named("Onshore wind in four settings")
        | _NETHERLANDS_2008
        | {
            key: Filled(
                {"Netherlands 2008": _NETHERLANDS_2008[key].value, **others},
                "ECN for the Netherlands; the other cases are illustrative",
            )
            for key, others in {
                "full_load_hours": {"Windy coast": 2900, "Inland": 1800},
                "investment": {"Windy coast": 1450, "Inland": 1250},
                "fixed_om": {"Windy coast": 40},
                "equity_return": {"Cheap capital": 0.08},
                "debt_rate": {"Cheap capital": 0.035},
            }.items()
        },
        cases=("Netherlands 2008", "Windy coast", "Inland", "Cheap capital"),
    ),
}

_FRENCH_PLANT = sourced(
    CHABOT,
    investment=1067,
    economic_life=15,
    om_ratio=0.04,
    residual_value=0.15,
    real_discount_rate=0.065,
    inflation=0.02,
) | sourced(ILLUSTRATIVE, full_load_hours=2400)
_CARBON = "Chabot, on carbon credits and wind projects, section 6"
_PLANTS = ("Wind", "Coal", "Gas", "Biomass")


def _by_plant(*values):
    return Filled(
        {plant: value for plant, value in zip(_PLANTS, values, strict=True) if value is not None},
        ILLUSTRATIVE,
    )


INDEX = {
    "index-france-2001": Filling(
        named("The French wind tariff of 2001")
        | _FRENCH_PLANT
        | sourced(CHABOT, tariff_table="mainland", avoided_cost=0.04, programme_discount_rate=0.05)
        | sourced(ILLUSTRATIVE, population=61_000_000)
        | {
            "consumption": Filled(510, CHABOT, "TWh/yr"),
            "capacity_added": Filled(
                (100, 200, 400, 700, 1000, 1300, 1500, 1800, 2000),
                "Illustrative path to the paper's 9 GW",
                "MW",
            ),
        }
    ),
    "index-tariff-design": Filling(
        named("A two-step tariff for the French reference plant")
        | _FRENCH_PLANT
        | sourced(
            ILLUSTRATIVE,
            low_site_hours=2000,
            low_site_pi=0.2,
            high_site_hours=3400,
            high_site_pi=0.5,
        )
    ),
    "index-carbon-credits": Filling(
        named("Reference wind plant with carbon credits")
        | sourced(
            _CARBON,
            investment=1000,
            full_load_hours=2000,
            economic_life=20,
            om_ratio=0.04,
            tariff=0.075,
            carbon_factor=0.4,
            carbon_price=10,
        )
        | assumed(
            real_discount_rate=(0.06, "the paper does not print it; 6 % gives all its figures")
        )
    ),
    "index-pv-roof": Filling(
        named("PV roof in central France")
        | sourced(
            SLIDES,
            economic_life=20,
            om_ratio=0.015,
            real_discount_rate=0.005,
            irradiation=1400,
            performance_ratio=0.7,
        )
        | sourced(ILLUSTRATIVE, tariff=2, target_pi=0)
        | {
            "investment": Filled(50, SLIDES, "FRF/Wp"),
            "cost_of_energy": Filled(3.45, SLIDES, "FRF/kWh"),
        }
    ),
    "index-plant-comparison": Filling(
        named("Four plants at the same target PI (illustrative)")
        | sourced(ILLUSTRATIVE, economic_life=15, real_discount_rate=0.06, om_ratio=0.04)
        | {
            "investment": _by_plant(1000, 1100, 500, 1900),
            "full_load_hours": _by_plant(2400, 7500, 7000, 6500),
            "fuel_price": _by_plant(None, 60, None, 35),
            "heating_value": _by_plant(None, 7, None, 3.5),
            "heat_price": _by_plant(None, None, 0.013, None),
            "efficiency": _by_plant(None, 0.42, 0.55, 0.3),
        },
        cases=_PLANTS,
    ),
}
CURRENCIES = {"czech-wind": "CZK", "index-pv-roof": "FRF"}
