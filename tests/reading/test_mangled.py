"""However an input is mangled, the command gives a result, or status 2 and no file."""

import datetime
import random

import pytest

from support.cases import DATA, ROOT
from support.recalculation import cells_of
from support.sheets import command, save

pytestmark = pytest.mark.slow

JUNK = [
    None,
    0,
    -1,
    1,
    0.5,
    1e-300,
    1e14,
    1e308,
    10**20,
    "",
    " ",
    "-",
    "x",
    "1.325",
    "1e999",
    "nan",
    "inf",
    "=1+1",
    "#N/A",
    "50%",
    "€",
    "MW",
    "M€",
    True,
    datetime.date(2020, 1, 1),
    "Parameter",
    "Unit",
    "Value",
    "Year",
    "Case",
    "Distribution",
    "Value used",
    "Investment: x",
    "Market price",
    "Net tax rate",
    "Netto vollasturen",
    "Production",
    "France 2001",
    "index",
    "lost",
    2025,
    100,
]
SOURCES = [
    DATA / "ecn-nl-2008.xlsx",
    *(
        ROOT / "samples" / f"{name}.xlsx"
        for name in (
            "solar-pv",
            "czech-wind",
            "wind-side-by-side",
            "netherlands-2008-uncertainty",
            "index-france-2001",
            "index-plant-comparison",
        )
    ),
]


def assert_ends_well(path):
    target = path.with_name("out.xlsx")
    ran = command(path, "-o", target, "--json")
    assert (ran.status, target.exists()) in ((0, True), (2, False))
    assert ran.json["cases"] if ran.status == 0 else ran.err.startswith("Error: ")


@pytest.mark.parametrize("seed", range(140))
def test_mangled_cells(seed, tmp_path):
    rng = random.Random(seed)
    cells = cells_of(SOURCES[seed % len(SOURCES)], True)
    numbers = [place for place, value in cells.items() if not isinstance(value, str)]
    for _ in range(rng.randint(1, 4)):
        sheet, row, column = rng.choice(numbers if rng.random() < 0.6 else list(cells))
        place = (sheet, row + rng.choice([0, 0, 0, 1]), column + rng.choice([0, 0, 0, 1]))
        cells[place] = rng.choice(JUNK) if rng.random() < 0.7 else rng.choice(list(cells.values()))
    sheets = {}
    for (sheet, row, column), value in cells.items():
        rows = sheets.setdefault(sheet, [])
        rows += [[] for _ in range(row - len(rows))]
        rows[row - 1] += [None] * (column - len(rows[row - 1]))
        rows[row - 1][column - 1] = value
    assert_ends_well(save(tmp_path / "in.xlsx", **sheets))


@pytest.mark.parametrize("seed", range(80))
def test_mangled_bytes(seed, tmp_path):
    rng = random.Random(seed)
    content = bytearray(
        (
            DATA / ("ecn-nl-2008.xlsx" if seed % 4 == 0 else "ecn-nl-2008-dutch-excel.csv")
        ).read_bytes()
    )
    for _ in range(rng.randint(1, 6)):
        start = rng.randrange(len(content))
        content[start : start + rng.choice([0, 1, 1, 40])] = rng.choice(
            [b"", b";", b'"', b"\n", b"\0", b",", rng.randbytes(3)]
        )
    (tmp_path / "in").write_bytes(content)
    assert_ends_well(tmp_path / "in")
