"""A model: the quantities that one kind of case uses, and how they depend on each other."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

from engine.expr.nodes import Expr, Previous, references
from engine.expr.simplify import ZERO, substitute
from engine.model.inputs import Choice, Input
from engine.model.iteration import Iteration, Unrolled
from engine.model.quantities import (
    Check,
    Constant,
    Grid,
    Line,
    Outcome,
    Quantity,
    Section,
    depending_on,
    reachable,
    year,
)


class LineKind(NamedTuple):
    """Of a yearly cost or income of the user's."""

    label: str
    basis: str
    income: bool


class Purpose(Enum):
    CALCULATION = auto()
    ONE_CASE = auto()  # a workbook of one case
    SEVERAL_CASES = auto()  # a workbook that ranks its cases


class Shape(NamedTuple):
    """All that decides which rows a case has. Cases of one shape are evaluated together."""

    choices: tuple[tuple[str, str], ...]  # the choices that decide rows
    yearly: frozenset[str]  # the inputs given by year
    added: frozenset[str]  # the given inputs that add rows
    own_costs: tuple[tuple[str, str], ...]  # label and subtotal of the user's investment lines
    own_lines: tuple[LineKind, ...] = ()
    purpose: Purpose = Purpose.CALCULATION
    scenarios: tuple[tuple[str, tuple[str, ...]], ...] = ()  # each name with its inputs, if live
    is_live: bool = False  # a workbook can change its choices without a new run
    unshown: frozenset[str] = frozenset()  # the results and checks that a workbook leaves out
    is_bare: bool = False  # a counterfactual without output or investment, and so without prices

    def choice(self, choice: Choice) -> str:
        return dict(self.choices)[choice.key]


class Model:
    """The sections' quantities, the checks, and whichever inputs and constants they draw on.

    `inputs` replace declared inputs of the same key, to give them another default.
    `timeline` is the quantity that says how many years a case needs, and `start` its first year.
    `live` has the options that a choice may take without a new run, if it would need one.
    """

    def __init__(
        self,
        sections: Sequence[Section],
        checks: Sequence[Check],
        inputs: Iterable[Input],
        yearly: frozenset[str],
        timeline: Quantity,
        grids: Sequence[Grid] = (),
        iterations: Sequence[Iteration] = (),
        start: Expr = ZERO,
        live: Mapping[str, Sequence[str]] | None = None,
        folded: Mapping[str, Expr] | None = None,
    ) -> None:
        self.live, self._folded = live or {}, folded or {}
        # For a row of a last pass, the rows of the passes before it.
        self.earlier_passes: dict[str, Sequence[str]] = {}
        self.solves: Sequence[Unrolled] = ()  # of a model that is unrolled
        self.sections = [section for section in sections if section.quantities]
        self.checks, self.timeline, self.grids, self.start = checks, timeline, grids, start
        self.iterations = iterations
        self.iterated = {key: iteration for iteration in iterations for key in iteration.reported}
        declared = [row for section in self.sections for row in section.quantities]
        declared += [
            quantity for grid in grids for row in (grid.heads, *grid.rows) for quantity in row
        ]
        declared += [
            year,
            *checks,
            *inputs,
            *(row for iteration in iterations for row in iteration.rows),
        ]
        self.quantities: dict[str, Quantity] = {quantity.key: quantity for quantity in declared}
        if len(self.quantities) < len(declared):
            keys = [quantity.key for quantity in declared]
            raise ValueError(f"Declared twice: {sorted({k for k in keys if keys.count(k) > 1})}")
        self.needs: dict[str, frozenset[str]] = {}
        self._looks_back: set[str] = set()
        for quantity in declared:
            self._register(quantity)
        for iteration in iterations:
            for formula in (iteration.settled, *(carry.next for carry in iteration.carried)):
                self._draw_on(formula)
        self.inputs = {key: q for key, q in self.quantities.items() if isinstance(q, Input)}
        self.yearly = frozenset(
            key for key, q in self.inputs.items() if key in yearly or isinstance(q.default, tuple)
        )

    @cached_property
    def unrolled(self) -> "Model":
        """The same model with every pass of its solves in rows of its own, as a workbook has it."""
        if not self.iterations:
            return self
        solves = [iteration.unrolled() for iteration in self.iterations]
        model = Model(
            [*self.sections, *(section for solve in solves for section in solve.passes)],
            self.checks,
            self.inputs.values(),
            self.yearly,
            self.timeline,
            self.grids,
            start=self.start,
            live=self.live,
            folded=self._folded,
        )
        model.solves = solves
        for *earlier, last in (solve.passes for solve in solves):
            keys = [row.key for section in earlier for row in section.quantities]
            model.earlier_passes |= {row.key: keys for row in last.quantities}
        return model

    def _register(self, quantity: Quantity) -> None:
        self.needs[quantity.key] = quantity.needs
        if quantity.formula is not None:
            self._draw_on(quantity.formula)

    def _draw_on(self, formula: Expr) -> None:
        for ref in references(formula):
            if isinstance(ref, Previous):
                self._looks_back.add(ref.key)
            if isinstance(ref, Input | Constant) and ref.key not in self.quantities:
                self.quantities[ref.key] = ref
                self._register(ref)

    def __getitem__(self, key: str) -> Quantity:
        return self.quantities[key]

    def __contains__(self, key: str) -> bool:
        return key in self.quantities

    def resolved(self, expr: Expr) -> Expr:
        """An expression over the rows as declared, in terms of those that this model has kept."""
        return substitute(expr, self._folded)

    def upstream(self, keys: Iterable[str]) -> set[str]:
        """All that these quantities depend on; themselves only if they are in a loop."""
        return reachable(keys, self.needs.__getitem__)

    def spent_after(self, keys: Sequence[str]) -> list[set[str]]:
        """When these are evaluated in turn: after each, the rows that no later one reads."""
        last_read: dict[str, int] = {}

        def reads(key: str) -> Iterable[str]:
            if key in last_read:
                return ()  # it is known by then
            if (iteration := self.iterated.get(key)) is None:
                return self.needs[key]
            starts = (need for carry in iteration.carried for need in carry.row.needs)
            return [*iteration.outside, *iteration.reported, *starts]

        for turn, key in enumerate(keys):
            last_read |= dict.fromkeys({key, *reachable([key], reads)}, turn)
        return [{key for key, at in last_read.items() if at == turn} for turn in range(len(keys))]

    @cached_property
    def loops(self) -> Mapping[str, tuple[str, ...]]:
        """For each line in a balance that runs from year to year, all lines of that balance."""
        loops: dict[str, tuple[str, ...]] = {}
        position = {key: at for at, key in enumerate(self.quantities)}
        # Only lines can pass a value from one year to the next.
        lines = {key: q.needs for key, q in self.quantities.items() if isinstance(q, Line)}
        for key in self._looks_back:
            before = reachable([key], lambda line: lines.get(line, ()))
            if key in before and key not in loops:
                rows = [self.quantities[member] for member in before]
                members = tuple(sorted(depending_on([key], rows), key=position.__getitem__))
                loops |= dict.fromkeys(members, members)
        return loops


class Method(NamedTuple):
    """A way to calculate: its inputs as a template groups them, its results, and its model."""

    name: str
    groups: Mapping[str, Sequence[Input]]
    results: Sequence[Outcome]
    build: Callable[[Shape], Model]
    headline: Sequence[Outcome]  # the results that lead a summary
    by_year: frozenset[str] | None = None  # if not every yearly input may be given by year
