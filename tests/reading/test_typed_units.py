"""A case remembers the units in which its values were typed."""

from engine_io import read
from support.sheets import save, table


def test_a_case_has_each_unit_that_is_not_the_models(tmp_path):
    rows = table(
        {
            "Unit size": ("MW", 15),
            "Other revenues": (None, "80 €/MWh"),
            "Feed-in tariff": ("ct/kWh", "solve"),
            "Investment costs": ("M€", 20),
        }
    )
    (case,) = read(save(tmp_path / "in.xlsx", rows)).cases
    assert case.typed_units == {
        "unit_size": ("MW", 1000),
        "market_price": ("€/MWh", 0.001),
        "feed_in_tariff": ("ct/kWh", 0.01),
    }
