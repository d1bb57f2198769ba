"""What consultants write in Dutch."""

LABELS = {
    "project_name": "Projectnaam; Naam project",
    "reference_case": "Referentiecase",
    "unit_size": (
        "Installatiegrootte; Vermogen; Geïnstalleerd vermogen; Opgesteld vermogen; Unit "
        "grootte; Nominaal vermogen; Piekvermogen; Outputvermogen; Elektrisch vermogen; "
        "Thermisch vermogen; Thermisch outputvermogen; Capaciteit; Referentiegrootte; "
        "Afvangcapaciteit"
    ),
    "full_load_hours": (
        "Vollasturen; Bedrijfstijd; Bedrijfstijd / vollasturen; Aantal vollasturen; Draaiuren; "
        "Bedrijfsuren; Vollasturen per jaar; P50-vollasturen; Vollasturen P50"
    ),
    "net_hours": "Netto vollasturen",
    "gross_hours": "Bruto vollasturen",
    "capacity_factor": "Capaciteitsfactor; Productiefactor; P50-capaciteitsfactor",
    "annual_production": (
        "Jaarlijkse productie; Jaarlijkse elektriciteitsproductie; Afgevangen CO2"
    ),
    "economic_life": (
        "Economische levensduur; Levensduur; Technische levensduur; Projectduur; "
        "Exploitatieduur; Exploitatieperiode; Looptijd project"
    ),
    "investment": (
        "Investeringskosten; Totale investeringskosten; Investering; Totale investering; "
        "Investeringsbedrag; Specifieke investeringskosten; Stichtingskosten"
    ),
    "decommissioning": "Ontmantelingskosten; Verwijderingskosten; Ontmanteling; Sloopkosten",
    "fixed_om": (
        "Vaste O&M-kosten; Vaste onderhoudskosten; Onderhoudskosten vast; Vaste O&M; "
        "Vaste operationele kosten; Vaste exploitatiekosten; Vaste kosten"
    ),
    "variable_om": (
        "Variabele O&M-kosten; Variabele onderhoudskosten; Onderhoudskosten variabel; "
        "Variabele O&M; Variabele operationele kosten; Variabele exploitatiekosten; "
        "Variabele kosten"
    ),
    "market_price": (
        "Overige opbrengsten; Overige inkomsten; Marktprijs; Elektriciteitsprijs; Stroomprijs; "
        "Marktprijs stroom; PPA-prijs; Energieprijs; Groothandelsprijs; Langetermijnprijs; "
        "Waterstofprijs; Groengasprijs"
    ),
    "other_costs": "Overige kosten; Onbalanskosten; Profiel- en onbalanskosten",
    "tax_subsidy": "Energie-investeringsaftrek; Investeringsaftrek",
    "cash_subsidy": "Investeringssubsidie",
    "feed_in_tariff": (
        "Terugleververgoeding; Basisbedrag; Subsidietarief; Feed-in tarief; MEP-vergoeding; "
        "Indieningsbedrag; Tenderbedrag; Uitoefenprijs"
    ),
    "tax_credit": "Belastingkorting per kWh",
    "tax_deduction": "Belastingaftrek per kWh",
    "debt_rate": (
        "Rente lening; Rente; Rente vreemd vermogen; Rentepercentage; Rentevoet; "
        "Rente op de lening; Rendement op vreemd vermogen; Kosten vreemd vermogen"
    ),
    "equity_return": (
        "Rendement op eigen vermogen; Rendement eigen vermogen; "
        "Vereist rendement op eigen vermogen; Vereiste return on equity; Vereist rendement; "
        "Rendementseis; Kosten eigen vermogen"
    ),
    "discount_rate": "Discontovoet; Disconteringsvoet",
    "equity_share": "Aandeel eigen vermogen; Eigen vermogen; Percentage eigen vermogen; Aandeel EV",
    "debt_share": (
        "Aandeel vreemd vermogen; Vreemd vermogen; Percentage vreemd vermogen; Aandeel VV"
    ),
    "municipal_tax": "Gemeentelijke belasting; Lokale winstbelasting",
    "national_tax": (
        "Vennootschapsbelasting; Vpb; Tarief vennootschapsbelasting; Vpb-tarief; "
        "Belastingtarief; Winstbelasting"
    ),
    "loan_duration": (
        "Looptijd lening; Termijn lening; Looptijd van de lening; Aflossingstermijn; "
        "Aflossingsperiode; Leningduur"
    ),
    "depreciation_period": (
        "Afschrijvingstermijn; Afschrijvingsperiode; Afschrijftermijn; Afschrijvingsduur"
    ),
    "gap_period": "Tijdshorizon; Tijdshorizon kostenberekening",
    "turbine": "Windturbines",
    "turbine_transport": "Transport windturbine",
    "turbine_installation": "Installatie windturbine",
    "turbine_subtotal": "Subtotaal windturbine",
    "foundations": "Fundering; Funderingen",
    "internal_grid": "Parkbekabeling",
    "grid_connection": "Netaansluiting",
    "grid_reinforcement": "Netverzwaring",
    "substations": "Transformatorstation",
    "grid_subtotal": "Subtotaal elektrische infrastructuur",
    "certification": "Certificering",
    "environmental_surveys": "Milieuonderzoek",
    "access_roads": "Toegangswegen",
    "miscellaneous": "Diversen",
    "construction_interest": "Bouwrente",
    "development_subtotal": "Subtotaal projectontwikkeling",
    "land_restoration": "Terreinherstel",
    "scrap_value": "Schrootwaarde",
    "market_interest_rate": "Marktrente",
    "soft_loan_advantage": "Rentevoordeel groenfinanciering",
    "risk_adder": "Risico-opslag",
    "local_equity": "Lokaal eigendom",
    "derate": "Afslag vollasturen",
    "degradation": "Degradatie; Jaarlijkse degradatie",
    "fuel_cost": "Brandstofkosten",
    "fuel_price": "Brandstofprijs per ton",
    "inflation": "Inflatie; Inflatiepercentage",
    "om_indexation": (
        "Indexatie O&M-kosten; Indexatie onderhoudskosten; Indexatie kosten; Kostenindexatie"
    ),
    "price_indexation": (
        "Indexatie marktprijs; Indexatie elektriciteitsprijs; Indexatie stroomprijs; Prijsindexatie"
    ),
    "tariff_indexation": "Indexatie tarief; Indexatie basisbedrag",
    "residual_value": "Restwaarde",
    "working_capital": "Werkkapitaal",
    "other_income": "Capaciteitsvergoeding",
    "carbon_factor": "Vermeden emissies; Vermeden CO2; Emissiefactor",
    "carbon_price": "CO2-prijs",
    "support_scheme": "Subsidieregeling; Regeling; Subsidievorm; Stimuleringsregeling",
    "support_period": (
        "Subsidieduur; Subsidieperiode; Looptijd subsidie; Beleidsperiode; Subsidielooptijd"
    ),
    "max_full_load_hours": (
        "Maximum aantal vollasturen; Maximaal aantal vollasturen; Subsidiabele vollasturen"
    ),
    "base_price": "Basiselektriciteitsprijs; Basisenergieprijs; Basisprijs; Bodemprijs",
    "reference_price": "Correctiebedrag; Referentieprijs",
    "correction_factor": "Profiel- en onbalansfactor; Windfactor",
    "unsupported_share": "Productie zonder subsidie",
    "tariff_is": "Tarief is",
    "loan_type": "Aflossingsvorm; Type lening; Aflossingswijze",
    "grace_period": "Aflossingsvrije periode; Aflossingsvrije jaren",
    "loan_fee": "Afsluitprovisie; Afsluitkosten",
    "debt_reserve_months": "Schuldendienstreserve",
    "tax_holiday": "Belastingvrije periode",
    "tax_losses": "Verliesverrekening",
    "depreciation_method": "Afschrijvingsmethode",
    "depreciation_schedule": "Afschrijvingsschema",
    "first_year": "Eerste productiejaar; Startjaar; Eerste exploitatiejaar; Jaar van ingebruikname",
    "scenario": "Prijsscenario",
    "construction_years": "Bouwtijd; Bouwperiode",
    "construction_schedule": "Bouwuitgaven; Fasering investering",
    "price_year": "Prijspeil; Prijsjaar",
    "heat_sale_price": "Warmteprijs; Warmtetarief",
    "heat_ratio": "Warmte-krachtverhouding",
    "replacement": (
        "Vervangingsinvestering; Vervangingsinvesteringen; Herinvestering; Groot onderhoud"
    ),
    "planned_capacity": "Gepland vermogen",
    "budget_ceiling": "Budgetplafond; Subsidieplafond",
    "language": "Taal",
    "state_discount_rate": "Maatschappelijke discontovoet",
    "method": "Methode",
    "real_discount_rate": "Reële discontovoet",
    "nominal_discount_rate": "Nominale discontovoet",
    "tariff": "Verkoopprijs",
    "irradiation": "Instraling",
    "efficiency": "Elektrisch rendement",
    "financial_gap": "Onrendabele top",
    "lcoe": "Productiekosten",
    "lcoe_per_gj": "Productiekosten per GJ",
    "lcoe_per_m3": "Productiekosten per m³",
    "lcoe_per_kg": "Productiekosten per kg",
    "production": "Productie",
    "maintenance": "Onderhoud",
    "operating_cost": "Operationele kosten",
    "tax": "Belasting",
    "fcfe": "Kasstroom eigen vermogen",
    "valuation": "Gewaardeerde kasstroom; Waarderingsbasis",
    "project_return": (
        "Vereist projectrendement; Gewogen gemiddelde vermogenskosten; Gewogen gemiddelde "
        "kapitaalkosten; Vermogenskostenvoet"
    ),
    "return_is": "Vereiste rendementen zijn",
    "valuation_year": "Waarderingsjaar",
    "terminal_value": "Eindwaarde",
    "counterfactual_npv": (
        "NCW van het nulscenario; NCW nulscenario; NCW van het contrafeitelijke scenario"
    ),
    "counterfactual": "Nulscenario; Contrafeitelijk scenario",
    "grant_is": "Investeringssubsidie is",
    "grant_lowers_depreciation": "Subsidie verlaagt de afschrijving",
    "support_received": "Ontvangen steun; Ontvangen subsidie",
    "budget_basis": "Budget telt; Budgetgrondslag",
    "sizing_output": "Productie waarmee de bank rekent; Verhouding P90/P50",
    "p90_hours": "P90-vollasturen; Vollasturen P90",
    "p90_factor": "P90-capaciteitsfactor",
    "p90_production": "P90-jaarproductie",
    "merchant_dscr": "DSCR na de subsidieperiode",
    "second_loan_share": "Tweede lening; Aandeel tweede lening",
    "second_loan_rate": "Rente op de tweede lening; Rente tweede lening",
    "second_loan_duration": "Looptijd van de tweede lening; Looptijd tweede lening",
    "second_loan_grace": "Aflossingsvrije periode tweede lening",
    "currency_loss": "Jaarlijkse stijging van de vreemde munt; Valutaverlies",
    "replacement_reserve": "Vervangingsreserve",
    "working_capital_months": "Werkkapitaal in maanden",
    "reserve_interest": "Rente op reserves; Creditrente",
    "depreciation_start": "Eerste afschrijvingsjaar",
    "loss_expiry": "Verliezen vervallen na; Termijn verliesverrekening",
    "tax_credit_period": "Looptijd van de belastingkorting",
    "tax_credit_indexation": "Indexatie van de belastingkorting",
    "indexed_share": "Geïndexeerd deel van het tarief",
    "live_choices": "Keuzes zijn live",
}
BY_UNIT = {
    "p90_production p90_hours p90_factor": "P90-opbrengst; P90-productie",
    "fixed_om variable_om om_ratio revenue_cost_share": (
        "O&M-kosten; Onderhoudskosten; Onderhoud; Exploitatiekosten; Operationele kosten; "
        "Beheer en onderhoud"
    ),
    "annual_production full_load_hours capacity_factor": (
        "Jaarproductie; Productie; Elektriciteitsproductie; Energieopbrengst; Jaaropbrengst; "
        "P50-opbrengst; P50-productie"
    ),
    "fuel_price heat_price": "Brandstofprijs; Biomassaprijs",
    "cash_subsidy feed_in_tariff": "Subsidie; Subsidiebedrag",
    "feed_in_tariff": "Tarief; Premie",
    "national_tax": "Belasting",
    "depreciation_period": "Afschrijving",
    "heating_value product_heating_value": "Stookwaarde; Energie-inhoud",
}
