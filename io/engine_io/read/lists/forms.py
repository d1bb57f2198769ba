"""Sorts a column's numbers by how they are written, so that one cell is read for all its like.

Cells of one form differ in their digits alone. What is no such number has no form, and is read
once for each distinct content.
"""

import math
import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, cast

import numpy as np

from engine.expr.nodes import Array
from engine_io.read.lists.strips import Column, Content, Strip
from engine_io.read.meaning.notation import Notation, learn
from engine_io.read.meaning.recognise import MatchedRow

NO_FORM = 0
_LONGEST = 40  # letters
_AROUND = r"([€$£]\s?)?{}(\s?[%€$£a-df-zA-DF-Z]\D*|\s[eE]\D*)?"
_UNGROUPED = re.compile(_AROUND.format(r"(-?[0-9]+(?:([.,])[0-9]+)?(?:[eE][-+][0-9]{2})?)"))
_GROUPED = re.compile(
    _AROUND.format(r"([1-9][0-9]{0,2}(?:(?:\.[0-9]{3})+(?=,)|(?:,[0-9]{3})+(?=\.))([.,])[0-9]+)")
)
_ALL_PLAIN = re.compile(r"(?:-?[0-9]{1,19}+(?:[.,][0-9]{1,20}+)?+(?:\n|\Z))++")
# Its sign may part decimals or thousands, and which it does depends on the value.
_AMBIGUOUS = re.compile(r"-?[1-9][0-9]{0,2}[.,][0-9]{3}")


def with_forms(strip: Strip, inputs: Iterable[int]) -> Strip:
    """Forms are numbered from 1, and below 0 if their cells may have two readings."""
    formed = {at: _with_forms(strip.columns[at]) for at in inputs if at in strip.columns}
    return strip._replace(columns=strip.columns | formed)


def _with_forms(column: Column) -> Column:
    if plain := _as_plain(column):
        return plain
    forms, numbers = zip(*map(_form_and_number, column.contents), strict=True)
    codes = {
        form: -code if isinstance(form, tuple) and form[0] else code
        for code, form in enumerate(dict.fromkeys(forms))
    }
    return column._replace(
        forms=np.array([codes[form] for form in forms]), numbers=np.array(numbers)
    )


def _as_plain(column: Column) -> Column | None:
    """A column of a text file with bare numbers alone, as most have, in half the time."""
    texts = column.contents[1:]
    if set(map(type, texts)) != {str}:
        return None
    fields = cast(list[str], texts)
    lines = "\n".join(fields)
    if not _ALL_PLAIN.fullmatch(lines) or lines.count("\n") >= len(fields):
        return None
    with_points = lines.replace(",", ".").split("\n") if "," in lines else fields
    numbers = np.fromiter(map(float, with_points), float, len(fields))
    letters = np.frombuffer(f"{lines}\n".encode(), np.uint8)
    ends = np.flatnonzero(letters == ord("\n"))
    signs = np.flatnonzero((letters == ord(".")) | (letters == ord(",")))
    with_sign = np.searchsorted(ends, signs)
    forms = 1 + (numbers == 0)
    forms[with_sign] += np.where(letters[signs] == ord("."), 2, 4)
    for at in with_sign[ends[with_sign] - signs == 4].tolist():
        forms[at] *= -1 if _AMBIGUOUS.fullmatch(fields[at]) else 1
    contents = _Lines(f"\n{lines}", np.append([-1, 0], ends + 1))
    return Column(contents, column.codes, np.append(NO_FORM, forms), np.append(np.nan, numbers))


class _Lines(Sequence[Content]):
    """Many texts as one, which is much quicker to put aside and to fetch again."""

    def __init__(self, text: str, breaks: Array) -> None:
        self._text, self._breaks = text, breaks

    def __len__(self) -> int:
        return len(self._breaks) - 1

    def __getitem__(self, index: Any) -> Any:
        return self._text[self._breaks[index] + 1 : self._breaks[index + 1]]


def _form_and_number(content: Content) -> tuple[Hashable, float]:
    """A form starts with whether it has two readings; the number is then the smaller."""
    text, style = content, None
    if not isinstance(content, str):
        text, flaw, percent, _decimals, _formula, *shown = content
        style = percent, *shown
        if flaw:
            return None, math.nan
        if isinstance(text, float):
            return (False, text == 0, style) if math.isfinite(text) else None, text
    assert isinstance(text, str)
    if len(text) > _LONGEST:
        return None, math.nan
    if match := _UNGROUPED.fullmatch(text):
        before, digits, sign, after = match.groups()
        is_ambiguous = digits[-4:-3] == sign and _AMBIGUOUS.fullmatch(digits) is not None
    elif match := _GROUPED.fullmatch(text):
        before, digits, sign, after = match.groups()
        digits, is_ambiguous = digits.replace("," if sign == "." else ".", ""), False
    else:
        return None, math.nan
    number = float(digits.replace(",", ".") if sign == "," else digits)
    return (is_ambiguous, number == 0, before, sign, after, style), number


def learn_from(strip: Strip, inputs: Mapping[int, MatchedRow], notation: Notation) -> None:
    """As from each cell that differs from the one above it, row by row."""
    lessons: list[tuple[int, int, Array | None]] = []
    for at in inputs.keys() & strip.columns.keys():
        column = strip.columns[at]
        rows = np.flatnonzero((np.diff(column.codes, prepend=0) != 0) & (column.codes > 0))
        forms, numbers = (
            by_content[column.codes[rows]] for by_content in (column.forms, column.numbers)
        )
        lessons += [(index, at, None) for index in rows[forms == NO_FORM].tolist()]
        order = np.argsort(forms, kind="stable")
        for some in np.split(order, np.flatnonzero(np.diff(forms[order])) + 1):
            if forms[some[0]] != NO_FORM:
                lessons.append((rows[some[0]], at, numbers[some]))
    for index, at, alike in sorted(lessons, key=lambda lesson: lesson[:2]):
        learn(notation, inputs[at], strip.cell(at, index), alike)
