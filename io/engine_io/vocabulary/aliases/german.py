"""What consultants write in German."""

LABELS = {
    "project_name": "Projekt; Projektname",
    "reference_case": "Referenzfall",
    "unit_size": (
        "Nennleistung; Installierte Leistung; Leistung; Anlagenleistung; Anlagengröße; "
        "Gesamtleistung; Elektrische Leistung; Thermische Leistung; Kapazität; "
        "Abscheidekapazität"
    ),
    "full_load_hours": (
        "Volllaststunden; Vollaststunden; Vollbenutzungsstunden; Jahresvolllaststunden; "
        "Betriebsstunden; Spezifischer Ertrag; P50-Volllaststunden; Volllaststunden P50"
    ),
    "capacity_factor": "Kapazitätsfaktor; Auslastung; P50-Kapazitätsfaktor",
    "annual_production": (
        "Jahresstromerzeugung; Jährliche Stromerzeugung; Jahresenergieproduktion; "
        "Abgeschiedenes CO2"
    ),
    "economic_life": (
        "Nutzungsdauer; Lebensdauer; Betriebsdauer; Wirtschaftliche Nutzungsdauer; "
        "Wirtschaftliche Lebensdauer; Projektlaufzeit; Betrachtungszeitraum"
    ),
    "investment": (
        "Investitionskosten; Investition; Gesamtinvestition; Gesamtinvestitionskosten; "
        "Spezifische Investitionskosten; Spezifische Investition; Investitionssumme; "
        "Investitionsvolumen; Anschaffungskosten"
    ),
    "decommissioning": "Rückbaukosten; Rückbau; Stilllegungskosten",
    "fixed_om": (
        "Fixe Betriebskosten; Feste Betriebskosten; Betriebskosten fix; Fixe Wartungskosten; "
        "Fixkosten"
    ),
    "variable_om": (
        "Variable Betriebskosten; Betriebskosten variabel; Variable Wartungskosten; Variable Kosten"
    ),
    "market_price": (
        "Strompreis; Marktpreis; Börsenstrompreis; Börsenpreis; Marktwert; PPA-Preis; "
        "Großhandelspreis; Stromerlös; Sonstige Erlöse; Wasserstoffpreis; Biomethanpreis"
    ),
    "other_costs": (
        "Sonstige Kosten; Direktvermarktungskosten; Vermarktungskosten; Ausgleichsenergiekosten"
    ),
    "tax_subsidy": "Investitionsfreibetrag",
    "cash_subsidy": "Investitionszuschuss; Investitionsförderung; Investitionskostenzuschuss",
    "feed_in_tariff": (
        "Einspeisevergütung; Einspeisetarif; Anzulegender Wert; Zuschlagswert; Vergütungssatz; "
        "Fördersatz; EEG-Vergütung; Anfangsvergütung"
    ),
    "debt_rate": (
        "Fremdkapitalzins; Fremdkapitalzinssatz; Fremdkapitalzinsen; FK-Zins; FK-Zinssatz; "
        "Zinssatz; Kreditzins; Darlehenszins; Fremdkapitalkosten"
    ),
    "equity_return": (
        "Eigenkapitalrendite; EK-Rendite; Eigenkapitalverzinsung; Eigenkapitalzins; "
        "Eigenkapitalkosten; Renditeerwartung; Zielrendite; Geforderte Eigenkapitalrendite"
    ),
    "discount_rate": (
        "Kalkulationszins; Kalkulationszinssatz; Diskontsatz; Diskontierungssatz; Abzinsungssatz"
    ),
    "equity_share": (
        "Eigenkapitalquote; Eigenkapitalanteil; EK-Quote; EK-Anteil; Anteil Eigenkapital"
    ),
    "debt_share": "Fremdkapitalquote; Fremdkapitalanteil; FK-Quote; FK-Anteil; Anteil Fremdkapital",
    "municipal_tax": "Gewerbesteuer; Gewerbesteuersatz",
    "national_tax": (
        "Steuersatz; Körperschaftsteuer; Körperschaftssteuer; Körperschaftsteuersatz; "
        "Unternehmenssteuersatz; Ertragsteuersatz; KSt"
    ),
    "loan_duration": (
        "Kreditlaufzeit; Darlehenslaufzeit; Tilgungsdauer; Finanzierungsdauer; "
        "Laufzeit des Darlehens; Laufzeit Fremdkapital"
    ),
    "depreciation_period": "Abschreibungsdauer; Abschreibungszeitraum; AfA-Dauer",
    "turbine": "Windenergieanlage",
    "foundations": "Fundament; Fundamente",
    "internal_grid": "Parkverkabelung",
    "grid_connection": "Netzanschluss; Netzanbindung",
    "substations": "Umspannwerk",
    "access_roads": "Zuwegung",
    "construction_interest": "Bauzeitzinsen",
    "degradation": "Jährliche Degradation; Leistungsdegradation",
    "fuel_cost": "Brennstoffkosten",
    "fuel_price": "Brennstoffpreis je Tonne",
    "inflation": "Inflationsrate; Teuerungsrate; Preissteigerungsrate; VPI",
    "om_indexation": "Kostensteigerung; Betriebskostensteigerung; Indexierung der Betriebskosten",
    "price_indexation": "Strompreissteigerung; Indexierung des Strompreises",
    "tariff_indexation": "Indexierung der Vergütung",
    "residual_value": "Restwert",
    "working_capital": "Betriebskapital",
    "carbon_factor": "Vermiedene Emissionen; Emissionsfaktor",
    "carbon_price": "CO2-Preis",
    "support_scheme": "Fördersystem; Fördermodell; Förderart; Fördermechanismus; Vergütungsmodell",
    "support_period": "Förderdauer; Förderzeitraum; Vergütungsdauer; Vergütungszeitraum",
    "max_full_load_hours": "Förderfähige Volllaststunden",
    "reference_price": "Referenzmarktwert; Referenzpreis",
    "site_quality": "Standortgüte; Standortqualität; Gütefaktor",
    "basic_tariff": "Grundvergütung",
    "tariff_bonus": "Systemdienstleistungsbonus; SDL-Bonus",
    "loan_type": "Tilgungsart; Darlehensart",
    "grace_period": "Tilgungsfreie Jahre; Tilgungsfreie Zeit; Tilgungsfreie Anlaufjahre",
    "loan_fee": "Bearbeitungsgebühr; Bearbeitungsentgelt",
    "debt_reserve_months": "Schuldendienstrücklage; Kapitaldienstreserve",
    "target_dscr": "Schuldendienstdeckungsgrad; Kapitaldienstdeckungsgrad; Ziel-DSCR",
    "tax_losses": "Verlustverrechnung",
    "depreciation_method": "Abschreibungsmethode; Abschreibungsart",
    "depreciation_schedule": "Abschreibungsplan",
    "first_year": "Inbetriebnahmejahr; Jahr der Inbetriebnahme; Erstes Betriebsjahr; Startjahr",
    "construction_years": "Bauzeit; Bauphase",
    "construction_schedule": "Bauausgaben; Mittelabfluss",
    "price_year": "Preisbasis; Preisstand; Preisjahr",
    "product": "Produkt",
    "heat_sale_price": "Wärmepreis; Wärmeerlös",
    "replacement": "Ersatzinvestition; Ersatzinvestitionen; Reinvestition",
    "planned_capacity": "Geplante Leistung",
    "budget_ceiling": "Budgetobergrenze; Förderbudget",
    "scenario": "Szenario; Preisszenario",
    "language": "Sprache",
    "real_discount_rate": "Realer Kalkulationszins",
    "nominal_discount_rate": "Nominaler Kalkulationszins",
    "irradiation": "Einstrahlung; Globalstrahlung",
    "efficiency": "Wirkungsgrad; Elektrischer Wirkungsgrad",
    "financial_gap": "Wirtschaftlichkeitslücke; Finanzierungslücke",
    "funding_gap": "Finanzierungslücke",
    "lcoe": "Stromgestehungskosten; Gestehungskosten",
    "lcoe_per_gj": "Gestehungskosten je GJ",
    "lcoe_per_m3": "Gestehungskosten je m³",
    "lcoe_per_kg": "Gestehungskosten je kg",
    "support_per_tonne": "Förderung je Tonne CO2",
    "valuation": "Bewerteter Cashflow; Bewertungsbasis",
    "project_return": (
        "Geforderte Projektrendite; Gewichtete Kapitalkosten; Gewichteter Kapitalkostensatz; "
        "Geforderte Gesamtkapitalrendite"
    ),
    "return_is": "Geforderte Renditen sind",
    "valuation_year": "Bewertungsjahr",
    "terminal_value": "Endwert; Fortführungswert",
    "counterfactual_npv": "Kapitalwert des kontrafaktischen Szenarios",
    "counterfactual": "Kontrafaktisches Szenario",
    "grant_is": "Investitionszuschuss ist; Zuschuss ist",
    "grant_lowers_depreciation": "Zuschuss mindert die Abschreibung",
    "support_received": "Erhaltene Förderung; Erhaltene Beihilfe",
    "budget_basis": "Budget zählt; Budgetbasis",
    "sizing_output": "Von der Bank angesetzte Erzeugung; Verhältnis P90/P50",
    "p90_hours": "P90-Volllaststunden; Volllaststunden P90",
    "p90_factor": "P90-Kapazitätsfaktor",
    "p90_production": "P90-Jahresproduktion",
    "merchant_dscr": "DSCR nach der Förderdauer",
    "second_loan_share": ("Zweites Darlehen; Anteil des zweiten Darlehens; Förderdarlehen"),
    "second_loan_rate": "Zinssatz des zweiten Darlehens; Zins Förderdarlehen",
    "second_loan_duration": "Laufzeit des zweiten Darlehens; Laufzeit Förderdarlehen",
    "second_loan_grace": "Tilgungsfreie Jahre des zweiten Darlehens",
    "currency_loss": "Jährliche Aufwertung der Fremdwährung; Währungsabwertung",
    "replacement_reserve": "Ersatzrücklage; Instandhaltungsrücklage",
    "working_capital_months": "Betriebskapital in Monaten",
    "reserve_interest": "Zinsen auf Rücklagen; Guthabenzins",
    "depreciation_start": "Erstes Abschreibungsjahr",
    "loss_expiry": "Verluste verfallen nach; Dauer des Verlustvortrags",
    "tax_credit_period": "Laufzeit der Steuergutschrift",
    "tax_credit_indexation": "Indexierung der Steuergutschrift",
    "indexed_share": "Indexierter Anteil der Vergütung",
    "live_choices": "Auswahl ist live",
}
BY_UNIT = {
    "p90_production p90_hours p90_factor": "P90-Ertrag; Ertrag P90",
    "fixed_om variable_om om_ratio revenue_cost_share": (
        "Betriebskosten; Jährliche Betriebskosten; Wartungskosten; Betriebs- und Wartungskosten; "
        "Wartung und Instandhaltung; Instandhaltungskosten; Laufende Kosten"
    ),
    "annual_production full_load_hours capacity_factor": (
        "Jahresertrag; Jahresenergieertrag; Energieertrag; Stromertrag; Ertrag; P50-Ertrag; "
        "Ertrag P50; "
        "Stromerzeugung; Stromproduktion; Jahresproduktion"
    ),
    "fuel_price heat_price": "Brennstoffpreis",
    "cash_subsidy feed_in_tariff": "Förderung; Zuschuss",
    "feed_in_tariff": "Vergütung; Marktprämie; Prämie",
    "debt_rate": "Zins; Zinsen",
    "debt_share": "Fremdkapital",
    "equity_share": "Eigenkapital",
    "national_tax": "Steuern",
    "depreciation_period": "Abschreibung; AfA",
    "heating_value product_heating_value": "Heizwert",
}
