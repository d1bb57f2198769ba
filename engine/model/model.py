"""A model: the quantities that one kind of case uses, and how they depend on each other."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from engine.expr.nodes import Previous, references
from engine.model.inputs import Choice, Input
from engine.model.quantities import (
    Check,
    Constant,
    Grid,
    IndexedLine,
    Outcome,
    Quantity,
    Section,
    year,
)


class Shape(NamedTuple):
    """All that decides which rows a case has. Cases of one shape are evaluated together."""

    choices: tuple[tuple[str, str], ...]  # the choices that need a new run
    yearly: frozenset[str]  # the inputs given by year
    added: frozenset[str]  # the given inputs that add rows
    own_costs: tuple[tuple[str, str], ...]  # label and subtotal of the user's investment lines

    def choice(self, choice: Choice) -> str:
        return dict(self.choices)[choice.key]


class Model:
    """The sections' quantities, the checks, and whichever inputs and constants they draw on.

    `inputs` replace declared inputs of the same key, to give them another default.
    `timeline` is the quantity that says how many years a case needs.
    """

    def __init__(
        self,
        sections: Sequence[Section],
        checks: Sequence[Check],
        inputs: Iterable[Input],
        yearly: frozenset[str],
        timeline: Quantity,
        grids: Sequence[Grid] = (),
    ) -> None:
        self.sections = [
            section._replace(quantities=[_specialise(each, yearly) for each in section.quantities])
            for section in sections
            if section.quantities
        ]
        self.checks, self.timeline, self.grids = checks, timeline, grids
        declared = [each for section in self.sections for each in section.quantities]
        declared += [each for grid in grids for row in (grid.heads, *grid.rows) for each in row]
        declared += [year, *checks, *inputs]
        self.quantities: dict[str, Quantity] = {each.key: each for each in declared}
        if len(self.quantities) < len(declared):
            keys = [each.key for each in declared]
            raise ValueError(f"Declared twice: {sorted({k for k in keys if keys.count(k) > 1})}")
        self.needs: dict[str, frozenset[str]] = {}
        self._looks_back: set[str] = set()
        for quantity in declared:
            self._register(quantity)
        self.inputs = {key: q for key, q in self.quantities.items() if isinstance(q, Input)}
        self.yearly = frozenset(
            key for key, q in self.inputs.items() if key in yearly or isinstance(q.default, tuple)
        )

    def _register(self, quantity: Quantity) -> None:
        used = [] if quantity.formula is None else list(references(quantity.formula))
        self.needs[quantity.key] = frozenset(ref.key for ref in used)
        for ref in used:
            if isinstance(ref, Previous):
                self._looks_back.add(ref.key)
            if isinstance(ref, Input | Constant) and ref.key not in self.quantities:
                self.quantities[ref.key] = ref
                self._register(ref)

    def __getitem__(self, key: str) -> Quantity:
        return self.quantities[key]

    def __contains__(self, key: str) -> bool:
        return key in self.quantities

    def upstream(self, keys: Iterable[str]) -> set[str]:
        """All that these quantities depend on; themselves only if they are in a loop."""
        return reachable(keys, self.needs.__getitem__)

    @cached_property
    def loops(self) -> Mapping[str, tuple[str, ...]]:
        """For each line in a balance that runs from year to year, all lines of that balance."""
        loops: dict[str, tuple[str, ...]] = {}
        users: dict[str, list[str]] = {key: [] for key in self.needs}
        for key, needed in self.needs.items():
            for each in needed:
                users[each].append(key)
        for key in self._looks_back:
            members = self.upstream([key]) & reachable([key], users.__getitem__)
            loops |= dict.fromkeys(members, tuple(k for k in self.quantities if k in members))
        return loops


class Method(NamedTuple):
    """A way to calculate: its inputs as a template groups them, its results, and its model."""

    name: str
    groups: Mapping[str, Sequence[Input]]
    results: Sequence[Outcome]
    build: Callable[[Shape], Model]
    headline: Sequence[Outcome]  # the results that lead a summary
    by_year: frozenset[str] | None = None  # if not every yearly input may be given by year


def reachable(keys: Iterable[str], neighbours: Callable[[str], Iterable[str]]) -> set[str]:
    found: set[str] = set()
    pending = list(keys)
    while pending:
        for key in neighbours(pending.pop()):
            if key not in found:
                found.add(key)
                pending.append(key)
    return found


def _specialise(quantity: Quantity, yearly: frozenset[str]) -> Quantity:
    if isinstance(quantity, IndexedLine) and quantity.base.key in yearly:
        return quantity.redefined(quantity.base)
    return quantity
