"""What a case takes from another, without a file."""

import pytest

from engine.cases.methods import INPUTS
from engine_io.read.build import case_of, sharing
from engine_io.read.cases.settle import FileContext
from engine_io.read.log import Log
from engine_io.read.meaning.entries import CaseEntries, Entry
from engine_io.vocabulary.conversions import Conversion


def built(base=None, total=(), **values):
    entries = [
        Entry(INPUTS[key], value, key, unit=Conversion(is_total=key in total))
        for key, value in values.items()
    ]
    return case_of("A", CaseEntries(entries), base.entries if base else {}, FileContext(), Log())


@pytest.mark.parametrize(
    ("first", "own", "inputs"),
    [
        ({"fixed_om": 30.0}, {}, {"fixed_om": 30}),
        ({"fixed_om": 30.0}, {"fixed_om": None}, {}),
        ({"full_load_hours": 2000.0}, {"capacity_factor": 0.3}, {"capacity_factor": 0.3}),
        ({"equity_share": 0.2}, {"debt_share": 0.7}, {"debt_share": 0.7}),
        ({"foundations": 100.0}, {"investment": 900.0}, {"investment": 900}),
        ({"fuel_cost": 0.03}, {"fuel_price": 80.0}, {"fuel_price": 80}),
    ],
)
def test_an_own_value_puts_aside_the_same_in_other_terms(first, own, inputs):
    assert built(built(**first), **own).case.inputs == inputs


def test_only_what_is_the_same_for_both_is_shared():
    first = built(total=["investment"], unit_size=10.0, investment=1e4, debt_rate=0.05, derate=9.0)
    second = built(first, unit_size=20.0, derate=9.0)
    assert (sharing(second, first).shared, second.case.inputs["investment"]) == ({"debt_rate"}, 500)
