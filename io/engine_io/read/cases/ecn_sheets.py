"""The rules of ECN's two sheets: inputs over values used, net rows, and subtotals over parts."""

from collections.abc import Mapping, Sequence

from engine.cases.values import same
from engine.cashflow.inputs import breakdown, ecn, options
from engine.model.inputs import Input
from engine.model.quantities import Quantity
from engine.wording import Numeral, _
from engine_io.read.cases.merge import EntriesByKey, MergeBasis, conflict, subtotals_above
from engine_io.read.log import Log
from engine_io.read.meaning.entries import Entry
from engine_io.vocabulary import labels
from engine_io.vocabulary.conversions import Conversion

_HOURS, _GROSS, _NET = ecn.full_load_hours.key, labels.gross_hours.key, labels.net_hours.key
_EQUITY, _DEBT = ecn.equity_share.key, ecn.debt_share.key
# Rows that follow from others although they are no subtotal in the model.
_FOLLOWS = {
    _NET: {_GROSS, options.derate.key},
    labels.net_tax.key: {ecn.national_tax.key, ecn.municipal_tax.key},
    _DEBT: {_EQUITY, breakdown.local_equity.key, breakdown.other_equity.key},
}
_SUBTOTALS = list(dict.fromkeys(part.part_of for part in breakdown.PARTS))


def typed_in(entries: Sequence[Entry], basis: MergeBasis, log: Log) -> list[Entry]:
    """Without the values used that an input supersedes, and the dashes that stand for blanks."""
    entries = [
        entry
        for entry in entries
        if entry.value is not None or entry.key not in _SUBTOTALS or basis.base
    ]
    remaining = []
    for entry in entries:
        if entry.fills_in and _is_superseded(entry, entries):
            log.account_for(entry.cells)
        else:
            remaining.append(entry)
    return remaining


def _is_superseded(entry: Entry, entries: Sequence[Entry]) -> bool:
    """The value used fills in only where neither the row nor its parts have an input."""
    key = entry.key
    return any(
        not other.fills_in
        and other.table == entry.table
        and (other.key in (key, *_FOLLOWS.get(key, ())) or key in subtotals_above(other))
        for other in entries
    )


def reconciled(
    own: EntriesByKey, blank_rows: Mapping[int, set[str]], basis: MergeBasis, log: Log
) -> EntriesByKey:
    """Net rows become the model's inputs, and a row that agrees with its parts follows them.

    blank_rows: by table, the inputs that have a row there and no value.
    """
    result = _with_net_tax(_with_hours(own, basis, log), basis, log)
    for key in _SUBTOTALS if any(map(subtotals_above, result.values())) else ():
        if _follows_its_parts(key, result, blank_rows, basis, log):
            result = _without(result, key)
    if _debt_follows_equity(result, basis):
        result = _without(result, _DEBT)
    log.account_for(cell for key, entry in own.items() if key not in result for cell in entry.cells)
    return result


def set_against_each_other(given: Sequence[Quantity]) -> set[str]:
    """The keys whose values `reconciled` may compare or add, in a case that gives these."""
    keys, compared = {quantity.key for quantity in given}, set[str]()
    if not keys.isdisjoint((_GROSS, _NET)):
        compared |= {_HOURS, _NET, *_FOLLOWS[_NET]}
    if labels.net_tax.key in keys:
        compared |= {labels.net_tax.key, *_FOLLOWS[labels.net_tax.key]}
    if _DEBT in keys and not keys.isdisjoint(_FOLLOWS[_DEBT]):
        compared |= {_DEBT, *_FOLLOWS[_DEBT]}
    for quantity in given:
        if sums := keys.intersection(subtotals_above(Entry(quantity, None, ""))):
            compared |= {quantity.key, *sums, ecn.unit_size.key}
    return compared


def _without(own: EntriesByKey, *keys: str) -> EntriesByKey:
    return {key: entry for key, entry in own.items() if key not in keys}


def _with_hours(own: EntriesByKey, basis: MergeBasis, log: Log) -> EntriesByKey:
    """Where the detail sheet is there, the summary's hours are its net hours."""
    if _GROSS not in own and _NET not in own:
        return own
    gross, net = basis.number(own, _GROSS), basis.number(own, _NET)
    derate = basis.number(own, options.derate.key) or 0.0
    details = [own[key] for key in (_NET, _GROSS) if key in own and own[key].value is not None]
    summary, rest = own.get(_HOURS), _without(own, _GROSS, _NET)
    if not details:
        return rest
    detail = details[0]
    if summary and isinstance(summary.value, tuple):
        message = _(
            "{label}: these yearly values replace the value in {cell}.",
            label=summary.quantity.label,
            cell=detail.where,
        )
        log.point("replaced_by_yearly", summary.where, message)
        return rest
    if gross is not None and net is not None and not same(gross - derate, net):
        log.point(
            "net_hours_overrule",
            detail.where,
            _(
                "The net hours are typed in as {net} and overrule the {gross} less a derate of "
                "{derate}.",
                net=Numeral(f"{net:g}"),
                gross=Numeral(f"{gross:g}"),
                derate=Numeral(f"{derate:g}"),
            ),
        )
    if isinstance(detail.value, tuple):
        added = derate if detail.key == _NET else 0.0
        by_year = tuple(hours + added for hours in detail.value)
        return rest | {_HOURS: detail._replace(quantity=ecn.full_load_hours, value=by_year)}
    hours = (gross or 0.0) if net is None else net + derate
    detail = detail._replace(quantity=ecn.full_load_hours, value=hours, unit=Conversion())
    if summary and not same(basis.number(own, _HOURS), hours - derate):
        conflict(summary, detail._replace(value=hours - derate), basis, log)
    log.account_for(summary.cells if summary else ())
    return rest | {_HOURS: detail}


def _with_net_tax(own: EntriesByKey, basis: MergeBasis, log: Log) -> EntriesByKey:
    entry = own.get(labels.net_tax.key)
    if entry is None:
        return own
    rest, net = _without(own, entry.key), entry.number
    national = basis.number(own, ecn.national_tax.key)
    municipal = basis.number(own, ecn.municipal_tax.key) or 0.0
    rule = own.get("municipal_tax_deductible", basis.base.get("municipal_tax_deductible"))
    deducted = municipal if rule and rule.value == "yes" and municipal < 1 else 0.0
    parts = None if national is None else national * (1 - deducted) + municipal
    if net is None or same(parts, net):
        return rest
    if parts is not None:
        log.point(
            "net_tax_overrules",
            entry.where,
            _(
                "The net tax rate is typed in as {net} % and overrules its parts, which give "
                "{parts} %.",
                net=Numeral(f"{net * 100:g}"),
                parts=Numeral(f"{parts * 100:g}"),
            ),
            own[ecn.national_tax.key].cells if ecn.national_tax.key in own else (),
        )
    value = (net - municipal) / (1 - deducted)
    return rest | {ecn.national_tax.key: entry._replace(quantity=ecn.national_tax, value=value)}


def _debt_follows_equity(own: EntriesByKey, basis: MergeBasis) -> bool:
    debt = own[_DEBT].number if _DEBT in own else None
    equity = None if debt is None else amount_of(_EQUITY, own, basis)
    return equity is not None and debt is not None and same(equity + debt, 1.0)


def amount_of(key: str, own: EntriesByKey, basis: MergeBasis) -> float | None:
    return basis.number(own, key) if key in own else sum_of_parts(key, own, basis)


def sum_of_parts(key: str, own: EntriesByKey, basis: MergeBasis) -> float | None:
    declared = (*breakdown.PARTS, *(entry.quantity for entry in own.values()))
    parts = {part.key: part for part in declared if isinstance(part, Input) and part.part_of == key}
    amounts = [(part, amount_of(part.key, own, basis)) for part in parts.values()]
    present = [(part, amount) for part, amount in amounts if amount is not None]
    return breakdown.signed_sum(present) if present else None


def _follows_its_parts(
    key: str, own: EntriesByKey, blank_rows: Mapping[int, set[str]], basis: MergeBasis, log: Log
) -> bool:
    parts = [
        entry for entry in own.values() if key in subtotals_above(entry) and entry.value is not None
    ]
    if not parts or key not in own:
        return False
    total = sum_of_parts(key, own, basis)
    if same(basis.number(own, key), total):
        return not basis.base
    # The detail sheet's own total is blank, so its parts give a second value for the input.
    if key in blank_rows.get(parts[0].table, ()):
        where = f"{parts[0].where}:{parts[-1].where.rpartition('!')[2]}"
        summed = own[key]._replace(value=total, where=where, unit=Conversion())
        conflict(own[key], summed, basis, log)
    return False
