"""What a sample puts into the template."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from engine import Uncertain
from engine.model.inputs import Value
from engine_io.write.inputs import input_table


class Filled(NamedTuple):
    """A value, yearly values, or a value by the name of each case, category or scenario.

    unit: replaces the template's.
    """

    value: Value | Mapping[str, Value]
    source: str
    unit: str = ""


UNFILLED = Filled((), "")


@dataclass(frozen=True)
class Filling:
    """`values`, `scenarios` and `categories` go by key, and the user's own rows by name."""

    values: Mapping[str, Filled] = field(default_factory=dict)
    cases: Sequence[str] = (input_table.VALUE,)
    uncertainty: Sequence[Uncertain] = ()
    currency: str = "€"
    costs: Mapping[str, Filled] = field(default_factory=dict)
    income: Mapping[str, Filled] = field(default_factory=dict)
    depreciation: Mapping[str, Filled] = field(default_factory=dict)
    indexation: Mapping[str, Filled] = field(default_factory=dict)
    scenarios: Mapping[str, Filled] = field(default_factory=dict)
    categories: Mapping[str, Filled] = field(default_factory=dict)

    def single(self, key: str) -> Filled:
        filled = self.values.get(key, UNFILLED)
        return UNFILLED if isinstance(filled.value, tuple) else filled

    def yearly(self, key: str) -> Filled:
        filled = self.values.get(key, UNFILLED)
        return filled if isinstance(filled.value, tuple) else UNFILLED
