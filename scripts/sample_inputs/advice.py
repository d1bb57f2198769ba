"""A made-up subsidy advice in two successive years. No figure is from a real one."""

from engine_io.write.template import Filling
from sample_inputs.sources import ILLUSTRATIVE, in_unit, named, sourced

_COLUMNS = {
    "product": "",
    "unit_size": "MW",
    "full_load_hours": "",
    "economic_life": "",
    "investment": "",
    "fixed_om": "",
    "variable_om": "€/MWh",
    "market_price": "€/MWh",
    "base_price": "€/MWh",
    "carbon_factor": "",
    "planned_capacity": "MW",
}
_ = None  # takes the shared value


def _capture(investment, market_price, planned):
    """Each cell has its own unit, as those of the columns are for energy."""
    costs = investment, "120 k€/(t/h)", "70 €/t"
    return "CO2", "50 t/h", 8000, 15, *costs, market_price, "50 €/t", "0.9 t/t", planned


_2026 = {
    "Sun on roofs": (_, 0.5, 850, 25, 640, 14, 2, 55, 37, _, 600),
    "Sun on land": (_, 15, 920, 25, 530, 12, 2, 48, 32, _, 900),
    "Sun on water": (_, 10, 920, 25, 700, 15, 2, 48, 32, _, 100),
    "Wind above 8 m/s": (_, 30, 3700, _, 1650, 22, 11, _, _, _, 120),
    "Wind 7.5 to 8 m/s": (_, 30, 3250, _, 1650, 22, 11, _, _, _, 180),
    "Wind 7 to 7.5 m/s": (_, 30, 2900, _, 1650, 22, 11, _, _, _, 200),
    "Wind below 7 m/s": (_, 30, 2500, _, 1650, 22, 11, _, _, _, 150),
    "Geothermal, greenhouses": ("heat", 15, 6000, 30, 1900, 105, 6, 27, 18, 0.2, 120),
    "Geothermal, district heat": ("heat", 12, 4000, 30, 2300, 115, 6, 30, 20, 0.2, 60),
    "Biomass with heat": (_, 5, 7000, 15, 4200, 160, 5, 72, 48, 0.75, 30),
    "Green gas from manure": ("gas", 2.5, 8000, 15, 2900, 280, 14, 32, 21, 0.34, 60),
    "Green gas from residues": ("gas", 6, 8000, 15, 1350, 110, 6, 32, 21, 0.18, 80),
    "CO2 capture and storage": _capture("3.2 M€/(t/h)", market_price="75 €/t", planned="100 t/h"),
}
_2027 = {
    "Sun on roofs": (_, 0.5, 850, 25, 610, 14, 2, 51, 34, _, 600),
    "Sun on land": (_, 15, 920, 25, 500, 12, 2, 44, 29, _, 800),
    "Wind above 8 m/s": (_, 30, 3750, _, 1720, 23, 11, _, _, _, 120),
    "Wind 7.5 to 8 m/s": (_, 30, 3300, _, 1720, 23, 11, _, _, _, 180),
    "Wind 7 to 7.5 m/s": (_, 30, 2950, _, 1720, 23, 11, _, _, _, 200),
    "Wind below 7 m/s": (_, 30, 2550, _, 1720, 23, 11, _, _, _, 150),
    "Wind with a height limit": (_, 12, 2250, _, 1600, 25, 11, _, _, _, 60),
    "Geothermal, greenhouses": ("heat", 15, 6000, 30, 2000, 108, 6, 26, 17, 0.2, 140),
    "Geothermal, district heat": ("heat", 12, 4000, 30, 2400, 118, 6, 29, 19, 0.2, 60),
    "Biomass with heat": (_, 5, 7000, 15, 4300, 165, 5, 70, 47, 0.75, 30),
    "Green gas from manure": ("gas", 2.5, 8000, 15, 2950, 285, 14, 31, 21, 0.34, 80),
    "Green gas from residues": ("gas", 6, 8000, 15, 1380, 112, 6, 31, 21, 0.18, 80),
    "CO2 capture and storage": _capture("3.4 M€/(t/h)", market_price="80 €/t", planned="120 t/h"),
}


def _advice(year, rows, debt_rate, power_price, wood, residues, ceiling):
    columns = {
        key: ({name: row[at] for name, row in rows.items() if row[at] is not None}, unit)
        for at, (key, unit) in enumerate(_COLUMNS.items())
    }
    return Filling(
        named(f"Subsidy advice {year} (illustrative)")
        | sourced(
            ILLUSTRATIVE,
            economic_life=20,
            carbon_factor=0.3,
            first_year=year + 1,
            inflation=0.02,
            support_scheme="sliding premium",
            tariff_is="cost price",
            budget_basis="commitment",
            support_period=15,
            gap_period=15,
            debt_rate=debt_rate,
            equity_return=0.1,
            equity_share=0.3,
            loan_duration=15,
            loan_type="annuity",
            values_are="first year",
            national_tax=0.258,
            depreciation_period=15,
            tax_losses="used at once",
        )
        | in_unit(
            ILLUSTRATIVE,
            market_price=(power_price, "€/MWh"),
            base_price=(round(power_price * 2 / 3), "€/MWh"),
            budget_ceiling=(ceiling, "M€"),
        ),
        categories=in_unit(
            ILLUSTRATIVE,
            **columns,
            fuel_cost=({"Biomass with heat": wood, "Green gas from residues": residues}, "€/MWh"),
            equity_share=({"Green gas from residues": 0.55}, ""),
            heat_ratio=({"Biomass with heat": 2.2}, ""),
            heat_sale_price=({"Biomass with heat": 30}, "€/MWh"),
        ),
    )


SAMPLES = {
    "advice-2026": _advice(
        2026, _2026, debt_rate=0.05, power_price=52, wood=100, residues=38, ceiling=4000
    ),
    "advice-2027": _advice(
        2027, _2027, debt_rate=0.045, power_price=49, wood=106, residues=40, ceiling=4000
    ),
}
