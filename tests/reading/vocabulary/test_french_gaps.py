"""French has a term for each of the two gaps, and still reads the one that saved files have."""

import pytest

from engine_io import read
from support.sheets import save, table


@pytest.mark.parametrize(
    ("label", "unit", "key"),
    [
        ("Déficit de rentabilité", "€/MWh", "financial_gap"),
        ("Déficit de financement", "€/MWh", "financial_gap"),
        ("Déficit de financement", "M€", "funding_gap"),
    ],
)
def test_the_unit_tells_which_gap_is_published(label, unit, key, tmp_path):
    path = save(tmp_path / "in.xlsx", [*table(), [label, unit, 3]])
    assert list(read(path).cases[0].published) == [key]
