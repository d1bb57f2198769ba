"""A reading that the file's own words put in doubt is a point for attention; a clear one is not."""

import pytest

from engine_io import read
from support.points import inputs_in, points_in
from support.sheets import problems_in, result_of, save, table

YEARS = range(2030, 2050)
INFLATED = {"First year of operation": (None, 2030), "Inflation": ("%", "2%")}
DATED = INFLATED | {"Price year": (None, 2026)}
NO_PRICE = {"Other revenues": None}


@pytest.fixture
def file(tmp_path):
    return lambda changes=None, **sheets: save(tmp_path / "in.xlsx", table(changes), **sheets)


def by_year(*labels, unit="€/MWh", heads=YEARS):
    return [["Parameter", "Unit", *heads], *([each, unit, *[60] * len(heads)] for each in labels)]


def cells_of_points(path):
    return [point.cells for point in points_in(path)]


@pytest.mark.parametrize(
    ("title", "names", "changes", "is_raised"),
    [
        ("Costs", ["Insurance", "Service"], {}, True),
        ("Kosten", ["Wartung", "Pacht", "Summe"], {}, True),
        ("Budget 2026", ["Insurance", "Service"], {}, True),
        ("Costs", ["Low", "High"], {}, False),
        ("Costs", ["KEV 2024", "KEV 2025"], {}, False),
        ("Cost scenarios", ["Own crew", "Full service"], {}, False),
        ("Costs", ["Own crew", "Full service"], {"Scenario": (None, "Own crew")}, False),
    ],
)
def test_parts_of_a_cost_do_not_pass_for_scenarios(file, title, names, changes, is_raised):
    rows = by_year(*(f"OPEX: {each}" for each in names), unit="€/kW")
    path = file(changes | {"Maintenance costs fixed": None}, Y=[[title], *rows])
    assert cells_of_points(path) == [(f"Y!A3:A{2 + len(names)}",)] * is_raised


def test_a_price_that_every_scenario_replaces_is_named(file):
    scenarios = by_year("Market price: Low", "Market price: High")
    assert cells_of_points(file(Y=scenarios)) == [("In!C8",)]
    assert cells_of_points(file(Y=by_year("Market price: Low", "Other costs: High"))) == []


def categories(*rows):
    return [
        ["Category", "Planned capacity (MW)"],
        ["Sun", 50],
        ["Coast", 100],
        ["Dike", 200],
        *rows,
    ]


@pytest.mark.parametrize(
    "row", [["Total", 1], ["Total général", 350], ["Wind total", 300], ["Alle categorieën", 350]]
)
def test_a_row_of_totals_is_no_category(file, row):
    path = file(List=categories(row))
    assert [each.name for each in read(path).cases] == ["Sun", "Coast", "Dike"]
    assert cells_of_points(path) == [("List!A5:B5",)]


@pytest.mark.parametrize(
    "row", [["Total Energies", 200], ["Somme", 80], ["Average wind site", 150], ["Inland", 300]]
)
def test_a_category_that_only_sounds_or_adds_up_like_one_stays(file, row):
    path = file(List=categories(row))
    assert (read(path).cases[-1].name, points_in(path)) == (row[0], [])


def test_a_point_about_the_file_is_every_cases(file):
    cases = read(file({"Hub height": ("m", 90)}, List=categories())).cases
    assert [[point.cells for point in each.remarks] for each in cases] == [[("In!A18:C18",)]] * 3


def test_a_shared_price_is_not_displaced_by_the_scenarios_of_one_category(file):
    rows = by_year("Market price: Low", "Market price: High")
    rows = [[*row, case] for row, case in zip(rows, ("Case", "Coast", "Coast"), strict=True)]
    assert points_in(file(List=categories(), Y=rows)) == []


@pytest.mark.parametrize("name", ["KEV 2025", "WEO2024"])
def test_a_scenario_may_be_named_after_an_outlook(file, name):
    path = file(NO_PRICE, Y=by_year(f"Market price: {name}", "Market price: High"))
    assert list(read(path).cases[0].scenarios) == [name, "High"]


def test_a_tariff_without_indexation_is_nominal(file):
    tariff = {"Feed-in tariff": ("€/MWh nominal", 28)}
    assert points_in(file(DATED | tariff)) == []
    assert "a nominal value" in problems_in(
        file(DATED | tariff | {"tariff_indexation": ("%", "2%")})
    )


def test_a_column_of_totals_is_named(tmp_path):
    rows = table({"Planned capacity": ("MW", 100, 200, 300)})
    rows[0][2:] = "Coast", "Inland", "Totaal"
    assert cells_of_points(save(tmp_path / "in.xlsx", rows)) == [("In!E1",)]


@pytest.mark.parametrize("label", ["Basisbedrag", "Base amount", "EEG-Vergütung"])
def test_an_all_in_amount_without_a_scheme(file, label):
    points = result_of(file({"Feed-in tariff": None, label: ("€/MWh", 70)})).attention
    assert sum("on top of the market price" in point for point in points) == 1


def test_the_first_year_is_the_first_with_production(file):
    rows = by_year("Market price", heads=range(2028, 2050))
    rows.append(["Yearly production", "GWh", 0, 0, *[33] * 20])
    inputs = inputs_in(file(NO_PRICE | {"Operational time / full load hours": None}, Y=rows))
    assert (inputs["first_year"], inputs["annual_production"]) == (2030, (33e6,) * 20)


def test_first_years_without_hours_are_a_point(file):
    rows = [*by_year("Market price"), ["Full load hours", "h/yr", 0, *[2200] * 19]]
    (point,) = points_in(file(NO_PRICE | {"Operational time / full load hours": None}, Y=rows))
    assert "2030 is taken as year 1" in point


@pytest.mark.parametrize(
    ("title", "changes", "is_raised"),
    [
        ("Forecast (nominal)", DATED, True),
        ("Forecast, real 2020", DATED, True),
        ("Raming, prijspeil 2025", INFLATED, True),
        ("Forecast in real terms", INFLATED, True),
        ("Forecast (nominal)", INFLATED, False),
        ("Forecast in 2026 prices", DATED, False),
        ("From a real project, 2024", INFLATED, False),
        ("Figures in 2022 prices, indexed to 2026", DATED, False),
        ("At nominal output", DATED, False),
        ("Forecast in real terms", {}, False),
    ],
)
def test_a_title_in_other_money(file, title, changes, is_raised):
    path = file(NO_PRICE | changes, Y=[[title], *by_year("Market price")])
    assert cells_of_points(path) == [("Y!C3:V3",)] * is_raised


def test_a_note_in_other_money(file):
    head, row = by_year("Market price")
    path = file(NO_PRICE | DATED, Y=[[*head, "Notes"], [*row, "Money of the day"]])
    assert cells_of_points(path) == [("Y!C2:V2",)]


@pytest.mark.parametrize(
    ("product", "label", "is_raised"),
    [
        ("hydrogen", "Electricity price", True),
        ("heat", "Strompreis", True),
        ("heat", "Market price", False),
        ("electricity", "Electricity price", False),
    ],
)
def test_a_price_of_electricity_for_another_product(file, product, label, is_raised):
    path = file(NO_PRICE | {label: ("€/MWh", 60), "Product": (None, product)})
    assert cells_of_points(path) == [("In!C17",)] * is_raised


@pytest.mark.parametrize(
    ("size", "cost", "is_raised"),
    [("MWe", "€/kWth", True), ("MW AC", "€/kWp", True), ("MWp", "€/kWc", False)],
)
def test_two_kinds_of_power(file, size, cost, is_raised):
    path = file({"Unit size": (size, 15), "Investment costs": (cost, 1325)})
    assert cells_of_points(path) == [("In!C5", "In!C2")] * is_raised


def test_a_factor_that_is_read_as_a_percentage(file):
    assert cells_of_points(file({"Inflation": ("factor", 1.02)})) == [("In!C18",)]


@pytest.mark.parametrize("head", ["Op. year {}", "Contract year {}", "FY{}", "BJ {}"])
def test_years_of_operation(file, head):
    heads = [head.format(year) for year in range(1, 21)]
    assert inputs_in(file(NO_PRICE, Y=by_year("PPA price", heads=heads)))["market_price"] == (
        (0.06,) * 20
    )


@pytest.mark.parametrize("head", ["COD+{}", "2.0{:02}", "Q{}"])
def test_any_long_run_of_numbered_heads_over_a_yearly_input(file, head):
    heads = [head.format(year) for year in range(1, 21)]
    assert cells_of_points(file(NO_PRICE, Y=by_year("PPA price", heads=heads))) == [("Y!C1:V1",)]


def test_years_of_operation_under_calendar_years(file):
    head, row = by_year("Market price")
    path = file(NO_PRICE, Y=[head, ["Operating year", None, *range(1, 21)], row])
    assert (inputs_in(path)["first_year"], points_in(path)) == (2030, [])


@pytest.mark.parametrize(
    ("label", "unit", "typed", "key", "value"),
    [
        ("Maintenance costs fixed", "€/kW/month", 4, "fixed_om", 48),
        ("Maintenance costs fixed", "MM€/yr", 0.6, "fixed_om", 40),
        ("Maintenance costs fixed", "k€ HT/an", 600, "fixed_om", 40),
        ("Investment costs", "€/kW netto", 1600, "investment", 1600),
        ("Required return on equity", "% nominal", "12%", "equity_return", 0.12),
        ("Degradation", "‰", 5, "degradation", 0.005),
    ],
)
def test_everyday_units(file, label, unit, typed, key, value):
    assert inputs_in(file({label: (unit, typed)}))[key] == pytest.approx(value)


@pytest.mark.parametrize(
    ("changes", "cell"),
    [
        ({"Return on debt": ("% real", "3%")}, "In!B12"),
        ({"Investment costs": ("€/kW/month", 8)}, "In!B5"),
        ({"Investment costs": ("€/kW", "1\n325")}, "In!C5"),
    ],
)
def test_what_would_be_misread_is_refused(file, changes, cell):
    assert cell in problems_in(file(changes))


def test_a_known_word_with_a_strange_unit_blames_the_unit(file):
    (point,) = points_in(file({"OPEX": ("€/turbine", 90_000)}))
    assert "the unit “€/turbine” fits no input" in point


def test_an_unknown_row_that_is_added_to_the_investment_is_a_point(file):
    parts = {"Investment costs": None, "Wind turbine": ("€/kW", 900), "Harbour": ("€/kW", 50)}
    (point,) = points_in(file(parts))
    assert "“Harbour” is taken as your own line" in point
