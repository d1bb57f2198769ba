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


def test_the_size_is_the_number_of_turbines_times_the_rating_of_one(sheet):
    case = case_in(
        sheet(
            size=["Nennleistung je WEA", 4, "MW"],
            count=["Anzahl WEA", 5, "Stk."],
            investment=["Investment costs", 30, "M€"],
        )
    )
    assert (case.inputs["unit_size"], case.inputs["investment"]) == (20_000, 1500)
    assert [reading.taken for reading in case.readings] == [
        "“Anzahl WEA × Nennleistung je WEA” is taken as “Unit size”."
    ]


def test_a_number_of_turbines_leaves_the_size_of_the_farm_alone(sheet):
    more = {"count": ["Number of WTGs", 5, None], "rating": ["WTG rating", 4, "MW"]}
    assert case_in(sheet(**more)).inputs["unit_size"] == 2000


def test_a_yearly_cost_under_the_parts_of_the_investment_is_no_part_of_it(sheet):
    case = case_in(
        sheet(
            investment=["EPC cost", 2, "M€"],
            grid=["Grid connection", 0.2, "M€"],
            lease=["Land lease", 60, "€k p.a."],
        )
    )
    assert [cost.value for cost in case.own_costs] == [1000]
    assert [(line.value, line.basis) for line in case.own_lines] == [(60_000, "year")]


def test_works_add_up_to_the_investment(sheet):
    case = case_in(sheet(investment=["Bouwkosten", 900, "€/kW"], more=["Onvoorzien", 200, "k€"]))
    assert [cost.value for cost in case.own_costs] == [900, 100]


@pytest.mark.parametrize(("typed", "per_kw"), [("4 300 000 €", 2150), ("1 200 €", 1200)])
def test_a_sum_in_a_cell_is_for_the_plant_if_it_is_too_much_for_a_kw(sheet, typed, per_kw):
    case = case_in(sheet(investment=["Coût des travaux", typed, None]))
    assert case.inputs["investment"] == per_kw


@pytest.mark.parametrize("label", ["Kalkulationszinssatz", "Disconteringsvoet (WACC)"])
def test_a_discount_rate_without_financing_is_that_of_the_project(sheet, label):
    case = case_in(sheet(**{"equity": [], "return": [label, "6%", "%"]}))
    assert (case.inputs["project_return"], len(case.readings)) == (0.06, 1)


@pytest.mark.parametrize(
    ("rows", "key", "value"),
    [
        ({"life": ["Concession period", 30, "yr"]}, "economic_life", 30),
        ({"tax": ["Steuerbelastung", "28%", "%"]}, "national_tax", 0.28),
        ({"more": ["Leistungsminderung", "0.5%", "%/a"]}, "degradation", 0.005),
        ({"output": ["Productible P50", 2450, "h éq. pleine puissance"]}, "full_load_hours", 2450),
    ],
)
def test_the_words_and_units_of_the_trade(sheet, rows, key, value):
    assert case_in(sheet(**rows)).inputs[key] == pytest.approx(value)


def test_a_tariff_in_the_words_of_a_price_has_that_as_its_other_reading(sheet):
    case = case_in(sheet(price=["Terugleververgoeding", 0.055, "€/kWh"]))
    assert case.inputs["feed_in_tariff"] == case.readings[0].changes["market_price"] == 0.055
