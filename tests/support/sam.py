"""NREL SAM's Single Owner model, set up to describe the same project as one of our cases."""

from PySAM import Singleowner

_SWITCHED_OFF = {
    "FinancialParameters": [
        "inflation_rate",
        "insurance_rate",
        "property_tax_rate",
        "salvage_percentage",
        "cost_debt_closing",
        "cost_debt_fee",
        "cost_other_financing",
        "construction_financing_cost",
        "months_working_reserve",
        "months_receivables_reserve",
        "reserves_interest",
        "equip1_reserve_cost",
        "equip2_reserve_cost",
        "equip3_reserve_cost",
    ],
    "Depreciation": [
        f"depr_alloc_{kind}_percent"
        for kind in ("macrs_5", "macrs_15", "sl_5", "sl_15", "sl_20", "sl_39")
    ]
    + ["depr_bonus_fed", "depr_bonus_sta"],
}
_CLASSES = {
    "MACRS 5": "depr_alloc_macrs_5_percent",
    "MACRS 15": "depr_alloc_macrs_15_percent",
    **{f"{years} years": f"depr_alloc_sl_{years}_percent" for years in (5, 20)},
}
_FLAT_RATE = {
    "ur_metering_option": 4,
    "ur_ec_tou_mat": [[1, 1, 1e38, 0, 0, 0]],
    "ur_ec_sched_weekday": [[1] * 24] * 12,
    "ur_ec_sched_weekend": [[1] * 24] * 12,
}


def single_owner(inputs, solve_for_price=False):
    """Takes the inputs that SAM models too; it sells at the market price plus the premium."""
    life, size = inputs["economic_life"], inputs["unit_size"]
    model = Singleowner.default("WindPowerSingleOwner")
    for group, names in _SWITCHED_OFF.items():
        getattr(model, group).assign(dict.fromkeys(names, 0))
    production = size * inputs["full_load_hours"]
    model.SystemOutput.assign(
        {
            "gen": [production / 8760] * 8760,
            "system_capacity": size,
            "degradation": [100 * inputs.get("degradation", 0)],
        }
    )
    model.Lifetime.system_use_lifetime_output = 0
    model.FinancialParameters.assign(
        {
            "analysis_period": life,
            "real_discount_rate": 100 * inputs["equity_return"],
            "federal_tax_rate": [100 * inputs["national_tax"]],
            # SAM always deducts the state's tax.
            "state_tax_rate": [100 * inputs.get("municipal_tax", 0)],
            "debt_option": int("target_dscr" in inputs),
            "dscr": inputs.get("target_dscr", 1),
            "dscr_limit_debt_fraction": 1,
            "dscr_maximum_debt_fraction": 100 * (1 - inputs["equity_share"]),
            "dscr_reserve_months": inputs.get("debt_reserve_months", 0),
            "months_working_reserve": inputs.get("working_capital_months", 0),
            "reserves_interest": 100 * inputs.get("reserve_interest", 0),
            "debt_percent": 100 * (1 - inputs["equity_share"]),
            "term_tenor": inputs["loan_duration"],
            "term_int_rate": 100 * inputs["debt_rate"],
            "payment_option": int(inputs.get("loan_type") == "linear"),
            "loan_moratorium": inputs.get("grace_period", 0),
        }
    )
    escalation = 100 * inputs.get("om_indexation", 0)
    model.SystemCosts.assign(
        {
            "total_installed_cost": size * inputs["investment"],
            "om_fixed": [0],
            "om_capacity": [inputs["fixed_om"]],
            "om_capacity_escal": escalation,
            "om_production": [1000 * inputs.get("variable_om", 0)],
            "om_production_escal": escalation,
        }
    )
    period = inputs["depreciation_period"]
    if inputs.get("depreciation_method") == "MACRS 5":
        model.Depreciation.assign(
            {"depr_alloc_macrs_5_percent": 100, "depr_alloc_custom_percent": 0}
        )
    else:
        model.Depreciation.assign(
            {"depr_alloc_custom_percent": 100, "depr_custom_schedule": [100 / period] * period}
        )
    model.Depreciation.assign({"depr_itc_fed_custom": 1, "depr_itc_fed_macrs_5": 1})
    if classes := inputs.get("depreciation_classes"):
        # SAM's own classes all start with a half year, and what it does not allocate is land.
        shares = {_CLASSES[name]: 100 * share for name, share in classes.items() if name != "none"}
        shares[_CLASSES[f"{period} years"]] = 100 * (1 - sum(classes.values()))
        model.Depreciation.assign({"depr_alloc_custom_percent": 0, **shares})
    if every := next(
        (year for year, cost in enumerate(inputs.get("replacement", ()), 1) if cost), 0
    ):
        model.FinancialParameters.assign(
            {
                "equip1_reserve_cost": inputs["replacement"][every - 1] / 1000,
                "equip1_reserve_freq": every,
                "equip_reserve_depr_fed": 2,  # a straight line of 5 years
                "equip_reserve_depr_sta": 2,
            }
        )
    support_period = inputs.get("support_period", life)
    model.TaxCreditIncentives.assign(
        {
            "ptc_fed_amount": [inputs.get("tax_credit", 0)],
            "ptc_fed_term": inputs.get("tax_credit_period", support_period),
            "ptc_fed_escal": 0,
            "itc_fed_percent": [100 * inputs.get("investment_tax_credit", 0)],
        }
    )
    model.PaymentIncentives.assign(
        {
            "pbi_fed_amount": [inputs.get("feed_in_tariff", 0)],
            "pbi_fed_term": support_period,
            "pbi_fed_escal": 0,
            "pbi_fed_tax_fed": 1,
        }
    )
    model.Revenue.assign(
        {
            "ppa_soln_mode": int(not solve_for_price),
            "ppa_price_input": [inputs.get("market_price", 0)],
            "ppa_escalation": 100 * inputs.get("price_indexation", 0),
            "flip_target_percent": 100 * inputs["equity_return"],
            "flip_target_year": life,
        }
    )
    # SAM cannot solve for a price that it would also buy at; the plant buys nothing.
    model.ElectricityRates.assign({"en_electricity_rates": 1, "rate_escalation": [0], **_FLAT_RATE})
    return model
