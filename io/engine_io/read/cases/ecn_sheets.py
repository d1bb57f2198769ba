"""The rules of ECN's two sheets: inputs over values used, net rows, and subtotals over parts."""

from collections.abc import Mapping, Sequence

from engine.cases.values import same
from engine.cashflow.inputs import breakdown, ecn, options
from engine.model.inputs import Input
from engine.model.quantities import Quantity
from engine.wording import Numeral, _
from engine_io.read.cases.merge import Merged, Setting, conflict, subtotals_above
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


def typed_in(entries: Sequence[Entry], setting: Setting, log: Log) -> list[Entry]:
    """Without the values used that an input supersedes, and the dashes that stand for blanks."""
    entries = [
        each
        for each in entries
        if each.value is not None or each.key not in _SUBTOTALS or setting.base
    ]
    kept = []
    for entry in entries:
        if entry.fills_in and _is_superseded(entry, entries):
            log.account_for(entry.cells)
        else:
            kept.append(entry)
    return kept


def _is_superseded(entry: Entry, entries: Sequence[Entry]) -> bool:
    """The value used fills in only where neither the row nor its parts have an input."""
    key = entry.key
    return any(
        not each.fills_in
        and each.table == entry.table
        and (each.key in (key, *_FOLLOWS.get(key, ())) or key in subtotals_above(each))
        for each in entries
    )


def reconciled(
    own: Merged, blank_rows: Mapping[int, set[str]], setting: Setting, log: Log
) -> Merged:
    """Net rows become the model's inputs, and a row that agrees with its parts follows them.

    blank_rows: by table, the inputs that have a row there and no value.
    """
    result = _with_net_tax(_with_hours(own, setting, log), setting, log)
    for key in _SUBTOTALS if any(map(subtotals_above, result.values())) else ():
        if _follows_its_parts(key, result, blank_rows, setting, log):
            result = _without(result, key)
    if _debt_follows_equity(result, setting):
        result = _without(result, _DEBT)
    log.account_for(cell for key, entry in own.items() if key not in result for cell in entry.cells)
    return result


def set_against_each_other(given: Sequence[Quantity]) -> set[str]:
    """The keys whose values `reconciled` may compare or add, in a case that gives these."""
    keys, found = {each.key for each in given}, set[str]()
    if not keys.isdisjoint((_GROSS, _NET)):
        found |= {_HOURS, _NET, *_FOLLOWS[_NET]}
    if labels.net_tax.key in keys:
        found |= {labels.net_tax.key, *_FOLLOWS[labels.net_tax.key]}
    if _DEBT in keys and not keys.isdisjoint(_FOLLOWS[_DEBT]):
        found |= {_DEBT, *_FOLLOWS[_DEBT]}
    for each in given:
        if sums := keys.intersection(subtotals_above(Entry(each, None, ""))):
            found |= {each.key, *sums, ecn.unit_size.key}
    return found


def _without(own: Merged, *keys: str) -> Merged:
    return {key: entry for key, entry in own.items() if key not in keys}


def _with_hours(own: Merged, setting: Setting, log: Log) -> Merged:
    """Where the detail sheet is there, the summary's hours are its net hours."""
    if _GROSS not in own and _NET not in own:
        return own
    gross, net = setting.number(own, _GROSS), setting.number(own, _NET)
    derate = setting.number(own, options.derate.key) or 0.0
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
        by_year = tuple(each + added for each in detail.value)
        return rest | {_HOURS: detail._replace(quantity=ecn.full_load_hours, value=by_year)}
    hours = (gross or 0.0) if net is None else net + derate
    detail = detail._replace(quantity=ecn.full_load_hours, value=hours, unit=Conversion())
    if summary and not same(setting.number(own, _HOURS), hours - derate):
        conflict(summary, detail._replace(value=hours - derate), setting, log)
    log.account_for(summary.cells if summary else ())
    return rest | {_HOURS: detail}


def _with_net_tax(own: Merged, setting: Setting, log: Log) -> Merged:
    entry = own.get(labels.net_tax.key)
    if entry is None:
        return own
    rest, net = _without(own, entry.key), entry.number
    national = setting.number(own, ecn.national_tax.key)
    municipal = setting.number(own, ecn.municipal_tax.key) or 0.0
    rule = own.get("municipal_tax_deductible", setting.base.get("municipal_tax_deductible"))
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


def _debt_follows_equity(own: Merged, setting: Setting) -> bool:
    debt = own[_DEBT].number if _DEBT in own else None
    equity = None if debt is None else _amount(_EQUITY, own, setting)
    return equity is not None and debt is not None and same(equity + debt, 1.0)


def _amount(key: str, own: Merged, setting: Setting) -> float | None:
    return setting.number(own, key) if key in own else _sum_of_parts(key, own, setting)


def _sum_of_parts(key: str, own: Merged, setting: Setting) -> float | None:
    declared = (*breakdown.PARTS, *(each.quantity for each in own.values()))
    parts = {each.key: each for each in declared if isinstance(each, Input) and each.part_of == key}
    amounts = [(part, _amount(part.key, own, setting)) for part in parts.values()]
    present = [(part, amount) for part, amount in amounts if amount is not None]
    return breakdown.signed_sum(present) if present else None


def _follows_its_parts(
    key: str, own: Merged, blank_rows: Mapping[int, set[str]], setting: Setting, log: Log
) -> bool:
    parts = [
        each for each in own.values() if key in subtotals_above(each) and each.value is not None
    ]
    if not parts or key not in own:
        return False
    total = _sum_of_parts(key, own, setting)
    if same(setting.number(own, key), total):
        return not setting.base
    # The detail sheet's own total is blank, so its parts give a second value for the input.
    if key in blank_rows.get(parts[0].table, ()):
        where = f"{parts[0].where}:{parts[-1].where.rpartition('!')[2]}"
        summed = own[key]._replace(value=total, where=where, unit=Conversion())
        conflict(own[key], summed, setting, log)
    return False
