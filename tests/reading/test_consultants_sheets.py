"""Forms in which consultants write their assumptions, and the inputs that these stand for."""

import pytest

from engine_io import read
from support.sheets import problems_in, save

PLANT = {
    "size": ["Unit size", 2000, "kW"],
    "output": ["Full load hours", 4000, "h"],
    "life": ["Economic life", 15, "yr"],
    "investment": ["Investment costs", 1000, "€/kW"],
    "upkeep": ["Maintenance costs fixed", 20, "€/kW"],
    "price": ["Market price", 50, "€/MWh"],
    "equity": ["Equity share", "100%", "%"],
    "return": ["Required return on equity", "8%", "%"],
    "tax": ["Corporate tax rate", "25%", "%"],
}
BOILER = ["Nennwärmeleistung", 2, "MW"]


@pytest.fixture
def sheet(tmp_path):
    """A row is replaced by its name in `PLANT`, or added under any other."""

    def saved(units_in_labels=False, sheets=None, **changes):
        rows = [row for row in (PLANT | changes).values() if row]
        rows = [["Parameter", "Value", "Unit"], *rows]
        if units_in_labels:
            rows[1:] = [[f"{row[0]} ({row[2]})" if row[2] else row[0], row[1]] for row in rows[1:]]
            rows[0].pop()
        return save(tmp_path / "in.xlsx", rows, **(sheets or {}))

    return saved


def case_in(path):
    return read(path).cases[0]


@pytest.mark.parametrize("label", ["Investitionssumme netto", "Totale investering (excl. btw)"])
def test_a_remark_on_vat_is_no_second_unit(sheet, label):
    assert case_in(sheet(investment=[label, 3e6, "€"])).inputs["investment"] == 1500


def test_a_unit_in_a_label_keeps_its_currency_sign(sheet):
    inputs = case_in(
        sheet(True, investment=["CAPEX", 3e6, "€ HT"], price=["Market price", 60, "€ HT/MWh"])
    ).inputs
    assert (inputs["investment"], inputs["market_price"]) == pytest.approx((1500, 0.06))


@pytest.mark.parametrize("row", [["Site area", 14, "ha"], ["Number of cranes", 2, ""]])
def test_a_number_without_money_beside_the_breakdown_is_no_cost(sheet, row):
    parts = {"grid": ["Grid connection", 100, "€/kW"], "own": ["Crane hire", 30, "€/kW"]}
    case = case_in(sheet(True, investment=None, first=row, **parts))
    assert [(cost.label, cost.value) for cost in case.own_costs] == [("Crane hire", 30)]
    assert any(row[0] in str(said) for said in case.messages if said.is_point)


def test_fixed_costs_may_be_a_share_of_the_investment(sheet):
    inputs = case_in(sheet(upkeep=["Fixed OPEX", 3, "% of CAPEX p.a."])).inputs
    assert (inputs["om_ratio"], inputs.get("fixed_om")) == (0.03, None)


def test_the_head_of_a_price_curve_may_give_its_unit_without_brackets(sheet):
    curve = [["Strompreisprognose"], ["Jahr", "Marktwert Solar in ct/kWh"]]
    curve += [[year, 4.5] for year in range(2030, 2045)]
    case = case_in(sheet(price=None, sheets={"Preise": curve}))
    (prices,) = [values["market_price"] for values in case.scenarios.values()]
    assert prices == pytest.approx([0.045] * 15)


@pytest.mark.parametrize("label", ["Prix de vente de la chaleur", "Wärmeverkaufspreis"])
def test_a_plant_that_is_rated_in_heat_sells_heat(sheet, label):
    case = case_in(
        sheet(
            size=BOILER,
            price=[label, 60, "€/MWh"],
            fuel=["Brennstoffpreis Hackschnitzel", 30, "€/MWh"],
            efficiency=["Rendement chaudière", "85%", "%"],
        )
    )
    meant = {"unit_size": 2000, "market_price": 0.06, "heat_price": 0.03, "efficiency": 0.85}
    assert {key: case.inputs[key] for key in meant} == pytest.approx(meant)
    assert len(case.readings) == 4


def test_beside_electricity_heat_is_not_the_product(sheet):
    rows = {"heat": ["Nennwärmeleistung", 3, "MW"], "price": ["Wärmeverkaufspreis", 60, "€/MWh"]}
    inputs = case_in(sheet(**rows)).inputs
    assert (inputs["unit_size"], inputs.get("market_price")) == (2000, None)


def test_an_efficiency_is_not_guessed_without_a_fuel(sheet):
    assert "efficiency" not in case_in(sheet(more=["System efficiency", "85%", "%"])).inputs


def test_a_unit_of_power_outweighs_a_strange_word(sheet):
    assert case_in(sheet(size=["Doublet capacity", 3, "MW"])).inputs["unit_size"] == 3000


def test_what_an_electrolyser_takes_in_is_not_its_size(sheet):
    assert "Electrolyser capacity" in problems_in(sheet(size=["Electrolyser capacity", 3, "MW"]))


def test_investments_without_a_total_add_up_and_each_is_a_reading(sheet):
    case = case_in(
        sheet(investment=["Investering putten", 2, "M€"], more=["Investering pompen", 1, "M€"])
    )
    assert [cost.value for cost in case.own_costs] == [1000, 500]
    assert len(case.readings) == 2


@pytest.mark.parametrize(
    "other", [["Investering pompen", 1000, "€/kW"], ["Investering vorig jaar", 1, "M€"]]
)
def test_what_may_restate_an_investment_is_not_added_to_it(sheet, other):
    assert "is missing" in problems_in(
        sheet(investment=["Investering putten", 2, "M€"], more=other)
    )


@pytest.mark.parametrize(("planning", "readings"), [(500, 0), (400, 2)])
def test_amounts_that_sum_to_the_investment_are_not_priced_on_top(sheet, planning, readings):
    case = case_in(sheet(one=["Maschinen", 1500, "k€"], two=["Planung", planning, "k€"]))
    assert len(case.readings) == readings


@pytest.mark.parametrize(
    ("label", "key"),
    [
        ("Preissteigerung", "inflation"),
        ("Strompreissteigerung", "price_indexation"),
        ("Moduldegradation p.a.", "degradation"),
    ],
)
def test_a_german_rate_is_that_of_its_subject(sheet, label, key):
    assert case_in(sheet(more=[label, "1%", "%"])).inputs[key] == 0.01
