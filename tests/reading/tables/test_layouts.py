"""Tables wherever they stand, labels however they are typed, yearly values and several cases."""

import openpyxl
import pytest

from engine import evaluate_all
from engine_io import read
from support.sheets import HEADER, assert_is_dutch_2008, problems_in, result_of, save, table

PRICES = [round(0.05 + 0.002 * year, 3) for year in range(20)]
DUTCH_LABELS = [
    "Installatiegrootte",
    "Vollasturen",
    "Economische levensduur",
    "Investeringskosten",
    "Vaste O&M-kosten",
    "Variabele O&M-kosten",
    "Marktprijs",
    "Overige kosten",
    "EIA",
    "Terugleververgoeding",
    "Rente lening",
    "Rendement op eigen vermogen",
    "Aandeel eigen vermogen",
    "Vennootschapsbelasting",
    "Looptijd lening",
    "Afschrijvingstermijn",
]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "in.xlsx"


def test_a_table_amid_other_things(path):
    rows = [["Our project"], [], [*HEADER, "Notes", "Checked by"]]
    for label, unit, value in reversed(table()[1:]):
        rows += [
            [f"  {label.upper().replace(' ', '  ')}:", unit, value, "see 2008 report", "JB"],
            [],
        ]
    result = assert_is_dutch_2008(
        save(
            path,
            top=7,
            left=4,
            Cover=[["Budget"], ["Travel", 1200]],
            Data=rows,
            Log=[["Date", "Who"], [1, 2]],
        )
    )
    assert (result.name, result.case.sources["investment"]) == ("Our project", "see 2008 report")


def test_dutch_labels_and_heads(path):
    assert_is_dutch_2008(
        save(
            path,
            [
                ["Parameter", "Eenheid", "Waarde"],
                *([label, *row[1:]] for label, row in zip(DUTCH_LABELS, table()[1:], strict=True)),
            ],
        )
    )


def test_tables_side_by_side_below_each_other_and_on_other_sheets(path):
    rows = table()[1:]
    beside = [
        [*left, None, *right]
        for left, right in zip([HEADER, *rows[:4]], [HEADER, *rows[4:8]], strict=True)
    ]
    assert_is_dutch_2008(
        save(
            path,
            [*beside, [], ["More"], HEADER, *rows[8:12]],
            Tax=[["Value", "Unit", "Parameter"], *(row[::-1] for row in rows[12:])],
        )
    )


def test_units_in_the_labels(path):
    assert_is_dutch_2008(
        save(
            path,
            [
                ["Parameter", "Value"],
                *(
                    [f"{label} [{unit}]", value]
                    for label, unit, value in table({"Unit size": ("MW", 15)})[1:]
                ),
            ],
        )
    )


def test_merged_cells(path):
    save(
        path,
        table(
            {
                "Maintenance costs variable": ("€/MWh", 13.363553),
                "Other revenues": (None, 80),
                "Other costs": (None, 9.7),
                "Depreciation period": ("yr", None),
            }
        ),
    )
    book = openpyxl.load_workbook(path)
    for cells in ("B7:B9", "C16:C17"):
        book.active.merge_cells(cells)
    book.save(path)
    assert_is_dutch_2008(path)


def test_an_unknown_row_is_named_with_a_way_to_count_it(path):
    warnings = assert_is_dutch_2008(save(path, table({"Harbour dues": ("€/kW", 12)}))).warnings
    assert any(
        "In!A18:C18: “Harbour dues” is not a known label" in each and "“Cost:”" in each
        for each in warnings
    )


@pytest.mark.parametrize(
    ("label", "meant"),
    [
        ("Decomissioning costs", "Decommissioning costs"),
        ("Suport period", "Support period"),
    ],
)
def test_a_mistyped_input_is_an_error(path, label, meant):
    assert (
        f"In!A18: found the label “{label}”, which looks like a mistyped input; expected “{meant}”"
        in problems_in(save(path, table({label: (None, 12)})))
    )


def test_values_that_are_not_read_are_named(path):
    rows = [["Fuel costs", 0.01], *table({"Other costs": ("€/kWh", 0.0097, 0.02)}), [None, None, 7]]
    warnings = "\n".join(assert_is_dutch_2008(save(path, rows)).warnings)
    assert all(cell in warnings for cell in ("In!A1:", "In!D10:", "In!C19:"))


@pytest.mark.parametrize(
    "yearly",
    [
        [["Parameter", "Unit", *range(1, 21)], ["Market price", "€/kWh", *PRICES]],
        [
            ["Parameter", "Unit", *range(2027, 2047), "Average"],
            ["Market price", "€/MWh", *(1000 * each for each in PRICES), 69],
        ],
        [
            ["Parameter", "Unit", *(f"Jaar {year}" for year in range(21))],
            ["Marktprijs", "€/kWh", None, *PRICES],
        ],
        [["Year", "Market price"], ["Unit", "€/kWh"], *enumerate(PRICES, 1)],
        [["Parameter", "Market price"], [None, "€/kWh"], *enumerate(PRICES, 2027)],
        [
            ["Jaar", "Marktprijs (€/MWh)", "Opmerking"],
            *((year, 1000 * each, "raming") for year, each in enumerate(PRICES, 2027)),
        ],
    ],
)
def test_years_across_or_down(path, yearly):
    assert result_of(save(path, table(), Years=yearly)).inputs["market_price"] == pytest.approx(
        PRICES
    )


def test_the_first_year_of_operation_aligns_calendar_years(path):
    yearly = [
        ["Parameter", "Unit", *range(2024, 2047)],
        ["Market price", "€/kWh", 1, 1, 1, *PRICES],
    ]
    assert (
        result_of(
            save(path, table({"First year of operation": (None, 2027)}), Years=yearly)
        ).inputs["market_price"]
        == PRICES
    )


@pytest.mark.parametrize(
    ("years", "row", "said"),
    [
        (
            range(1, 21),
            ["Market price", None, *PRICES[:6], None, *PRICES[7:]],
            "Years!I2: Market price: found no value for year 7",
        ),
        ([*range(1, 7), *range(8, 22)], ["Market price", None, *PRICES], "no value for year 7"),
        (
            range(1, 21),
            ["Market price", None, *PRICES[:15]],
            "Years!C2:Q2 and In!C4: Market price: the yearly values end early",
        ),
        (
            range(1, 21),
            ["Fixed O&M", None, *[30] * 19, -30],
            "Years!V2: Fixed O&M: found -30 in year 20",
        ),
        (range(1, 21), ["Return on debt", None, *["5%"] * 20], "expected one value"),
        ([1, 1, 2], ["Market price", None, 1, 2, 3], "Years!C1 and Years!D1"),
    ],
)
def test_bad_yearly_tables(path, years, row, said):
    assert said in problems_in(save(path, table(), Years=[["Parameter", "Unit", *years], row]))


@pytest.mark.parametrize("names", [("Reference", "High"), (2007, 2008)])
def test_a_further_case_takes_its_blanks_from_the_first(path, names):
    rows = table(
        {
            "Unit size": ("MW", 15, 30),
            "Investment costs": ("M€", 19.875),
            "Feed-in tariff": ("€/kWh", 0.028, "-"),
            "Debt share": ("%", None, "70%"),
        }
    )
    rows[0][2:] = names
    first, second = evaluate_all(read(save(path, rows)).cases)
    assert (first.name, second.name) == tuple(map(str, names))
    assert [
        second.inputs[key] for key in ("investment", "feed_in_tariff", "equity_share", "fixed_om")
    ] == [662.5, 0, 0.3, 31.39238321]


def test_yearly_values_for_one_case(path):
    rows = table()
    rows[0] += ["B", "C"]
    yearly = [["Parameter", "Unit", "Case", *range(1, 21)], ["Market price", "€/kWh", "B", *PRICES]]
    assert [each.inputs["market_price"] for each in read(save(path, rows, Years=yearly)).cases] == [
        0.08,
        tuple(PRICES),
        0.08,
    ]


def test_a_bad_case_is_reported_by_name(path):
    rows = table({"Economic life": ("yr", 20, 25, -1), "Unit size": ("kW", 15000, "big")})
    rows[0] += ["Coast", "Inland"]
    first, second = problems_in(save(path, rows)).splitlines()
    assert first.startswith("Case “Coast”: In!D2")
    assert second.startswith("Case “Inland”: In!E4")
