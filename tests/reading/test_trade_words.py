"""One wind farm, as consultants in four countries would write it down."""

import pytest

from engine import Case, evaluate
from support.cases import near
from support.sheets import result_of, save

FARM = {
    "unit_size": 50_000,
    "investment": 1600,
    "fixed_om": 45,
    "full_load_hours": 3000,
    "equity_share": 0.3,
    "equity_return": 0.1,
    "debt_rate": 0.0475,
    "loan_duration": 15,
    "national_tax": 0.25,
    "inflation": 0.02,
    "market_price": 0.048,
    "economic_life": 20,
}
SHEETS = {
    "English": """Item;Value;Unit
        Capacity (MW);50;
        CAPEX;80;M€
        OPEX;2.25;M€/yr
        P50 yield;150;GWh/yr
        Gearing;70%;
        Discount rate;10%;
        Cost of debt;4.75%;
        Tenor;15;years
        CIT;25%;
        CPI;2%;p.a.
        PPA price;48;€/MWh
        Lifetime;20;years""",
    "Dutch": """Uitgangspunt;Waarde;Eenheid
        Opgesteld vermogen;50;MW
        Totale investering;80;mln euro
        Exploitatiekosten;2250;k€/jaar
        Jaarproductie;150000;MWh/jaar
        Aandeel vreemd vermogen;70;%
        Rendementseis;10;%
        Rentepercentage;4,75;%
        Aflossingstermijn;15;jaar
        Vpb-tarief;25;%
        Inflatie;2;% per jaar
        Stroomprijs;4,8;ct/kWh
        Projectduur;20;jaar""",
    "German": """Annahme;Wert;Einheit
        Nennleistung;50;MW
        Gesamtinvestition;80;Mio. €
        Betriebskosten;45;€/kW/a
        Volllaststunden;3000;h/a
        FK-Quote;70;%
        Eigenkapitalrendite;10;%
        Fremdkapitalzins;4,75;% p.a.
        Kreditlaufzeit;15;Jahre
        Steuersatz;25;%
        Inflationsrate;2;%
        Strompreis;4,8;ct/kWh
        Nutzungsdauer;20;Jahre""",
    "French": """Hypothèse;Valeur;Unité
        Puissance installée;50;MW
        Coût d’investissement;1 600;k€/MW
        Charges d'exploitation;45;k€/MW/an
        Productible;150;GWh/an
        Taux d'endettement;70;%
        Coût des fonds propres;10;%
        Taux d'intérêt;4,75;%
        Durée du prêt;15;ans
        Taux d'IS;25;%
        Taux d'inflation;2;%/an
        Prix de l'électricité;4,8;c€/kWh
        Durée de vie;20;ans""",
}


@pytest.mark.parametrize("language", SHEETS)
def test_the_same_farm(language, tmp_path):
    rows = [
        [each.strip() or None for each in row.split(";")] for row in SHEETS[language].split("\n")
    ]
    result = result_of(save(tmp_path / "in.xlsx", rows))
    assert result.results == near(evaluate(Case(FARM)).results)
    assert round(result.results["financial_gap"], 4) == 16.8462
    assert [point.kind for point in result.points] == ["price_follows_inflation"]
