"""A pass of rows that is repeated. The engine loops over it; a workbook has each pass in full."""

from collections.abc import Sequence
from functools import cached_property, partial
from typing import NamedTuple

from engine.expr.nodes import Expr, Ref
from engine.expr.simplify import is_plain_reference, is_zero, substitute
from engine.model.hoisting import hoisted
from engine.model.quantities import Quantity, Section, needed_for
from engine.wording import _

SHEET = "Solve"


class Carried(NamedTuple):
    """What one pass hands to the next. The row's own formula is its value in the first pass."""

    row: Quantity
    next: Expr


class Watched(NamedTuple):
    """A figure by which a reader follows a solve."""

    row: Quantity
    meaning: str
    keys: Sequence[str] = ()  # in each pass, once they are unrolled


class Unrolled(NamedTuple):
    title: str
    passes: list[Section]
    watched: list[Watched]


class Iteration:
    """Outside it, the key of a `reported` row means its value in the last pass.

    Once `settled` holds, further passes change nothing that counts, and the engine skips them.
    """

    def __init__(
        self,
        title: str,
        whose: str,
        carried: Sequence[Carried],
        body: Sequence[Quantity],
        passes: int,
        settled: Expr,
        reported: Sequence[Ref],
        watched: Sequence[Watched],
    ) -> None:
        self.title, self.whose, self.carried, self.passes = title, whose, carried, passes
        self.rows = [*(carry.row for carry in carried), *body]
        self.body, self.settled = body, settled
        self.reported, self.watched = [ref.key for ref in reported], watched

    @cached_property
    def outside(self) -> frozenset[str]:
        """What a pass takes from the rest of the model."""
        needs = [self.settled.keys, *(carry.next.keys for carry in self.carried)]
        needs += [row.needs for row in self.body]
        return frozenset().union(*needs) - {row.key for row in self.rows}

    @cached_property
    def for_the_loop(self) -> tuple[dict[str, Expr], dict[str, Expr]]:
        """The formulas of a pass, and all that they take from outside it, by key."""
        own = {row.key for row in self.rows}
        formulas, fixed = hoisted(self.body, own)
        used = [*formulas.values(), self.settled, *(carry.next for carry in self.carried)]
        others = frozenset().union(*(formula.keys for formula in used)) - own
        return formulas, {key: Ref(key) for key in others} | fixed

    def unrolled(self) -> Unrolled:
        handed_on = needed_for(
            (key for carry in self.carried for key in carry.next.keys), self.body
        )
        last = needed_for(self.reported, self.body)
        sections: list[Section] = []
        names: dict[str, Expr] = {}
        for number in range(1, self.passes + 1):
            is_last = number == self.passes
            suffix = "" if is_last else f"_{number}"
            starts = [
                carry.row.redefined(substitute(carry.next, names)) if sections else carry.row
                for carry in self.carried
            ]
            names, rows = {}, []
            for row in starts:
                assert row.formula is not None
                is_twin = is_plain_reference(row.formula) or is_zero(row.formula)
                if is_twin and not row.strong and not (is_last and row.key in self.reported):
                    names[row.key] = row.formula
                else:
                    rows.append(row)
            body = last if is_last else handed_on
            names |= {row.key: Ref(row.key + suffix) for row in [*rows, *body]}
            rows += [row.rewritten(partial(substitute, replacements=names)) for row in body]
            sections.append(
                Section(
                    SHEET,
                    _("{title}: what remains", title=self.title)
                    if is_last
                    else _("{title}: step {number}", title=self.title, number=number),
                    [self._copy(row, number, suffix) for row in rows],
                )
            )
        suffixes = [*(f"_{number}" for number in range(1, self.passes)), ""]
        watched = [
            figure._replace(keys=[figure.row.key + suffix for suffix in suffixes])
            for figure in self.watched
        ]
        return Unrolled(self.title, sections, watched)

    def _copy(self, row: Quantity, number: int, suffix: str) -> Quantity:
        assert row.formula is not None
        label = _("{label} ({whose} {number})", label=row.label, whose=self.whose, number=number)
        return row.redefined(row.formula, row.key + suffix).labelled(label)
