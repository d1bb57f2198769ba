"""Files that could be misread without a word. Each is read right, or its cell is named."""

import openpyxl
import pytest

from engine import analyse, evaluate_all
from engine_io import read
from support.cases import DATA, DUTCH_2008
from support.sheets import (
    HEADER,
    Formatted,
    assert_is_dutch_2008,
    command,
    problems_in,
    result_of,
    save,
    table,
)

YEARS = range(1, 21)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "in.xlsx"


def down(*header, value=90):
    return [*header, *([year, value] for year in YEARS)]


def merged(path, sheet, cells):
    book = openpyxl.load_workbook(path)
    book[sheet].merge_cells(cells)
    book.save(path)
    return path


@pytest.mark.parametrize(
    "yearly",
    [
        down(["Year", "Market price €/MWh"]),
        down(["Kalenderjaar", "Marktprijs, in €/MWh"]),
        down([None, "€/MWh"], ["Year", "Market price"]),
        [["Jaar", "Eenheid", *YEARS], ["Marktprijs", "€/MWh", *[90] * 20]],
    ],
)
def test_yearly_tables_in_other_forms(path, yearly):
    result = result_of(save(path, table(), Years=yearly))
    assert result.inputs["market_price"] == [0.09] * 20
    assert any("replace the value in In!C8" in each for each in result.warnings)


@pytest.mark.parametrize(
    ("yearly", "said"),
    [
        (down(["Year", "Electricty price"]), "Years!B1: found the label"),
        (
            [["Year", "Unit", "Market price"], *([year, "€/MWh", 90] for year in YEARS)],
            "Years!B1: found a Unit column",
        ),
        (
            [
                ["Parameter", "Unit", "Case", *YEARS],
                ["Market price", "€/kWh", "High", *[0.09] * 20],
            ],
            "Years!C2: found the case “High”",
        ),
        (
            [["Parameter", "Unit", *YEARS], ["Fixed O&M", None, *[465] * 20]],
            "which may mean €/kW or the k€",
        ),
    ],
)
def test_yearly_tables_that_are_refused(path, yearly, said):
    assert said in problems_in(
        save(path, table({"Maintenance costs fixed": ("k€", 465)}), Years=yearly)
    )


@pytest.mark.parametrize(
    "other",
    [
        down(["Step", "Market price"]),
        down(["Jaar", "Rente"]),
        [["Policy", "Symbol", "Unit", "Value"], ["Fuel costs", "cf", "€/kWh", 0.02]],
        [["Support scheme", "fixed tariff"]],
    ],
)
def test_inputs_outside_a_table_are_named(path, other):
    assert any(
        each.startswith("Other!") and "not read" in each
        for each in assert_is_dutch_2008(save(path, table(), Other=other)).warnings
    )


@pytest.mark.parametrize("head", [None, "Einh."])
def test_units_under_another_head(path, head):
    assert_is_dutch_2008(
        save(
            path,
            [
                ["Parameter", "Value", head],
                *(
                    [label, value, unit]
                    for label, unit, value in table({"Unit size": ("MW", 15)})[1:]
                ),
            ],
        )
    )


def test_labels_under_another_head(path):
    assert_is_dutch_2008(save(path, [["Omschrijving", "Eenheid", "Waarde"], *table()[1:]]))


def test_a_unit_column_for_each_case(path):
    rows = table(
        {"Unit size": ("kW", 15000, "MW", 15), "Investment costs": ("€/kW", 1325, "M€", 19.875)}
    )
    rows[0] = ["Parameter", "Unit", "NL", "Unit", "DE"]
    first, second = evaluate_all(read(save(path, rows)).cases)
    assert second.results == pytest.approx(first.results)


def test_a_unit_in_the_number_format(path):
    assert_is_dutch_2008(
        save(
            path,
            table(
                {
                    "Unit size": (None, Formatted(15, '0" MW"')),
                    "Investment costs": ("€/kW", Formatted(1325, "[$€-413] #,##0")),
                    "Economic life": ("yr", Formatted(20, '"€" 0')),
                }
            ),
        )
    )
    assert "expected one currency" in problems_in(
        save(path, table({"Other costs": ("€/kWh", Formatted(0.0097, "[$£-809]0.0000"))}))
    )


def test_a_value_one_column_off(path):
    assert "In!B18: Fuel costs: found 0.02 in the Unit column" in problems_in(
        save(path, table({"Fuel costs": (0.02, None)}))
    )
    rows = table({"Fuel costs": ("€/kWh", None, 0.02)})
    rows[0].append("Source")
    assert any(each.startswith("In!D18") for each in result_of(save(path, rows)).warnings)


def test_case_names_in_a_merged_cell_and_in_another_letter_case(path):
    rows = table()
    rows[0][2:] = ["Onshore", "Offshore"]
    yearly = [
        ["Parameter", "Unit", "Case", *YEARS],
        ["Market price", None, "offshore", *[0.09] * 20],
        ["Fuel costs", None, None, *[0.02] * 20],
    ]
    more = [
        ["Parameter", "Unit", "ONSHORE", "OFFSHORE"],
        ["Derate of full load hours", "h/yr", None, 100],
    ]
    onshore, offshore = read(
        merged(save(path, rows, Years=yearly, More=more), "Years", "C2:C3")
    ).cases
    assert [
        key in offshore.inputs and key not in onshore.inputs for key in ("fuel_cost", "derate")
    ] == [True, True]


def test_two_calendar_years_that_differ_in_price_alone_are_cases(path):
    rows = table({"Other revenues": ("€/kWh", 0.08, 0.09)})
    rows[0][2:] = [2008, 2009]
    assert [(each.name, each.inputs["market_price"]) for each in read(save(path, rows)).cases] == [
        ("2008", 0.08),
        ("2009", 0.09),
    ]


def test_a_case_whose_only_value_is_bad_is_no_column_of_remarks(path):
    rows = table({"Investment costs": ("€/kW", 1325, "ca. 1500")})
    rows[0].append("B")
    assert "Case “B”: In!D5" in problems_in(save(path, rows))


def test_a_total_that_another_size_inherits_is_pointed_out(path):
    rows = table({"Unit size": ("kW", 15000, 30000), "Investment costs": ("k€", 19875)})
    rows[0].append("B")
    assert any(
        each.startswith("In!D2") and "In!C5" in each
        for each in read(save(path, rows)).cases[1].remarks
    )


def test_own_lines_count_each_time_and_sums_and_counts_do_not(path):
    breakdown = [
        HEADER,
        ["Wind turbine", "€/kW", 500],
        ["Other", "€/kW", 60],
        ["Other", "€/kW", 60],
        ["Zwischensumme", "€/kW", 620],
        ["Number of masts", None, 5],
    ]
    result = result_of(save(path, table({"Investment costs": None}), Parts=breakdown))
    assert result.inputs["investment"] == 620
    assert sum("write “Investment: " in each for each in result.warnings) == 2


def test_ecn_with_a_renamed_column_and_dashes_for_blanks(path):
    book = openpyxl.load_workbook(DATA / "ecn-nl-2008.xlsx")
    book["Summary"]["E4"], book["Input"]["D21"], book["Input"]["D34"] = "Wind 2008", "-", "-"
    book.save(path)
    assert assert_is_dutch_2008(path).name == "Wind 2008"


def test_yearly_hours_say_that_the_derate_comes_off(path):
    yearly = [["Parameter", "Unit", *YEARS], ["Vollasturen", "h/yr", *[2100] * 20]]
    assert any(
        "before derate" in each
        for each in result_of(save(path, table({"derate": ("h/yr", 100)}), Years=yearly)).warnings
    )


def test_a_slip_of_a_thousand_in_a_range(path):
    spread = [
        ["Parameter", "Unit", "Distribution", "Min", "Max"],
        ["Market price", "€/kWh", "uniform", 40, 60],
    ]
    assert any(
        each.startswith("Ranges!C2") and "outside the usual" in each
        for each in analyse(read(save(path, table(), Ranges=spread))).results[0].warnings
    )


def listed(*residual_values):
    return [
        ["Case", *DUTCH_2008, "residual_value"],
        *([f"Site {value}", *DUTCH_2008.values(), value] for value in residual_values),
    ]


def test_a_list_reads_a_column_of_shares_one_way_and_passes_over_its_footer(path):
    ran = command(save(path, [*listed(5, 0.5, 2), ["Source: ECN"]]), "--json")
    assert [each["inputs"]["residual_value"] for each in ran.json["cases"]] == [0.05, 0.005, 0.02]
    assert "In!A5: “Source: ECN”" in ran.err


def test_a_list_refuses_merged_values_and_a_second_list(path):
    ran = command(merged(save(path, listed(5, None), More=listed(2)), "In", "R2:R3"))
    assert ran.status == 2
    assert "In!R2: found cells merged" in ran.err
    assert "More!A1: found a second list" in ran.err
