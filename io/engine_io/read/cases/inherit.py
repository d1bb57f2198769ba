"""What a case takes from the first, or from the shared inputs beside a list."""

from collections.abc import Iterable, Set

from engine import Case
from engine.cashflow.own_lines import INDEXATION
from engine.messages import warning
from engine.model.inputs import squeeze
from engine.wording import _
from engine_io.read.cases.merge import EntriesByKey, subtotals_above
from engine_io.read.meaning.entries import Entry
from engine_io.read.meaning.own_lines import OwnTerm, YearlyLine

# Each group says one thing in several terms, so a case's own term puts the others aside.
_IN_OTHER_TERMS = [
    *(
        ({one}, {"full_load_hours", "capacity_factor", "irradiation", "annual_production"} - {one})
        for one in ("full_load_hours", "capacity_factor", "irradiation", "annual_production")
    ),
    ({"equity_share", "local_equity", "other_equity"}, {"debt_share"}),
    ({"real_discount_rate"}, {"nominal_discount_rate"}),
    ({"fuel_cost"}, {"fuel_price", "heat_price"}),
    ({"fuel_price"}, {"heat_price"}),
    ({"counterfactual"}, {"counterfactual_npv"}),
    ({"depreciation_method"}, {"depreciation_schedule"}),
]

_ALWAYS_WRITTEN = {"support_scheme", "tax_losses"}
_ASK_FOR_AID = ("counterfactual", "counterfactual_npv", "tariff_is", "grant_is")


def put_aside(given: Set[str]) -> set[str]:
    return {
        key
        for pair in _IN_OTHER_TERMS
        for one, other in (pair, pair[::-1])
        if not given.isdisjoint(one)
        for key in other
    }


def left_of(base: EntriesByKey, given: Set[str]) -> EntriesByKey:
    """The entries that still hold for a case that gives these inputs itself."""
    aside = put_aside(given) | given
    return {
        key: entry
        for key, entry in base.items()
        if entry.quantity.key not in aside and given.isdisjoint(subtotals_above(entry))
    }


def inherited(own: EntriesByKey, base: EntriesByKey) -> EntriesByKey:
    """One that the case says is none is not inherited, and takes its default."""
    if not base:
        return {}
    left = left_of(base, {key for key, entry in own.items() if entry.value is not None})
    return {
        key: entry for key, entry in left.items() if key not in own and _goes_with(key, own, base)
    }


def is_added_case(own: Iterable[Entry], first: EntriesByKey) -> bool:
    """Of a column in a results workbook: it lacks a choice that a run writes for every case."""
    return not (first.keys() & _ALWAYS_WRITTEN) <= {entry.quantity.key for entry in own}


def said_to_be_added(case: Case, first: Case) -> Case:
    text = _(
        "This case was added to the workbook. Its blanks take the values of “{first}”.",
        first=first.name,
    )
    return case.with_messages([warning("added_case", "", text), *case.messages])


def for_a_counterfactual(base: EntriesByKey) -> EntriesByKey:
    """It inherits no counterfactual of its own, and nothing to solve."""
    return {key: entry for key, entry in base.items() if key not in _ASK_FOR_AID}


def _goes_with(key: str, own: EntriesByKey, base: EntriesByKey) -> bool:
    entry = base[key]
    if key == "return_is" and entry.is_inferred:
        return False  # it follows from the return that this case has
    if entry.is_by_a_word and entry.matched:
        # It stood in the cell of the tariff or the grant, where this case has something else.
        return entry.matched.quantity.key not in own
    if isinstance(entry.quantity, OwnTerm) and entry.quantity.basis == INDEXATION:
        name = squeeze(entry.quantity.label)
        return not any(  # a line that this case does without
            isinstance(line.quantity, YearlyLine) and squeeze(line.quantity.label) == name
            for line in own.values()
            if line.value is None
        )
    if key == "construction_schedule" and "construction_years" in own:
        return (
            isinstance(entry.value, tuple) and len(entry.value) == own["construction_years"].value
        )
    return key != "construction_years" or "construction_schedule" not in own
