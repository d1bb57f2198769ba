"""The declaration of an input, which drives the reader, the template, the checks and the docs."""

import math
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from enum import Enum
from typing import Self, TypeAlias

from engine.expr.nodes import Chosen, Expr, references
from engine.model.quantities import Quantity
from engine.model.units import CHOICE, SHARE, Unit
from engine.wording import Joined, Numeral, _, as_text

Value: TypeAlias = float | str | Sequence[float]


class Absent(Enum):
    REQUIRED = "required"
    BLANK = "blank"  # counts as 0 in arithmetic, as an empty cell does
    OPTIONAL = "none"  # a workbook shows this word, so a formula must ask `given` before using it


REQUIRED, BLANK, OPTIONAL = Absent.REQUIRED, Absent.BLANK, Absent.OPTIONAL
ANY = (-math.inf, math.inf)
NOT_NEGATIVE = (0.0, math.inf)
POSITIVE = (1e-9, math.inf)
FRACTION = (0.0, 1.0)
GROWTH = (-0.5, 1.0)


class Input(Quantity):
    """A value that the user may give.

    default: a value, yearly values, a formula of other inputs, REQUIRED, BLANK or OPTIONAL.
    valid: outside this range the input is refused.
    usual: outside this range a value other than 0 draws a warning; money is in euros.
    yearly: it may be given by year.
    may_end_early: it goes by year, and later years count as 0. If BLANK, one value is refused.
    part_of: the key of the subtotal that it adds to.
    adds_rows: the model has this input only when it is given.
    optional: likewise; until then formulas take its default, and drop what that wipes out.
    before_operation: its yearly values end with year 0, where those of others start with year 1.
    row_label: its label in a table of inputs, if that keeps a source's own term.
    row_unit: its unit there, if that has to say what a share is of.
    rerun: changing it in a workbook needs a new run.
    varied: the tornado varies it.
    """

    def __init__(
        self,
        key: str,
        label: str,
        unit: Unit,
        help: str,
        *,
        default: Value | Expr | Absent = 0.0,
        valid: tuple[float, float] = NOT_NEGATIVE,
        usual: tuple[float, float] | None = None,
        whole: bool = False,
        yearly: bool = False,
        may_end_early: bool = False,
        symbol: str = "",
        source: str = "",
        part_of: str = "",
        adds_rows: bool = False,
        rerun: bool = False,
        varied: bool = True,
        optional: bool = False,
        before_operation: bool = False,
        row_label: str = "",
        row_unit: str = "",
    ) -> None:
        super().__init__(key, label, unit, symbol=symbol, optional=optional)
        self.before_operation, self._row_label = before_operation, row_label
        self.row_unit = row_unit
        self.help, self.valid, self.usual, self.whole = as_text(help), valid, usual, whole
        self.yearly, self.source = yearly, source
        self.part_of, self.adds_rows, self.rerun, self.varied = part_of, adds_rows, rerun, varied
        self.may_end_early = may_end_early
        self._set_default(default)

    @property
    def row_label(self) -> str:
        return self._row_label or self.label

    def _set_default(self, default: Value | Expr | Absent) -> None:
        self.default = default
        self.formula = default if isinstance(default, Expr) else None

    def with_default(self, default: Value | Expr | Absent, source: str = "") -> Self:
        changed = self._copy()
        changed._set_default(default)
        changed.source = source or self.source
        return changed

    def show(self, number: float) -> str:
        return Numeral(f"{number * 100:.10g} %" if self.unit is SHARE else f"{number:.10g}")

    def expectation(self) -> str:
        """What a valid value is, to follow "expected"."""
        low, high = self.valid
        kind = _("a share") if self.unit is SHARE else _("a number")
        kind = _("a whole number") if self.whole else kind
        above_zero = low == POSITIVE[0]
        if high < math.inf and above_zero:
            return _("{kind} above 0, up to {high}", kind=kind, high=self.show(high))
        if high < math.inf:
            return _(
                "{kind} from {low} to {high}", kind=kind, low=self.show(low), high=self.show(high)
            )
        if above_zero:
            return _("{kind} above 0", kind=kind)
        return (
            _("{kind} of {low} or more", kind=kind, low=self.show(low)) if low > -math.inf else kind
        )


class Name(Input):
    """An input that holds a name of the user's."""

    def expectation(self) -> str:
        return _("a name")


class Choice(Input):
    """An input with named options, of which the first is the default."""

    def __init__(
        self,
        key: str,
        label: str,
        options: Sequence[str],
        help: str,
        *,
        synonyms: Mapping[str, str] | None = None,
        rerun: bool = False,
        adds_rows: bool = False,
        optional: bool = False,
    ) -> None:
        super().__init__(
            key,
            label,
            CHOICE,
            help,
            default=as_text(options[0]),
            rerun=rerun,
            adds_rows=adds_rows,
            varied=False,
            optional=optional,
        )
        self.options: tuple[str, ...] = tuple(map(as_text, options))
        known = {option: option for option in self.options}
        known |= {word: known[option] for word, option in (synonyms or {}).items()}
        self._spellings = {squeeze(spelling): option for spelling, option in known.items()}

    def is_(self, option: str) -> Expr:
        position = self.options.index(option)
        return Chosen(self, self.options[position], position)

    def offering(self, options: Sequence[str]) -> Self:
        """For a cell that takes only these."""
        changed = self._copy()
        changed.options = tuple(options)
        return changed

    def option_for(self, text: str) -> str | None:
        return self._spellings.get(squeeze(text))

    def expectation(self) -> str:
        return _("one of: {options}", options=Joined(", ", self.options))


def inputs_of(rows: Iterable[Quantity]) -> list[Input]:
    """Those that the rows' own formulas draw on."""
    formulas = (row.formula for row in rows if row.formula is not None)
    refs = (ref for formula in formulas for ref in references(formula))
    return list({ref.key: ref for ref in refs if isinstance(ref, Input)}.values())


def squeeze(text: str) -> str:
    """A label without the case, accents, spacing and punctuation in which people differ."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


NO_AND_YES = {
    **dict.fromkeys(("nee", "nein", "non", "false", "onwaar"), "no"),
    **dict.fromkeys(("ja", "oui", "true", "waar"), "yes"),
}


def yes_or_no(key: str, label: str, help: str, optional: bool = False) -> Choice:
    return Choice(key, label, ("no", "yes"), help, synonyms=NO_AND_YES, optional=optional)
