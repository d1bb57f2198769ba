"""Gives each row its meaning: a known label, a scenario, a line of the user's own, or none."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from engine.cashflow.inputs import ecn
from engine.cashflow.own_lines import TERMS
from engine.model.inputs import Input
from engine.model.quantities import Line, Outcome, Quantity
from engine_io.read.addresses import Place
from engine_io.read.log import Log, place, quoted
from engine_io.read.meaning.guesses import FilledRow, guesses_among
from engine_io.read.meaning.own_lines import (
    BREAKDOWN,
    OWN,
    indexing_own_lines,
    own_line,
    subtotal_between,
)
from engine_io.read.meaning.unknown import name_unknown
from engine_io.read.row import Row
from engine_io.read.tables.headers import is_a_unit
from engine_io.read.tables.typed import parse_number
from engine_io.vocabulary import labels
from engine_io.vocabulary.conversions import conversion, fits, is_blank
from engine_io.vocabulary.heads import Head, head_of
from engine_io.vocabulary.labels import Labelled
from engine_io.vocabulary.money import MoneyTerms, money_mentioned
from engine_io.vocabulary.units import is_a_remark, is_unit, parse_unit
from engine_io.vocabulary.words import announces_results

# Rows that mean a second input where only its unit fits.
_OR_ELSE = {"construction_schedule": "investment", "investment": "construction_schedule"}


class MatchedRow(NamedTuple):
    """A row of a table, with the quantity that its label names."""

    row: Row
    quantity: Quantity
    unit: str
    unit_at: str
    scenario: str = ""
    announced: bool = False  # a result under a heading that says so
    money: MoneyTerms | None = None  # which its label states
    money_aside: MoneyTerms | None = None  # which its note or its table's title mentions
    is_guess: bool = False  # its label is not known, but its words and unit fit this input
    times: Row | None = None  # the number of units, where its value is for one of them


def recognise(
    rows: Sequence[Row],
    log: Log,
    title: str = "",
    subject: str = "",
    guesses: Mapping[Place, Input] = {},
) -> list[MatchedRow]:
    """The rows are those of one table, in order. `subject` is the label that its title gives."""
    indexing = indexing_own_lines(rows)
    meanings = [
        None if at in indexing or place(row.label) in guesses else _labelled(row)
        for at, row in enumerate(rows)
    ]
    if subject and not any(meanings):
        meanings = [_as_scenario(row, subject) for row in rows]
    matches: list[MatchedRow | None] = []
    announced, results = announces_results(title), set[int]()
    for row, labelled in zip(rows, meanings, strict=True):
        if heading := row.margin or ("" if labelled or row.filled() else row.label.text):
            announced = announces_results(heading)
        matches.append(labelled and _matched(row, labelled, announced, log))
        if announced:
            results.add(len(matches) - 1)
        if (last := matches[-1]) and isinstance(last.quantity, Input) and row.filled():
            announced = False
    keys = [matched.quantity.key if matched else "" for matched in matches]
    above, below = _nearest(keys), _nearest(keys[::-1])[::-1]
    seen, unknown = Counter[str](), {}
    parts = [matched for matched in matches if matched and matched.quantity.key in BREAKDOWN]
    states_units = all(matched.unit for matched in parts)
    for at, row in enumerate(rows):
        if matches[at] or not row.filled():
            continue
        subtotal = subtotal_between(above[at], below[at]) if BREAKDOWN & set(keys) else ""
        label = row.key.text if row.key and labels.own_kind(row.key.text) else row.label.text
        label, unit = labels.split_unit(label)
        unit, unit_at = _unit(row, unit)
        stated = unit or unit_in_cells(row)
        # Where the known parts state their units, one that states no money is no cost.
        may_be_a_part = bool(stated or not states_units or labels.own_kind(label))
        guess = guesses.get(place(row.label))
        may_be_a_part = may_be_a_part and (guess is None or not guess.yearly)
        own = own_line(row, label, stated, subtotal if may_be_a_part else "", log)
        is_guess = own is None and at not in results and place(row.label) in guesses
        if is_guess:
            own, unit = guesses[place(row.label)], unit or labels.without_unit(label)[1]
        if own is not None:
            if own.key.startswith(OWN):
                # Two lines may have one name; both count.
                own.key += f" {seen[(count := f'{own.key} {row.case and row.case.text}')]}"
                seen[count] += 1
            money = money_mentioned(label) if is_guess and "¤" in own.unit.symbol else None
            matches[at] = MatchedRow(row, own, unit, unit_at, money=money, is_guess=is_guess)
        elif labels.own_kind(label) in (None, *TERMS):
            unknown[at] = (row, _filled(row).unit, subtotal)
    name_unknown(unknown, log)
    in_title = money_mentioned(title)
    return [
        matched._replace(money_aside=money_mentioned(matched.row.note) or in_title)
        for matched in matches
        if matched
    ]


def guesses_in(rows: Iterable[Row], log: Log) -> dict[Place, Input]:
    """For the rows of all of a file's tables, as a guess is only for an input that none gives."""
    filled = [(row, _labelled(row)) for row in rows if row.filled() and not row.label.flaw]
    if all(
        labelled and not labelled.by_unit and labelled.quantity is not labels.discount_rate
        for _row, labelled in filled
    ):
        return {}
    read = [_filled(row, labelled) for row, labelled in filled]
    plain = [
        filled
        for filled in read
        if filled.known is not None or not (filled.row.scenario or labels.own_kind(filled.label))
    ]
    return guesses_among(plain, log.not_guessed)


def _filled(row: Row, labelled: Labelled | None = None) -> FilledRow:
    label, in_label = labels.without_unit(row.label.text)
    unit = _unit(row, labelled.unit if labelled else in_label)[0]
    unit = unit_in_cells(row) if is_blank(unit) else unit
    return FilledRow(
        row,
        label,
        unit,
        _meant(row, labelled, unit, False) if labelled else None,
        bool(labelled and labelled.by_unit),
    )


def _nearest(keys: Sequence[str]) -> list[str]:
    """For each row, the last key up to it."""
    last = ""
    return [last := key or last for key in keys]


def _labelled(row: Row) -> Labelled | None:
    if row.label.flaw or not (row.unit or row.filled() or labels.is_input(row.label.text)):
        return None
    by_label = labels.meaning(row.label.text)
    by_key = labels.meaning(row.key.text) if row.key else None
    if row.key is None or by_key is None:
        return None if row.key and labels.own_kind(row.key.text) else by_label
    unit = by_label.unit if by_label else labels.split_unit(row.label.text)[1]
    return by_key._replace(unit=by_key.unit or unit)


def _as_scenario(row: Row, subject: str) -> Labelled | None:
    found, (name, unit) = labels.meaning(subject), labels.split_unit(row.label.text)
    if found is None or row.label.flaw or not row.is_by_year:
        return None
    unbracketed = labels.without_unit(row.label.text)
    if "/" in unbracketed[1]:  # as in “Central in ct/kWh”
        name, unit = unbracketed
    if is_a_unit(row.label):
        name, unit = "", row.label.text
    return found._replace(
        unit=unit or found.unit, scenario="" if head_of(name) is Head.VALUE else name
    )


def _unit(row: Row, in_label: str) -> tuple[str, str]:
    return (row.unit.text, row.unit.address) if row.unit else (in_label, row.label.address)


def unit_in_cells(row: Row) -> str:
    for cell in row.filled():
        typed = parse_number(cell.value) if isinstance(cell.value, str) else None
        unit = "%" if cell.percent else typed.unit if typed else cell.unit
        if unit and is_unit(unit):
            return unit
    return ""


def _matched(row: Row, labelled: Labelled, announced: bool, log: Log) -> MatchedRow | None:
    unit, unit_at = _unit(row, labelled.unit)
    quantity = _meant(row, labelled, unit_in_cells(row) if is_blank(unit) else unit, announced)
    scenario = row.scenario.text if row.scenario else labelled.scenario
    if quantity is None or (scenario and not (row.years and labels.may_be_yearly(quantity))):
        return None
    if labelled.unit and row.unit and not _agree(labelled.unit, unit, quantity):
        log.error(
            "bad_unit",
            unit_at,
            f"found the unit {quoted(unit)} beside the label {quoted(row.label.text)}; "
            "expected one unit.",
        )
    return MatchedRow(row, quantity, unit, unit_at, scenario, announced, labelled.money)


def _meant(row: Row, labelled: Labelled, unit: str, announced: bool) -> Quantity | None:
    """Where a label can mean several things, the row's place and then its unit decide."""
    by_year = row.is_by_year
    candidates = list(labelled.quantities)
    if by_year and (other := labels.meaning(_OR_ELSE.get(labelled.quantity.key, "?"))):
        candidates.append(other.quantity)
    if labelled.quantity is ecn.fixed_om and (parsed := parse_unit(unit)) and parsed.share_of:
        candidates.append(labels.ROWS["om_ratio"])
    if len(candidates) == 1 and not labelled.by_unit:
        return candidates[0]
    # The label of a cash-flow line is that line's, if it has values by year and no input's unit.
    is_pasted = by_year and not labelled.scenario
    candidates.sort(
        key=lambda candidate: (
            not (
                (
                    is_pasted
                    and isinstance(candidate, Line)
                    and (labelled.by_unit or _is_a_sum(unit))
                )
                or (announced and not by_year and isinstance(candidate, Outcome))
            )
        )
    )
    for as_product in (False, True):
        for candidate in candidates:
            if fits(unit, candidate, as_product):
                return candidate
    return None if labelled.by_unit else candidates[0]


def _is_a_sum(unit: str) -> bool:
    parsed = parse_unit(unit)
    return parsed is not None and dict(parsed.dimensions) == {"money": 1}


def _agree(first: str, second: str, quantity: Quantity) -> bool:
    """What ends a label may be a mere remark on the unit, such as “excl. VAT”."""
    return is_a_remark(first) or (
        fits(first, quantity, True)
        and fits(second, quantity, True)
        and conversion(first, quantity).factor == conversion(second, quantity).factor
    )
