"""Delimited text, in the encodings and with the delimiters that Excel saves."""

import codecs
import csv
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from engine.cases.case import refusal
from engine.messages import Message, warning
from engine_io.read import limits
from engine_io.read.cells.cell import Records, Rows, Wanted, without_escapes
from engine_io.read.formats.shared import foreign
from engine_io.read.formats.shared.source import RawFile, Source
from engine_io.read.formats.text.fields import text_cells

_SAMPLE_BYTES = 2**18
_LONGEST_LINE = 2**20
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Code pages give no sign of themselves; a currency or the euro sign in a unit does.
_TELLTALES = (
    (b"K\xe8", "cp1250"),
    (b"z\xb3", "cp1250"),
    (b"\x88/", "cp1251"),
    (b"\xdb/", "mac-roman"),
    (b"\xa4/", "iso8859-15"),
)

# Three digits after a sign may be a group of thousands, unless a zero stands before it.
_DECIMAL = re.compile(r"\W{0,3}(?:0([.,])\d+|[\d.,' ]*\d([.,])(?:\d{1,2}|\d{4,}))\s?%?")
_FIGURES = re.compile(r"(?:[^\W\d]+ )?[-\d.]+")


def open_file(file: RawFile) -> Source:
    name = file.path.name
    if name.startswith("~$") and len(file.start) < 400:
        raise refusal(
            "file",
            "found the lock file that Excel keeps beside an open workbook; expected the workbook "
            f"itself, {name[2:]}.",
            name,
        )
    if other_format := foreign.binary_format(file.start):
        raise foreign.not_read(name, other_format)
    text = TextFile(file.path, file.is_header)
    return Source(text.rows, text.delimiter, text.decimal_sign, text.records, text.warnings)


def _decimal_sign(lines: list[str], separator: str) -> str:
    """The sign of most numbers; without any, the one that Excel pairs with the separator."""
    rows = (row for line in lines for row in csv.reader([line], delimiter=separator))
    fields = (field.strip() for row in rows for field in row)
    signs = [match[1] or match[2] for field in fields if (match := _DECIMAL.fullmatch(field))]
    return max(",." if separator == ";" else ".,", key=signs.count)


class TextFile:
    def __init__(self, path: Path, is_header: Callable[[str], bool]) -> None:
        self._path = path
        self.warnings: list[Message] = []
        with path.open("rb") as file:
            sample = file.read(_SAMPLE_BYTES)
        self._encoding = self._find_encoding(sample)
        text = sample.decode(self._encoding, "ignore")
        if name := foreign.text_format(text):
            raise foreign.not_read(path.name, name)
        if not text.strip() or "\0" in text:
            found = (
                "a file that is not a spreadsheet, or text with zero bytes in it"
                if text.strip()
                else "an empty file"
            )
            raise refusal(
                "file", f"found {found}; expected an input workbook or delimited text.", path.name
            )
        lines = text.splitlines()

        def evidence(delimiter: str) -> tuple[int, int]:
            fields = (field for line in lines[:1000] for field in line.split(delimiter))
            # Most fields of a long list are numbers or numbered names, which head no table.
            words = (field for field in fields if not _FIGURES.fullmatch(field))
            return sum(map(is_header, words)), text.count(delimiter)

        self.delimiter = max(";\t,", key=evidence)
        self.decimal_sign = _decimal_sign([line[:10_000] for line in lines[:1000]], self.delimiter)
        if path.stat().st_size > limits.FILLED_CELLS and self._fields() > limits.FILLED_CELLS:
            self._refuse_if_huge()

    def _fields(self) -> int:
        """At most, blank ones too."""
        with self._path.open(encoding=self._encoding, errors="replace") as file:
            chunks = iter(lambda: file.read(_LONGEST_LINE), "")
            return sum(chunk.count(self.delimiter) + chunk.count("\n") for chunk in chunks)

    def _refuse_if_huge(self) -> None:
        """Counting is far faster than parsing."""
        end_of_field, filled = re.compile(rf"[^\s{self.delimiter}][{self.delimiter}\r\n]"), 0
        with self._path.open(encoding=self._encoding, errors="replace") as file:
            while chunk := file.read(_LONGEST_LINE):
                filled += len(end_of_field.findall(chunk))
                if filled > limits.FILLED_CELLS:
                    raise limits.too_many_cells(self._path.name)

    def _find_encoding(self, sample: bytes) -> str:
        for mark, encoding in _MARKS:
            if sample.startswith(mark):
                return encoding
        if sample.count(0) > len(sample) // 4:
            return "utf-16-le" if sample[1::2].count(0) > sample[::2].count(0) else "utf-16-be"
        try:
            with self._path.open(encoding="utf-8") as file:
                while file.read(_LONGEST_LINE):
                    pass
        except UnicodeDecodeError:
            encoding = next((name for sign, name in _TELLTALES if sign in sample), "cp1252")
            if any(
                letter.isalpha() and not letter.isascii()
                for letter in sample.decode(encoding, "ignore")
            ):
                text = (
                    f"read in the code page {encoding}. If names look wrong, save it as CSV UTF-8."
                )
                self.warnings.append(warning("code_page", self._path.name, text))
            return encoding
        return "utf-8"

    def records(self) -> Records:
        """Each row's number and its fields, blank ones too, for `text_cell` to read."""
        return enumerate(self._parsed(self._lines()), 1)

    def _parsed(self, lines: Iterable[str], strict: bool = False) -> Iterator[list[str]]:
        return csv.reader(
            lines, delimiter=self.delimiter, skipinitialspace=self.delimiter != "\t", strict=strict
        )

    def _swallows_rows(self, fields: list[str], lines: list[str]) -> bool:
        """Whether a record of several lines comes from a stray quote, and not from a long text."""
        sign = self.delimiter
        runs_on = [text for text in fields if sign in text and re.search(r"[\r\n]", text)]
        try:
            list(self._parsed(lines, strict=True))
        except csv.Error:
            return bool(runs_on)
        # Two stray quotes, such as ditto marks, close each other around a row's worth of fields.
        number = r"[-+]?\d[\d.,]* ?%?"
        gap = "" if sign == "," else " *"  # in a sentence, a space follows a comma
        field = rf"{sign}{gap}{number}(?:{sign}|\r|$)|^{number}{sign}(?! )"
        edges = f"{sign}\r\n"
        return any(
            text.count(sign) >= len(fields) - 1
            and ((text[0] in edges and text[-1] in edges) or re.search(field, text, re.MULTILINE))
            for text in runs_on
        )

    def rows(self, wanted: Wanted) -> Rows:
        name, lines = self._path.name, list[str]()

        def remembered() -> Iterator[str]:
            for line in self._lines():
                lines.append(line)
                yield line

        for number, fields in enumerate(self._parsed(remembered()), 1) if wanted(name) else ():
            if len(lines) > 1 and self._swallows_rows(fields, lines):
                raise refusal(
                    "file",
                    "found a quotation mark that runs on over several rows; expected it to be "
                    "closed.",
                    f"{name}, row {number}",
                )
            lines.clear()
            if cells := text_cells(name, number, fields):
                yield cells

    def _lines(self) -> Iterator[str]:
        with self._path.open(encoding=self._encoding, errors="replace", newline="") as file:
            while line := file.readline(_LONGEST_LINE):
                if len(line) == _LONGEST_LINE:
                    raise limits.refuse(
                        self._path.name, "a very long line", f"{_LONGEST_LINE:,} characters"
                    )
                yield without_escapes(line)
