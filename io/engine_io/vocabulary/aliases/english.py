"""What consultants write in English."""

LABELS = {
    "project_name": "Project; Case name; Project title",
    "reference_case": "Reference case",
    "unit_size": (
        "Capacity; Installed capacity; Rated power; Rated capacity; Nameplate capacity; Plant "
        "capacity; Plant size; Project size; System size; Installed power; Nominal power; Net "
        "capacity; Total capacity; Peak power; Wind farm capacity; Thermal capacity; Capture "
        "capacity"
    ),
    "full_load_hours": (
        "Full load hours; Operational time; FLH; Equivalent full load hours; Operating hours; "
        "Equivalent hours; Annual full load hours; Specific yield; P50 full load hours; Full "
        "load hours P50"
    ),
    "gross_hours": "Operational time / full load hours, excluding derate; Gross full load hours",
    "net_hours": "Net operational time / full load hours; Net full load hours",
    "capacity_factor": (
        "Capacity utilisation; Capacity utilization; Capacity utilization factor; Net capacity "
        "factor; NCF; Load factor; Net load factor; Plant load factor; PLF; CUF; P50 capacity "
        "factor; Capacity factor P50; P50 net capacity factor; P50 load factor"
    ),
    "annual_production": (
        "Annual production; Annual energy production; Annual generation; Annual output; Net "
        "annual production; CO2 captured; Captured CO2"
    ),
    "economic_life": (
        "Lifetime; Project life; Project lifetime; Economic lifetime; Operating life; "
        "Operating lifetime; Operational life; Operational lifetime; Asset life; Useful life; "
        "Plant life; Plant lifetime; Technical lifetime; Design life; Operating period; "
        "Years of operation"
    ),
    "investment": (
        "Total project investment costs; Investment; CAPEX; Total CAPEX; Specific CAPEX; "
        "Capital expenditure; Capital expenditures; Capital cost; Capital costs; "
        "Investment cost; Total investment; Total investment costs; Total investment cost; "
        "Initial investment; Specific investment; Installed cost; Overnight cost; "
        "Overnight capital cost; Total project cost; Total project costs"
    ),
    "decommissioning": (
        "Net decommissioning costs; Decommissioning; Decommissioning cost; DECEX; ABEX; "
        "Abandonment costs; Dismantling costs"
    ),
    "fixed_om": (
        "Fixed O&M; Fixed O&M costs; Fixed O&M cost; Fixed maintenance costs; Fixed OPEX; "
        "OPEX fixed; O&M fixed; FOM; Fixed operating costs; Fixed operation and maintenance"
    ),
    "variable_om": (
        "Variable O&M; Variable O&M costs; Variable O&M cost; Variable maintenance costs; "
        "Variable OPEX; OPEX variable; O&M variable; VOM; Variable operating costs; "
        "Variable operation and maintenance"
    ),
    "market_price": (
        "Market price; Electricity price; PPA price; Power price; Wholesale price; Wholesale "
        "electricity price; Electricity market price; Capture price; Captured price; Merchant "
        "price; Spot price; Day-ahead price; Energy price; Offtake price; Sales price; Hydrogen"
        " price; Biomethane price; Other revenues"
    ),
    "other_costs": (
        "Imbalance costs; Imbalance cost; Balancing costs; Balancing cost; "
        "Profile and imbalance costs"
    ),
    "tax_subsidy": "EIA; Investment allowance; Investment deduction",
    "cash_subsidy": (
        "Investment subsidy; Investment grant; Capital grant; CAPEX grant; Capital subsidy; "
        "Cash grant; Upfront grant"
    ),
    "feed_in_tariff": (
        "Feed-in premium; Base amount; FiT; FiP; Strike price; CfD strike price; CfD price; "
        "Support tariff; Subsidy tariff; Guaranteed price"
    ),
    "tax_credit": "Production tax credit; PTC",
    "tax_deduction": "Production tax deduction",
    "investment_tax_credit": "ITC",
    "debt_rate": (
        "Interest rate; Loan interest rate; Cost of debt; Debt interest rate; Interest on debt; "
        "Interest rate on debt; Loan rate; Loan interest; Borrowing rate; All-in interest rate; "
        "Pre-tax cost of debt"
    ),
    "equity_return": (
        "Net required return on investment equity; Return on equity; Cost of equity; ROE; "
        "Required return; Required equity return; Target equity IRR; Target IRR; Required IRR; "
        "Target return; Equity hurdle rate; Equity discount rate; Equity return"
    ),
    "discount_rate": "Discount rate",
    "hurdle_rate": "Hurdle rate",
    "equity_share": (
        "Total equity share; Equity share; Equity ratio; Equity fraction; Share of equity; "
        "Equity portion"
    ),
    "debt_share": (
        "Debt share; Gearing; Gearing ratio; Maximum gearing; Max gearing; Leverage; Debt ratio; "
        "Debt fraction; Share of debt; Debt portion; Loan to value; LTV"
    ),
    "municipal_tax": (
        "Corporate tax rate (municipal or state); Municipal tax; Municipal tax rate; "
        "State tax rate; State income tax rate; Local tax rate; Trade tax"
    ),
    "national_tax": (
        "Corporate tax rate (national or federal); Corporate tax rate; Corporate tax; CIT; "
        "CIT rate; Corporate income tax; Corporate income tax rate; Corporation tax; "
        "Corporation tax rate; Tax rate; Income tax rate; Federal tax rate; "
        "Federal income tax rate; Profit tax rate"
    ),
    "net_tax": "Net tax rate",
    "loan_duration": (
        "Loan term; Tenor; Debt tenor; Loan tenor; Debt term; Loan period; Loan life; "
        "Loan maturity; Debt maturity; Repayment period; Term of the loan"
    ),
    "depreciation_period": (
        "Depreciation term; Depreciation life; Depreciation years; Tax depreciation period; "
        "Tax life"
    ),
    "gap_period": "Gap period",
    "grid_connection": "Grid connection; Grid connection costs",
    "degradation": "Degradation; Annual degradation; Degradation rate; Module degradation",
    "fuel_price": "Biomass price; Feedstock price",
    "inflation": (
        "CPI; Inflation rate; CPI inflation; General inflation; Annual inflation; "
        "Consumer price inflation; HICP"
    ),
    "om_indexation": (
        "OPEX indexation; OPEX escalation; OPEX inflation; O&M indexation; O&M escalation; "
        "Cost indexation; Cost escalation; Cost inflation"
    ),
    "price_indexation": (
        "Price indexation; Price escalation; Price escalator; PPA indexation; PPA escalation; "
        "PPA escalator; Power price escalation; Electricity price escalation; "
        "Market price indexation"
    ),
    "tariff_indexation": (
        "Tariff indexation; Tariff escalation; Strike price indexation; CfD indexation"
    ),
    "residual_value": "Salvage value; Terminal value",
    "working_capital": "Net working capital",
    "other_income": (
        "Capacity payment; Capacity payments; Capacity revenue; Capacity market revenue"
    ),
    "carbon_factor": "Emission factor; Grid emission factor; Avoided CO2; CO2 avoided",
    "carbon_price": "CO2 price; Carbon price; ETS price",
    "support_scheme": (
        "Scheme; Subsidy scheme; Support mechanism; Support type; Type of support; "
        "Support instrument"
    ),
    "support_period": (
        "Subsidy period; Subsidy duration; Support duration; Support term; CfD term; "
        "CfD duration; CfD length; CfD tenor; Tariff period; Tariff duration; FiT term"
    ),
    "base_price": "Floor price; Price floor; Base energy price",
    "reference_price": "Market reference price; Correction amount",
    "site_quality": "Site quality",
    "loan_type": (
        "Repayment type; Repayment profile; Repayment method; Loan type; Amortisation type; "
        "Amortization type"
    ),
    "grace_period": "Repayment holiday; Interest-only period",
    "loan_fee": "Arrangement fee; Upfront fee; Financing fee; Loan arrangement fee",
    "debt_reserve_months": "DSRA; Debt service reserve account",
    "target_dscr": (
        "DSCR; Target DSCR; DSCR target; Required DSCR; Sizing DSCR; Debt service cover ratio; "
        "Debt service coverage ratio"
    ),
    "tax_losses": "Loss treatment; Treatment of tax losses",
    "first_year": (
        "COD year; Start year; Commissioning year; Year of commissioning; First operating year; "
        "Start of operation; Start of operations; Commercial operation year; COD"
    ),
    "scenario": "Price scenario; Selected scenario; Active scenario",
    "construction_years": (
        "Construction time; Construction duration; Construction years; Build time"
    ),
    "construction_schedule": (
        "Construction schedule; CAPEX phasing; CAPEX schedule; CAPEX profile; Spending profile"
    ),
    "price_year": "Price base year; Price base; Currency year; Cost year",
    "heat_sale_price": "Heat sale price; Heat sales price; Heat tariff",
    "heat_ratio": "Heat-to-power ratio",
    "revenue_cost_share": "Royalty rate; Revenue share",
    "replacement": (
        "Replacement; Replacements; Replacement costs; Replacement CAPEX; REPEX; Reinvestment; "
        "Inverter replacement; Major overhaul"
    ),
    "unsupported_share": "Share of output at negative prices",
    "planned_capacity": "Planned volume; Expected capacity",
    "budget_ceiling": "Budget cap; Available budget",
    "state_discount_rate": "Social discount rate",
    "target_pi": "Target PI",
    "heating_value": "LHV; Net calorific value",
    "efficiency": "Efficiency; Net efficiency; Conversion efficiency",
    "financial_gap": "Funding gap",
    "lcoe": (
        "Levelized cost; Levelised cost; Levelised electricity generation cost; "
        "Levelized cost of electricity; Levelised cost of electricity; Levelized cost of energy; "
        "Levelised cost of energy"
    ),
    "fcfe": "Cash flow to equity",
    "valuation": "Valuation basis; Cash flow basis; Valuation perspective",
    "project_return": (
        "WACC; Post-tax WACC; After-tax WACC; WACC after tax; Nominal WACC; Weighted average "
        "cost of capital; Project hurdle rate; Project discount rate; Target project IRR; "
        "Required project IRR"
    ),
    "return_is": "Returns are; Return basis",
    "valuation_year": "Discounting year; NPV year; Year of valuation",
    "terminal_value": "Continuing value",
    "counterfactual_npv": (
        "Counterfactual NPV; NPV of counterfactual; NPV of the counterfactual scenario"
    ),
    "counterfactual": "Counterfactual case; Counterfactual scenario",
    "grant_is": "Grant is",
    "grant_lowers_depreciation": "Grant lowers depreciation; Grant reduces depreciation",
    "support_received": (
        "Subsidy received; Aid received; Support paid so far; Subsidy paid so far"
    ),
    "budget_basis": "Budget basis",
    "sizing_output": ("Lender's output; P90/P50; P90/P50 ratio; P90 over P50; P90 as share of P50"),
    "p90_hours": "P90 full load hours; Full load hours P90; P90 hours",
    "p90_factor": (
        "P90 capacity factor; Capacity factor P90; P90 net capacity factor; P90 load factor"
    ),
    "p90_production": "P90 annual production; P90 yearly production",
    "merchant_dscr": ("Merchant DSCR; Merchant target DSCR; DSCR merchant; Merchant cover"),
    "second_loan_share": (
        "Second loan share; Concessional loan; Concessional loan share; Concessional debt share"
    ),
    "second_loan_rate": (
        "Second loan interest rate; Concessional interest rate; Concessional loan interest rate"
    ),
    "second_loan_duration": (
        "Second loan term; Second loan tenor; Concessional loan term; Concessional loan tenor"
    ),
    "second_loan_grace": "Second loan grace period; Concessional loan grace period",
    "currency_loss": "Currency depreciation; FX depreciation; Currency devaluation",
    "replacement_reserve": "Replacement reserve; Maintenance reserve account; MRA; MMRA",
    "working_capital_months": (
        "Working capital in months; Months of working capital; Working capital reserve"
    ),
    "reserve_interest": (
        "Interest on cash; Interest on cash balances; Interest earned on reserves; Deposit rate"
    ),
    "depreciation_start": "Depreciation convention",
    "loss_expiry": ("Loss expiry; Loss carry-forward period; Loss carry-forward limit"),
    "tax_credit_period": ("PTC term; PTC period; PTC duration; Production tax credit term"),
    "tax_credit_indexation": ("PTC escalation; PTC indexation; Production tax credit escalation"),
    "indexed_share": "Indexed share of tariff; Escalable portion",
    "live_choices": "Live choices",
}
BY_UNIT = {
    "p90_production p90_hours p90_factor": (
        "P90; P90 AEP; AEP P90; P90 yield; Yield P90; P90 production; P90 generation; P90 "
        "energy yield; P90 output"
    ),
    "fixed_om variable_om om_ratio revenue_cost_share": (
        "OPEX; Total OPEX; Annual OPEX; O&M; O&M costs; O&M cost; Annual O&M; Operating costs; "
        "Operating cost; Operating expenses; Operating expenditure; Operational costs; "
        "Operation and maintenance; Operations and maintenance; Operation and maintenance costs; "
        "Running costs; Maintenance; Maintenance costs"
    ),
    "annual_production full_load_hours capacity_factor": (
        "AEP P50; Yield P50; P50 output; "
        "AEP; Net AEP; P50 AEP; P50; P50 yield; P50 production; P50 generation; "
        "P50 energy yield; Yield; Net yield; Annual yield; Energy yield; Annual energy yield; "
        "Production; Net production; Energy production; Electricity production; Generation; "
        "Net generation"
    ),
    "fuel_price heat_price": "Fuel price",
    "fuel_cost fuel_price": "Fuel; Fuel cost",
    "cash_subsidy feed_in_tariff": "Subsidy; Grant",
    "feed_in_tariff": "Premium",
    "debt_rate": "Interest",
    "debt_share": "Debt",
    "equity_share": "Equity",
    "national_tax": "Tax; Income tax",
    "depreciation_period": "Depreciation",
    "economic_life": "Life",
    "revenue_cost_share": "Royalty; Royalties",
    "heating_value product_heating_value": "Heating value; Calorific value",
}
