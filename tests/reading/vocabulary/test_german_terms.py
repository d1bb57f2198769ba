"""German words that have more than one meaning in the trade."""

import pytest

from engine_io.vocabulary import labels
from engine_io.vocabulary.conversions import fits


@pytest.mark.parametrize(("unit", "key"), [("€/MWh", "financial_gap"), ("Mio. €", "funding_gap")])
def test_the_unit_tells_which_gap_is_meant(unit, key):
    meanings = labels.meaning("Finanzierungslücke").quantities
    assert [gap.key for gap in meanings if fits(unit, gap)] == [key]
