"""A case as its user gives it, and the error that lists what is wrong with one."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import NamedTuple, Self

from engine.messages import Message, Severity, as_message, error, sentences
from engine.model.inputs import Value


class InputError(ValueError):
    """Bad input. `problems` has every one that was found, each naming its cell where it has one.

    `messages` has the same as data.
    """

    def __init__(self, problems: Iterable[Message | str]) -> None:
        messages = (as_message(problem, Severity.ERROR) for problem in problems)
        self.messages = list({message.sentence: message for message in messages}.values())
        self.problems = sentences(self.messages)
        super().__init__("\n".join(self.problems))

    def __reduce__(self) -> tuple[type[Self], tuple[list[Message]]]:
        return type(self), (self.messages,)


def refusal(kind: str, text: str, file: object = "") -> InputError:
    """For a single problem that has no cell."""
    return InputError([error(kind, "", text, file)])


class OwnCost(NamedTuple):
    """A line of the user's in the investment breakdown, per kW."""

    label: str
    value: float
    part_of: str = "investment"


class OwnLine(NamedTuple):
    """A yearly cost or income of the user's: one value that is indexed, or a value for each year.

    basis: what it falls on: "kW" (a year), "kWh", "year" (the whole plant), or as a share
    "investment" or "revenue". With "depreciation" it is a class, such as “buildings, 25 years”,
    and with "indexation" the yearly rise of the line of that name.
    """

    label: str
    value: Value
    basis: str = "kW"
    income: bool = False


class TypedUnit(NamedTuple):
    """A unit that a file has in place of the model's, whose value is `factor` times as large."""

    text: str
    factor: float


class Published(NamedTuple):
    """A figure from elsewhere to compare against, and half of the last digit that it shows."""

    value: float
    tolerance: float


class Reading(NamedTuple):
    """A guess that the reader had to make, and the other way to read the file.

    taken, other: in a sentence each. `other` is blank if there is nothing to price.
    changes, own_lines, own_costs: what the other reading does to the inputs, and what it adds.
    settled_by: the key of the input that settles it, if one does.
    remedy: what to add to or rename in the user's own file.
    is_always_a_point: it is a point for attention however little it moves.
    """

    kind: str
    taken: str
    other: str = ""
    changes: Mapping[str, Value | None] = {}
    own_lines: Sequence[OwnLine] = ()
    settled_by: str = ""
    remedy: str = ""
    cells: tuple[str, ...] = ()
    own_costs: Sequence[OwnCost] = ()
    is_always_a_point: bool = False


@dataclass(frozen=True)
class Case:
    """Inputs by key, in the units of the manual: shares as fractions, yearly values from year 1.

    published: results, by key; published_years: lines, by key and year.
    sources: the user's note on an input; cells: where it was read; remarks: how it was read.
    typed_units: by key, for showing a value as it was typed. A total for the plant has none.
    scenarios: yearly values by name and key; the input `scenario` picks one.
    shared: in a study, the keys whose values it has in common with the first case, or with
    the other cases that name them too.
    states_defaults: its file shows each default, so that a blank is a choice.
    is_counterfactual, counterfactual_npv: set by an evaluation, where one case names another.
    """

    inputs: Mapping[str, Value]
    _: KW_ONLY
    name: str = "Case"
    currency: str = "€"
    own_costs: Sequence[OwnCost] = ()
    published: Mapping[str, Published] = field(default_factory=dict)
    published_years: Mapping[str, Mapping[int, Published]] = field(default_factory=dict)
    sources: Mapping[str, str] = field(default_factory=dict)
    cells: Mapping[str, str] = field(default_factory=dict)
    remarks: Sequence[str] = ()
    typed_units: Mapping[str, TypedUnit] = field(default_factory=dict)
    own_lines: Sequence[OwnLine] = ()
    scenarios: Mapping[str, Mapping[str, Value]] = field(default_factory=dict)
    shared: frozenset[str] = frozenset()
    readings: Sequence[Reading] = ()
    states_defaults: bool = False
    is_counterfactual: bool = False
    counterfactual_npv: float | None = None

    def with_inputs(self, **changes: Value | None) -> Self:
        """A copy with these inputs changed; None takes one out."""
        inputs = {
            key: value for key, value in {**self.inputs, **changes}.items() if value is not None
        }
        cells = {key: cell for key, cell in self.cells.items() if key not in changes}
        readings = tuple(guess for guess in self.readings if guess.settled_by not in changes)
        return replace(
            self, inputs=inputs, cells=cells, shared=self.shared - changes.keys(), readings=readings
        )

    @property
    def messages(self) -> list[Message]:
        """Its remarks as data."""
        return [as_message(remark, Severity.WARNING) for remark in self.remarks]

    def with_messages(self, messages: Iterable[Message]) -> Self:
        return replace(self, remarks=sentences(messages))

    def cells_of(self, *keys: str) -> list[str]:
        return [self.cells[key] for key in keys if key in self.cells]


class Uncertain(NamedTuple):
    """A row of the Uncertainty table. For "normal", low and high are P10 and P90."""

    key: str
    distribution: str  # uniform, triangular or normal
    low: float
    high: float
    cell: str = ""
    source: str = ""


@dataclass(frozen=True)
class Study:
    """All that an input file holds. Uncertainty applies to the first case.

    reference: the name of the case that the others are set against; the first if blank.
    """

    cases: Sequence[Case]
    _: KW_ONLY
    uncertainty: Sequence[Uncertain] = ()
    reference: str = ""
    title: str = ""
    path: str = ""  # of the file that it was read from
    checksum: str = ""
