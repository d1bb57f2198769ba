"""Which required return a plain “discount rate” or “hurdle rate” is, and whether it is real."""

from engine.cases.methods import INPUTS
from engine.cashflow.inputs import aid, breakdown, ecn
from engine.wording import _
from engine_io.read.cases.conversions import is_by_index
from engine_io.read.cases.merge import EntriesByKey
from engine_io.read.log import Log, shortened
from engine_io.read.meaning.entries import Entry
from engine_io.vocabulary import labels
from engine_io.vocabulary.conversions import RETURNS

_OF_THE_INDEX = ("real_discount_rate", "nominal_discount_rate")
_OF_EQUITY = (ecn.equity_return.key, breakdown.base_equity_return.key)
_OF_THE_PROJECT = (aid.project_return.key,)
RATES = {*_OF_THE_INDEX, *_OF_EQUITY, *_OF_THE_PROJECT}
PLAIN_RATES = (labels.discount_rate.key, labels.hurdle_rate.key)
_FINANCING = {
    declared.key
    for declared in (ecn.debt_rate, ecn.equity_share, ecn.debt_share, *breakdown.FINANCING)
}


def with_plain_rates(own: EntriesByKey, base: EntriesByKey, log: Log) -> EntriesByKey:
    """Each is the rate by which the case is discounted, unless that is given."""
    for key in (key for key in PLAIN_RATES if key in own):
        entry, own = own[key], {name: other for name, other in own.items() if name != key}
        keys = _meant(entry, own, base)
        assert entry.matched is not None
        places = {"label": shortened(entry.matched.row.label.text), "meant": INPUTS[keys[0]].label}
        if rival := _rival(entry, keys, own, base):
            if entry.value not in (None, rival.value):
                text = _("“{label}” is not used, as “{meant}” is given.", **places)
                log.point("rate_not_used", entry.where, text)
            log.account_for(entry.cells)
        else:
            # Beside a return on equity, a reading says what became of the project's.
            if keys != _OF_THE_PROJECT or not _rival(entry, _OF_EQUITY, own, base):
                text = _("“{label}” is taken as “{meant}”.", **places)
                log.warn("discount_rate_taken", entry.where, text)
            own[keys[0]] = entry._replace(quantity=INPUTS[keys[0]])
    return own


def with_terms_of_returns(case: EntriesByKey, log: Log) -> EntriesByKey:
    """A label or unit that says “real” does what the row “Required returns are” does."""
    said = [case[key] for key in RETURNS if key in case and case[key].unit.terms]
    row = case.get(aid.return_is.key)
    terms = {entry.unit.terms for entry in said} | ({str(row.value)} if row else set())
    if said and len(terms) > 1:
        cells = [entry.where for entry in (*said, row) if entry]
        log.error(
            "conflict", cells, "found both real and nominal returns; expected one of the two."
        )
    if row or "real" not in terms:
        return case
    return case | {aid.return_is.key: Entry(aid.return_is, "real", said[0].where, is_inferred=True)}


def _meant(entry: Entry, own: EntriesByKey, base: EntriesByKey) -> tuple[str, ...]:
    """A hurdle rate is the project's, unless a financed case has no other return on equity."""
    case = {key: given for key, given in (base | own).items() if given.value is not None}
    if is_by_index(case):
        return _OF_THE_INDEX
    if aid.valuation.key in case:
        return _OF_THE_PROJECT if case[aid.valuation.key].value == aid.PROJECT else _OF_EQUITY
    is_the_owners = not _FINANCING.isdisjoint(case) and not _rival(entry, _OF_EQUITY, own, base)
    return (
        _OF_EQUITY if is_the_owners or entry.quantity is labels.discount_rate else _OF_THE_PROJECT
    )


def _rival(
    entry: Entry, keys: tuple[str, ...], own: EntriesByKey, base: EntriesByKey
) -> Entry | None:
    """The same rate under another label."""
    given = (rival for key in keys if (rival := own.get(key, base.get(key))) and rival.value)
    return next(
        (
            rival
            for rival in given
            if rival.matched and rival.matched.quantity is not entry.quantity
        ),
        None,
    )
