"""Cases of State aid, and cases as lenders and tax offices see them."""

from engine_io.write.template import Filled, Filling
from sample_inputs.sources import ILLUSTRATIVE, assumed, in_unit, named, sourced

_TAIWAN = "Taiwan's feed-in tariff for offshore wind, 2023; second-hand"
_SAM = "NREL, PySAM 7.1.1: the default Single Owner wind farm"
_NEW, _OLD = "Electrolyser", "Gas reformer"


def _each(new, old):
    return {_NEW: new, _OLD: old}


SAMPLES = {
    "electrolyser-grant": Filling(
        named("A grant for an electrolyser that replaces a gas reformer (illustrative)")
        | sourced(
            ILLUSTRATIVE,
            product="hydrogen",
            full_load_hours=4000,
            economic_life=15,
            investment=_each(2200, 0),
            fixed_om=_each(45, 30),
            cash_subsidy="solve",
            inflation=0.02,
            first_year=2029,
            construction_years=3,
            construction_schedule=(0.2, 0.4, 0.4),
            national_tax=0.25,
            depreciation_period=10,
            tax_losses="carried forward",
            project_return=0.08,
            valuation_year=2026,
            terminal_value=_each(150, 0),
            counterfactual=_OLD,
        )
        | in_unit(
            ILLUSTRATIVE,
            unit_size=(100, "MW"),
            market_price=(110, "€/MWh"),
            fuel_cost=(_each(70, 100), "€/MWh"),
        ),
        cases=(_NEW, _OLD),
    ),
    "wind-five-years-on": Filling(
        named("A wind farm after five years of support (illustrative)")
        | sourced(
            ILLUSTRATIVE,
            full_load_hours=3200,
            economic_life=20,
            investment=1500,
            fixed_om=40,
            inflation=0.02,
            support_scheme="premium",
            support_period=15,
            debt_rate=0.05,
            equity_return=0.1,
            equity_share=0.25,
            loan_duration=15,
            national_tax=0.258,
            depreciation_period=15,
            first_year=2021,
            valuation_year=2025,
        )
        | in_unit(
            ILLUSTRATIVE,
            unit_size=(30, "MW"),
            feed_in_tariff=(12, "€/MWh"),
            market_price=((90, 200, 100, 80, 85, *[70] * 15), "€/MWh"),
            support_received=((1500, 0, 400, 1100, 1200), "k€"),
        )
    ),
    "taiwan-offshore-2023": Filling(
        named("Taiwan's feed-in tariff for offshore wind, 2023")
        | sourced(
            _TAIWAN,
            full_load_hours=3750,
            economic_life=20,
            investment=148_600,
            om_ratio=0.0287,
            project_return=0.057,
        )
        | in_unit(_TAIWAN, break_even_tariff=(4.5085, "TWD/kWh"))
        | assumed(
            unit_size=(1000, "the tariff is worked out per kW"),
            national_tax=(0, "the official formula has no tax"),
            support_scheme=("fixed tariff", "the tariff is all that the plant earns"),
            feed_in_tariff=("solve", "the tariff is what is asked"),
        ),
        currency="TWD",
    ),
    "solar-two-loans": Filling(
        named("A solar tariff in shillings, with a loan in dollars (illustrative)")
        | sourced(
            ILLUSTRATIVE,
            full_load_hours=2100,
            degradation=0.005,
            economic_life=25,
            investment=130_000,
            fixed_om=2000,
            inflation=0.06,
            support_scheme="fixed tariff",
            feed_in_tariff="solve",
            tariff_indexation=0.06,
            indexed_share=0.15,
            construction_years=2,
            debt_rate=0.13,
            equity_return=0.18,
            equity_share=0.3,
            loan_duration=10,
            second_loan_share=0.4,
            second_loan_rate=0.035,
            second_loan_duration=18,
            second_loan_grace=3,
            currency_loss=0.04,
            national_tax=0.3,
            depreciation_period=4,
            tax_losses="carried forward",
            loss_expiry=4,
        )
        | in_unit(ILLUSTRATIVE, unit_size=(20, "MW")),
        depreciation=sourced(ILLUSTRATIVE, **{"land, none": 0.05, "buildings, 25 years": 0.15}),
        currency="KES",
    ),
    "sam-wind": Filling(
        named("The default wind farm of NREL's System Advisor Model")
        | sourced(
            _SAM,
            economic_life=25,
            investment=1629.06925,
            fixed_om=40,
            inflation=0.025,
            price_indexation=0.01,
            equity_return=0.064,
            return_is="real",
            target_dscr=1.4,
            dscr_basis="before tax",
            debt_rate=0.07,
            loan_duration=18,
            loan_fee=0.0275,
            debt_reserve_months=6,
            working_capital_months=6,
            reserve_interest=0.0175,
            national_tax=0.21,
            municipal_tax=0.07,
            municipal_tax_deductible="yes",
            depreciation_method="MACRS 5",
            depreciation_start="half year",
            tax_credit_period=10,
            tax_credit_indexation=0.025,
        )
        | in_unit(
            _SAM,
            unit_size=(200, "MW"),
            market_price=(30, "$/MWh"),
            tax_credit=(30, "$/MWh"),
            equity_npv=(-5.755, "M$"),
        )
        | assumed(
            capacity_factor=(0.4, "SAM was run at this flat output"),
            equity_share=(0, "the cover alone sizes the loan, as in SAM"),
        ),
        depreciation={
            rule: Filled(share, _SAM)
            for rule, share in (
                ("MACRS 15", 0.015),
                ("15 years", 0.025),
                ("20 years", 0.03),
                ("none", 0.03),
            )
        },
        currency="$",
    ),
}
