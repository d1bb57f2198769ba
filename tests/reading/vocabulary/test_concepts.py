"""Labels as consultants write them, and the input that their words and unit fit, if any."""

import pytest

from engine.model.inputs import Input
from engine_io.read.cells import Cell
from engine_io.read.log import Log
from engine_io.read.meaning.recognise import guesses_in, recognise
from engine_io.read.row import Row, Slot

# By key, or "cost" for a running cost, and then by a value with its unit.
MEANT = {
    ("unit_size", 24, "MW"): "Total installed capacity; Solar PV capacity (DC); Project capacity; "
    "Generating capacity; Totaal opgesteld vermogen; Vermogen windpark; "
    "Installierte Gesamtleistung; "
    "Parkleistung; Puissance totale installée; Puissance du parc",
    ("full_load_hours", 950, "kWh/kWp"): "Specifieke opbrengst; Specific production P50; "
    "Spezifischer Jahresertrag; Productible spécifique; First-year yield; Yield year 1",
    ("full_load_hours", 2900, "h"): "Net equivalent operating hours; Vollasturen P50; "
    "Jährliche Vollbenutzungsstunden; Heures de fonctionnement équivalent pleine puissance",
    ("annual_production", 3800, "MWh"): "Jahresstromerzeugung; Net energy yield (P50); "
    "Expected annual generation; Verwachte jaarproductie; Production annuelle nette; "
    "Nettostromertrag",
    (
        "capacity_factor",
        33,
        "%",
    ): "P50 net capacity factor; Average load factor; Facteur de charge moyen",
    ("economic_life", 25, "yr"): "Asset operating life; Analysis period; Levensduur installatie; "
    "Betriebsdauer der Anlage; Projektlaufzeit; Durée d'exploitation du projet; "
    "Durée de vie centrale",
    (
        "investment",
        1450,
        "€/kW",
    ): "Total capital expenditure; All-in capex; Total construction cost; "
    "EPC price; Totale projectkosten; Investitionsvolumen; Gesamtinvestitionskosten; "
    "Coût total d'investissement; Montant de l'investissement; Investitionssumme netto",
    (
        "fixed_om",
        42,
        "€/kW/yr",
    ): "Annual operating expenses; Fixed opex per year; Onderhoud en beheer; "
    "Jaarlijkse exploitatiekosten; Fixe Betriebsausgaben; Charges d'exploitation annuelles; "
    "O&M contract; Vollwartungsvertrag",
    ("market_price", 55, "€/MWh"): "Wholesale power price; Marktwert Wind; Börsenstrompreis; "
    "Prix de vente électricité; Average captured power price; Verwachte stroomprijs; "
    "Verkoopprijs elektriciteit; Prix de marché moyen; Merchant power price; PPA tariff; "
    "Stromerlös",
    (
        "feed_in_tariff",
        70,
        "€/MWh",
    ): "CfD strike; EEG-Vergütung; SDE++ basisbedrag; Tarif d'achat garanti; "
    "Zuschlagspreis; Auction strike price",
    (
        "support_period",
        15,
        "yr",
    ): "Looptijd SDE; Looptijd SDE++; CfD contract length; EEG-Laufzeit; "
    "Durée du contrat d'achat; Dauer der Förderung; Durée du complément de rémunération",
    (
        "debt_rate",
        5,
        "%",
    ): "Senior debt interest rate; Darlehenszins; Bank loan rate; Rente banklening; "
    "Zinssatz Bankdarlehen; "
    "Taux d'intérêt de l'emprunt; Coût de la dette senior; All-in cost of debt; "
    "Interest rate (KfW)",
    ("loan_duration", 15, "yr"): "Senior loan tenor; Looptijd financiering; Tilgungsdauer; "
    "Laufzeit des Bankdarlehens; Maturité de la dette senior; Debt repayment term; Durée du crédit",
    (
        "debt_share",
        70,
        "%",
    ): "Target gearing; Senior debt share; Anteil Bankdarlehen; Part de la dette bancaire; "
    "Debt financing; FK-Anteil; Aandeel banklening; Debt as share of capex",
    (
        "equity_share",
        30,
        "%",
    ): "Sponsor equity; Inbreng eigen vermogen; Apport en fonds propres; Equity contribution",
    (
        "equity_return",
        9,
        "%",
    ): "Rendementseis EV; Renditeerwartung Eigenkapital; TRI cible actionnaires; "
    "Investor hurdle rate; Post-tax equity IRR target; Gewenst rendement aandeelhouders; "
    "EK-Verzinsung",
    ("national_tax", 25, "%"): "Statutory corporate tax; Effective income tax rate; Tarief Vpb; "
    "Unternehmenssteuersatz; Taux d'impôt sur les bénéfices; Taux IS",
    ("depreciation_period", 15, "yr"): "Straight-line depreciation; Fiscale afschrijvingstermijn; "
    "Steuerliche Abschreibungsdauer; Durée d'amortissement fiscal",
    (
        "inflation",
        2,
        "%",
    ): "Long-term CPI; Verwachte inflatie; Allgemeine Teuerung; Hypothèse d'inflation",
    ("om_indexation", 2, "%"): "Annual O&M cost escalation; Jaarlijkse kostenstijging; "
    "Steigerung der Betriebskosten; Indexation des charges d'exploitation",
    (
        "price_indexation",
        2,
        "%",
    ): "Power price growth; Stijging stroomprijs; Évolution du prix de marché",
    ("construction_years", 2, "yr"): "Build time; Errichtungsdauer; Durée des travaux",
    (
        "first_year",
        2028,
        "",
    ): "Start of commercial operation; COD year; Start exploitatie; Betriebsbeginn",
    ("cost", 12, "k€/yr"): "Insurance; Land lease; Asset management fee; Verzekeringen; Grondhuur; "
    "Versicherung; Pacht; Kaufmännische Betriebsführung; Assurances; Loyer foncier; Business rates",
}
NOT_MEANT = {
    (8, "yr"): "Bridge loan duration; Junior loan tenor; Inverter lifetime; Lease term; "
    "Laufzeit Nachrangdarlehen; Levensduur omvormer; Durée du bail; Payback period; "
    "Warranty period; "
    "PPA term; Gearbox life; Maintenance contract term",
    (
        5,
        "%",
    ): "VAT rate; Mezzanine interest rate; Inflation last year; Project IRR; "
    "Equity IRR (calculated); "
    "Availability; Default interest; Real return on equity; Property tax rate; "
    "Zinsen Bauphase; Debt margin; Exchange rate; Risk-free rate; Equity risk premium; "
    "Taux de TVA; "
    "Default interest rate; Energy tax rate; Tax credit rate; Debt service",
    (
        3800,
        "MWh",
    ): "P75 yield; Gross production; Eigenverbrauch; Battery capacity; Production 2023 actual",
    (
        4,
        "MW",
    ): "Turbine rating; Grid capacity; Leistung je Anlage; Puissance unitaire; "
    "Vermogen per turbine",
    (
        55,
        "€/MWh",
    ): "Gas price; Retail electricity price; Strombezugspreis; Community fund; Price cap; "
    "Network tariff; Power price last year; Guarantee of origin price; Netzentgelt",
    (
        50,
        "k€",
    ): "Construction insurance; Insurance; Development costs; Loan amount; Equity; Grid capex",
    (
        12,
        "k€/yr",
    ): "Interest; Depreciation; Lease income; Insurance, of which liability; Total revenue",
}


def taken_as(label, value, unit):
    def cell(column, content):
        return Cell("In", 2, column, content)

    slot = Slot("In!B2", cell(2, float(value)))
    row = Row(cell(1, label), unit=cell(3, unit) if unit else None, values={"": slot})
    matched = recognise([row], Log(), guesses=guesses_in([row], Log()))
    key = matched[0].quantity.key if matched and isinstance(matched[0].quantity, Input) else None
    return "cost" if key and key.startswith("own line") else key


@pytest.mark.parametrize(("meant", "labels"), MEANT.items())
def test_a_label_fits_its_input(meant, labels):
    key, value, unit = meant
    found = {label: taken_as(label, value, unit) for label in labels.split("; ")}
    assert {label: other for label, other in found.items() if other != key} == {}


@pytest.mark.parametrize(("given", "labels"), NOT_MEANT.items())
def test_a_label_about_something_else_fits_none(given, labels):
    found = {label: taken_as(label, *given) for label in labels.split("; ")}
    assert {label: key for label, key in found.items() if key} == {}
