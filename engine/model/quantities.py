"""The declarations that a model is written in."""

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple, Self

from engine.expr.functions import flag
from engine.expr.nodes import Expr, Ref, as_expr
from engine.messages import Severity
from engine.model.units import FACTOR, FLAG, YEARS, Unit
from engine.wording import as_text


class Quantity(Ref):
    """optional: a model has it only if its case uses the feature that it belongs to."""

    formula: Expr | None

    def __init__(
        self,
        key: str,
        label: str,
        unit: Unit,
        formula: Expr | None = None,
        *,
        symbol: str = "",
        strong: bool = False,
        optional: bool = False,
    ) -> None:
        super().__init__(key)
        self.label: str = as_text(label)
        self.unit, self.formula = unit, formula
        self.symbol, self.strong = symbol, strong
        self.optional = optional

    @property
    def needs(self) -> frozenset[str]:
        return frozenset() if self.formula is None else self.formula.keys

    def redefined(self, formula: Expr, key: str = "") -> Self:
        changed = self._copy()
        changed.formula, changed.key = formula, key or self.key
        return changed

    def rewritten(self, rewrite: Callable[[Expr], Expr], key: str = "") -> Self:
        assert self.formula is not None, self.key
        formula = rewrite(self.formula)
        return self if formula is self.formula and not key else self.redefined(formula, key)

    def labelled(self, label: str, unit: Unit | None = None) -> Self:
        changed = self._copy()
        changed.label, changed.unit = label, unit or self.unit
        changed.symbol = "" if unit else self.symbol
        return changed

    def as_optional(self) -> Self:
        changed = self._copy()
        changed.optional = True
        return changed

    def _copy(self) -> Self:
        twin = object.__new__(type(self))  # several times faster than copy.copy
        twin.__dict__.update(self.__dict__)
        return twin


class Figure(Quantity):
    """One calculated number per case."""


class Outcome(Figure):
    """A figure that is reported. Its formula may depend on the case, so it is set afterwards."""

    def __init__(self, key: str, label: str, unit: Unit, meaning: str, symbol: str = "") -> None:
        super().__init__(key, label, unit, symbol=symbol, strong=True)
        self.meaning = as_text(meaning)
        self.why_none: Expr | None = None
        self.none_ranks: float = math.nan  # among draws: inf if "none" is beyond every value

    def calculated(
        self, formula: Expr, why_none: Expr | str | None = None, none_ranks: float | None = None
    ) -> Self:
        outcome = self.redefined(formula)
        outcome.none_ranks = self.none_ranks if none_ranks is None else none_ranks
        outcome.why_none = None if why_none is None else as_expr(_said(why_none))
        return outcome

    def rewritten(self, rewrite: Callable[[Expr], Expr], key: str = "") -> Self:
        outcome = super().rewritten(rewrite, key)
        if self.why_none is not None and (why_none := rewrite(self.why_none)) is not self.why_none:
            outcome = outcome._copy()
            outcome.why_none = why_none
        return outcome


def _said(words: Expr | str) -> Expr | str:
    return as_text(words) if isinstance(words, str) else words


class Line(Quantity):
    """One calculated number per case and year, from the start of construction on."""


class Constant(Quantity):
    """A fixed number with a name, so that no formula holds a typed-in one."""

    def __init__(self, key: str, label: str, value: float) -> None:
        super().__init__(key, label, FACTOR)
        self.value = value


class Check(Figure):
    """1 when something is amiss. The label says what should hold, the message what is wrong.

    The message may quote quantities as {key}, and other places as `quotes` fills them: with a
    text, or with a figure that is not the model's. `about` names the inputs whose cells it cites.
    """

    def __init__(
        self,
        key: str,
        label: str,
        severity: Severity,
        trips: Expr,
        message: str = "",
        about: Sequence[Ref] = (),
        quotes: Mapping[str, str | Quantity] | None = None,
    ) -> None:
        super().__init__(key, label, FLAG, flag(trips))
        self.severity, self.message = severity, as_text(message)
        self.about = tuple(quantity.key for quantity in about)
        self.quotes = quotes or {}

    def quoted(self, quantities: Mapping[str, Quantity]) -> dict[str, str | Quantity]:
        """What stands in each open place of the message."""
        places = () if self.message.places else re.findall(r"\{(\w+)\}", self.message)
        return {
            name: self.quotes[name] if name in self.quotes else quantities[name] for name in places
        }


class DefaultRemark(Check):
    """Says that a default was applied, where it makes a difference."""

    def __init__(self, defaulted: Quantity, matters: Expr, message: str) -> None:
        key = f"{defaulted.key}_defaulted"
        super().__init__(key, defaulted.label, Severity.WARNING, matters, message, [defaulted])


class Section(NamedTuple):
    sheet: str
    title: str
    quantities: Sequence[Quantity]


class Grid(NamedTuple):
    """A table of figures, one row for each point. Each column has one label and unit."""

    key: str
    sheet: str
    title: str
    columns: Sequence[str]  # keys, for JSON and pandas
    rows: Sequence[Sequence[Quantity]]
    heads: Sequence[Figure] = ()  # calculated heads for the columns after the first


def reachable(keys: Iterable[str], neighbours: Callable[[str], Iterable[str]]) -> set[str]:
    found: set[str] = set()
    pending = list(keys)
    while pending:
        for key in neighbours(pending.pop()):
            if key not in found:
                found.add(key)
                pending.append(key)
    return found


def needed_for(keys: Iterable[str], rows: Iterable[Quantity]) -> list[Quantity]:
    """The rows that are, or lead to, one of these keys."""
    rows, keys = list(rows), set(keys)
    needs = {row.key: row.needs for row in rows}
    keys |= reachable(keys, lambda key: needs.get(key, ()))
    return [row for row in rows if row.key in keys]


def depending_on(keys: Iterable[str], rows: Sequence[Quantity]) -> set[str]:
    users: dict[str, list[str]] = {}
    for row in rows:
        for key in row.needs:
            users.setdefault(key, []).append(row.key)
    return reachable(keys, lambda key: users.get(key, ()))


year = Line("year", "Year", YEARS)
thousand = Constant("thousand", "Thousand", 1000)
half = Constant("half", "Half", 0.5)
hours_per_year = Constant("hours_per_year", "Hours in a year", 8760)
months_per_year = Constant("months_per_year", "Months in a year", 12)
tolerance = Constant("tolerance", "Rounding tolerance", 1e-9)
