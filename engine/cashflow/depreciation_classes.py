"""Shares of the investment that are written off by a rule of their own, such as buildings."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from engine.cashflow import own_lines
from engine.cashflow.inputs.ecn import LONGEST
from engine.model.inputs import Input
from engine.model.model import Shape

_RULE = re.compile(
    r"(?:.*?[ ,;:(–-])??(?:(?P<none>none|geen|keine|aucune?)"
    r"|MACRS[ -]?(?P<macrs>5|7|15)(?:[ -]years?)?"
    r"|(?<!\d,)(?P<years>\d{1,3})[ -]?(?:years?|yrs?|jaar|jaren|Jahr(?:en?)?|ans?|années?))\)?",
    re.IGNORECASE,
)
EXPECTED = "a name that ends in a rule: a number of years, MACRS 5, 7 or 15, or none"


class Rule(NamedTuple):
    """With neither, the class is never written off, as land is not."""

    years: int = 0  # of a straight line
    macrs: int = 0  # the years of a table


def rule_in(name: str) -> Rule | None:
    """Of a name such as “buildings, 25 years”."""
    found = _RULE.fullmatch(" ".join(name.split())[-200:])
    if found is None or (found["years"] and not 1 <= int(found["years"]) <= LONGEST):
        return None
    if found["years"] and "macrs" in name.casefold():
        return None  # a table that we do not have
    return Rule(int(found["years"] or 0), int(found["macrs"] or 0))


def classes_of(shape: Shape) -> Iterator[tuple[Input, Rule]]:
    """Each class's share, with its rule."""
    for number, kind in enumerate(shape.own_lines, 1):
        if kind.basis == own_lines.DEPRECIATION and (rule := rule_in(kind.label)):
            yield own_lines.own_line(number, kind), rule
