"""What the label of a row means."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from engine.cases.methods import INPUTS, METHODS
from engine.cashflow import depreciation, equity, loan, operation, products, tax
from engine.cashflow.inputs import aid, ecn, lenders, options, plants, project
from engine.cashflow.own_lines import DEPRECIATION, INDEXATION, TERMS
from engine.model.inputs import Input, squeeze
from engine.model.quantities import Quantity
from engine.model.units import TEXT
from engine_io.vocabulary.aliases import ALIASES, BY_UNIT
from engine_io.vocabulary.concepts import inputs_named
from engine_io.vocabulary.conversions import RETURNS
from engine_io.vocabulary.footnotes import without_marks
from engine_io.vocabulary.money import MoneyTerms, money_terms
from engine_io.vocabulary.translations import said_elsewhere
from engine_io.vocabulary.units import is_unit, names_an_outlook
from engine_io.vocabulary.words import SCENARIO_NAMES

first_year = project.first_year
# Rows that shape the reading, and are not inputs of the model.
project_name = Quantity("project_name", "Project name", TEXT)
reference_case = Quantity("reference_case", "Reference case", TEXT)
gross_hours = ecn.full_load_hours.redefined(ecn.full_load_hours, "gross_hours")
net_hours = ecn.full_load_hours.redefined(ecn.full_load_hours, "net_hours")
net_tax = ecn.national_tax.redefined(ecn.national_tax, "net_tax")
discount_rate = ecn.equity_return.redefined(ecn.equity_return, "discount_rate")
hurdle_rate = ecn.equity_return.redefined(ecn.equity_return, "hurdle_rate")
# The output that a lender counts, in each of the terms in which the expected one may be given.
P90 = {
    key: Input(key, lenders.sizing_output.label, like.unit, "", valid=like.valid, usual=like.usual)
    for key, like in (
        ("p90_hours", ecn.full_load_hours),
        ("p90_factor", options.capacity_factor),
        ("p90_production", plants.annual_production),
    )
}
_OF_THE_READER = {
    row.key: row
    for row in (gross_hours, net_hours, net_tax, discount_rate, hurdle_rate, *P90.values())
}
ROWS = INPUTS | _OF_THE_READER

MODEL_KEYS = {
    gross_hours.key: ecn.full_load_hours.key,
    net_hours.key: ecn.full_load_hours.key,
    net_tax.key: ecn.national_tax.key,
    discount_rate.key: ecn.equity_return.key,
    hurdle_rate.key: ecn.equity_return.key,
    **dict.fromkeys(P90, lenders.sizing_output.key),
}

PASTED_LINES = [
    operation.production,
    operation.market_revenue,
    operation.support,
    operation.revenue,
    operation.maintenance,
    operation.operating_cost,
    operation.ebitda,
    loan.interest,
    loan.principal,
    loan.debt_service,
    loan.closing_debt,
    depreciation.depreciation,
    tax.taxable_profit,
    tax.tax,
    equity.fcfe,
]
_RESULTS = [
    quantity
    for method in METHODS.values()
    for quantity in method.results
    if quantity.unit is not TEXT
]
# Where two share a label, the first is meant unless the row says otherwise.
_DECLARED = [*INPUTS.values(), project_name, reference_case, *_RESULTS, *PASTED_LINES]
# Each with the labels that a workbook may show it by.
_SHOWN = [
    (label, quantity)
    for quantity in _DECLARED
    for label in (
        quantity.label,
        *([quantity.row_label] if isinstance(quantity, Input) else []),
        *(own[quantity.key] for own in products.LABELS.values() if quantity.key in own),
    )
]
_OWN_LINE = {
    "investment": "investment|investering|investition|investissement|capex",
    "cost": "costs?|kosten|kostenpost|co[uû]ts?|charges?",
    "income": "income|inkomsten|opbrengst(?:en)?|baten|einnahmen?|erlöse?|ertrag|recettes?|"
    "revenus?",
    DEPRECIATION: "depreciation|afschrijving|abschreibung|afa|amortissement",
    INDEXATION: "indexation|escalation|indexatie|indexering|indexierung",
}
_OWN_PREFIX = re.compile(
    "(?:" + "|".join(f"(?P<{kind}>{words})" for kind, words in _OWN_LINE.items()) + r")\s*:\s*\S",
    re.IGNORECASE,
)
_NUMBERING = re.compile(r"^(?:\d\d?(?:\.\d\d?)+\.?|\d\d?[.)]|[a-z]\)) | ?\(\d\)$")
# These name a scenario without a colon too.
_USUAL_SCENARIO = re.compile(
    rf"(?: [-–] | ?\(|, )((?:{SCENARIO_NAMES})(?: case| scenario)?)(?:\)|$|(?= [(\[]))",
    re.IGNORECASE,
)
_ASIDE = re.compile(r"(?:[(\[]|, | [-–] )(?:(?:in|en) )?([^()\[\]]+?)(?:[)\]]|$|(?= [(\[]))")


class Meanings(NamedTuple):
    label: str  # as the vocabulary spells it
    quantities: tuple[Quantity, ...]
    by_unit: bool = False  # an everyday word, which means none of them unless its unit fits


class Labelled(NamedTuple):
    quantities: tuple[Quantity, ...]
    unit: str = ""  # at the end of the label, if any
    by_unit: bool = False
    scenario: str = ""
    money: MoneyTerms | None = None  # as in “Market price (2026 prices)”

    @property
    def quantity(self) -> Quantity:
        return self.quantities[0]


def _table(labelled: Iterable[tuple[str, str, Quantity, bool]]) -> dict[str, Meanings]:
    table: dict[str, Meanings] = {}
    for spelling, label, quantity, by_unit in labelled:
        word = squeeze(spelling)
        before = table.get(word, Meanings(label, (), by_unit))
        if all(known is not quantity for known in before.quantities):
            table[word] = before._replace(quantities=(*before.quantities, quantity))
    return table


def _spellings() -> Iterator[tuple[str, str, Quantity, bool]]:
    """Inputs come first, to win over a result of the same name."""
    for label, keys in BY_UNIT.items():
        yield from ((label, label, ROWS[key], True) for key in keys)
    for label, quantity in _SHOWN:
        yield label, label, quantity, False
        yield from ((alias, alias, quantity, False) for alias in ALIASES.get(quantity.key, ()))
        yield quantity.key, quantity.label, quantity, False
    for quantity in _OF_THE_READER.values():
        yield from ((alias, alias, quantity, False) for alias in ALIASES[quantity.key])
        yield quantity.key, ALIASES[quantity.key][0], quantity, False


KNOWN = _table(_spellings())


@cache
def _translated() -> dict[str, Meanings]:
    translated = _table(
        (other, other, quantity, False)
        for label, quantity in _SHOWN
        for other in said_elsewhere(label)
    )
    return translated | KNOWN


@lru_cache(maxsize=4096)
def meaning(label: str) -> Labelled | None:
    """In any language. Only a label that is not in the vocabulary loads the translations."""
    if own_kind(label) and label.endswith("…"):
        return None  # the template's row for a line of the user's own
    return _meaning(label, KNOWN) or _meaning(label, _translated())


@lru_cache(maxsize=4096)
def is_input(text: str) -> bool:
    """For text that may be anything, so without the translations."""
    labelled = _meaning(text, KNOWN)
    return labelled is not None and isinstance(labelled.quantity, Input)


@lru_cache(maxsize=4096)
def may_name_an_input(text: str) -> bool:
    """For finding a column of labels among other text: it is known, or its words fit an input."""
    return is_input(text) or own_kind(text) is not None or bool(inputs_named(without_unit(text)[0]))


def without_unit(label: str) -> tuple[str, str]:
    """A label that is not known, and the unit at its end if it has one."""
    name, unit = split_unit(label)
    endings = [] if unit or len(label) > 200 else list(unit_endings(label))
    is_set_apart = (
        ending
        for ending in endings[::-1]
        if re.search(r"[(\[/%€$£]| (?:in|en) ", label[len(ending[0]) :])
    )
    return next(is_set_apart, (name, unit))


def _meaning(label: str, known: Mapping[str, Meanings]) -> Labelled | None:
    if len(label) > 200:
        return None
    label = without_marks(label) if not label.endswith(("m²", "m³")) else label
    found = _with_unit(label, known) or _with_unit(_NUMBERING.sub("", label), known)
    if ":" not in label.rstrip(": "):
        return found or _scenario(_USUAL_SCENARIO.sub(r": \1", label, count=1), known)
    if own_kind(label) in TERMS:
        return found  # as “Indexation: market price” is
    if own_kind(label):
        # Some results have such a label, and a colon may lead to the unit.
        rest = label.partition(":")[2]
        is_named = re.match(r"\s*[A-Z]{3}\s*[(\[]", rest)  # three capitals pass for a currency
        is_ours = found and (":" in found.quantity.label or (is_unit(rest) and not is_named))
        return found if is_ours else None
    return found or _scenario(label, known)


def _with_unit(label: str, known: Mapping[str, Meanings]) -> Labelled | None:
    if found := _glossed(label, known):
        sign = re.search(r"[%€$£](?=[)\]]?$)", label)
        return Labelled(found.quantities, sign[0] if sign else "", found.by_unit)
    for start, unit in unit_endings(label):
        if found := _glossed(without_marks(start), known):
            return Labelled(found.quantities, unit, found.by_unit)
    return _with_money_terms(label, known)


def _with_money_terms(label: str, known: Mapping[str, Meanings]) -> Labelled | None:
    for aside in _ASIDE.finditer(label):
        money = money_terms(aside[1])
        found = money and _with_unit(f"{label[: aside.start()]}{label[aside.end() :]}", known)
        if found and not found.money:
            amounts = tuple(
                quantity
                for quantity in found.quantities
                if (isinstance(quantity, Input) and "¤" in quantity.unit.symbol)
                or (quantity.key in RETURNS and money and not money.price_year)
            )
            return found._replace(quantities=amounts, money=money) if amounts else None
    return None


def _glossed(label: str, known: Mapping[str, Meanings]) -> Meanings | None:
    """A label may be said twice, as in “Inflation (CPI)”."""
    if found := known.get(squeeze(label)):
        # A key has one meaning, although “Terminal value” may also be the residual value.
        own = INPUTS.get(label)
        return found._replace(quantities=(own,)) if own is aid.terminal_value else found
    first, *others = (known.get(squeeze(part)) for part in re.split(r"\(| / ", label, maxsplit=1))
    second = others[0] if others else None
    return first if first and second and second.quantities[0] in first.quantities else None


def unit_endings(label: str) -> Iterator[tuple[str, str]]:
    """Each way to cut a unit off its end."""
    for gap in reversed(list(re.finditer(r"[\s(\[,]+", label))[-5:]):
        unit = label[gap.end() :].rstrip(")]: ")
        if gap[0].isspace() and label[: gap.start()].endswith(("€", "$", "£")):
            continue  # the sign is the start of the unit, as in “€ HT/MWh”
        # A last word of one letter or three capitals may be anything.
        if (
            unit
            and is_unit(unit)
            and not names_an_outlook(unit)
            and (gap[0].strip(" ,") or not re.fullmatch("[A-Z]{3}|.", unit))
        ):
            yield label[: gap.start()], unit


def split_unit(text: str) -> tuple[str, str]:
    """A user's own name, and the unit in brackets after it."""
    match = re.fullmatch(r"(.*\S)\s*[(\[]([^()\[\]]*[/%€$£][^()\[\]]*)[)\]]", text[:400])
    return (match[1], match[2]) if match and is_unit(match[2]) else (text, "")


def _scenario(label: str, known: Mapping[str, Meanings]) -> Labelled | None:
    start, _, rest = label.rpartition(":")
    found, (name, unit) = _with_unit(start.strip(), known), split_unit(rest.strip())
    if found is None or not any(map(may_be_yearly, found.quantities)):
        return None
    return found._replace(unit=unit or found.unit, scenario=name)


def is_own_label(label: str, declared: Quantity) -> bool:
    """Its key, or its label in any language, and not one of its other names."""
    own = (declared.key, declared.label, *said_elsewhere(declared.label))
    return squeeze(label).startswith(tuple(map(squeeze, own)))


def may_be_yearly(quantity: Quantity) -> bool:
    return isinstance(quantity, Input) and quantity.yearly


def own_kind(label: str) -> str | None:
    """What a prefix such as “Cost:” makes of a row: investment, cost, income, or one of `TERMS`."""
    match = _OWN_PREFIX.match(label)
    return match.lastgroup if match else None


def is_marked_as_own_cost(label: str) -> bool:
    return own_kind(label) == "investment"
