"""Formulas are spelled out alike in every format, so a results workbook keeps its links."""

import re
import struct
from dataclasses import replace
from zipfile import ZipFile

import pytest

from engine import Report, Study, evaluate_all
from engine_io import read, write_workbook
from engine_io.read.formats.shared.excel_tokens import Dialect, from_tokens
from engine_io.read.formats.xlsx.shared_formulas import shared_formula
from engine_io.read.input_file import InputFile
from support.cases import dutch
from support.files import zipped
from support.recalculation import libreoffice
from support.xlsb import record, row_head, save_records

TEXTS = "xl/sharedStrings.xml"
XLS = Dialect("H", 2**16, 2**8, ["life", "_xlfn.ISFORMULA"])


@pytest.mark.parametrize(
    ("in_b2", "in_d5"),
    [
        ("=A1+$A1+A$1+$A$1", "=C4+$A4+C$1+$A$1"),
        ("=SUM(Y1:Z2)*LOG10(1E5)", "=SUM(AA4:AB5)*LOG10(1E5)"),
        ("='PV1'!A1&\"A1 {0}\"&PV1!B1&rate_A1", "='PV1'!C4&\"A1 {0}\"&PV1!D4&rate_A1"),
    ],
)
def test_a_shared_formula_moves_its_relative_references(in_b2, in_d5):
    assert shared_formula(in_b2, 2, 2).at(5, 4) == in_d5


@pytest.mark.parametrize(
    ("tokens", "in_e10"),
    [
        ("44 0900 0300", "=$D$10"),
        ("4c ffff fec0", "=C9"),
        ("1e0100 43 01000000 04", "=1-life"),
        ("1e0100 1e0200 03 1e0300 05", "=(1+2)*3"),
        ("1e0100 1e0200 1e0300 04 15 04", "=1-(2-3)"),
        ("25 0000 0200 03c0 03c0 19100000", "=SUM(D1:D3)"),
        ("23 02000000 24 0000 0000 42 02 ff00", "=_xlfn.ISFORMULA($A$1)"),
        ("5a 0000 0900 0300", "="),  # on another sheet
        ("44 09", "="),
    ],
)
def test_tokens_are_spelled_out(tokens, in_e10):
    assert from_tokens(bytes.fromhex(tokens), XLS, 9, 4) == in_e10


def test_a_shared_formula_in_xlsb(tmp_path):
    def pointing(column):
        return record(9, struct.pack("<IIdHIBIII", column, 0, 7.0, 0, 5, 1, 2, 4, 1))

    above = struct.pack("<BiH", 0x4C, -1, 0xC000)
    shared = record(427, struct.pack("<5I", 2, 2, 1, 2, len(above)) + above + bytes(4))
    path = save_records(tmp_path / "a.xlsb", row_head(2) + pointing(1) + shared + pointing(2))
    (row,) = InputFile(path, bool).all_rows()
    assert [cell.formula for cell in row] == ["=B2", "=C2"]


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    """Of one case, whose formulas use names, and of three that share most of their inputs."""
    folder, first = tmp_path_factory.mktemp("links"), replace(dutch(), name="2025")
    shared = frozenset(first.inputs) - {"investment"}
    others = [
        replace(first.with_inputs(investment=cost), name=name, shared=shared)
        for name, cost in (("PV1", 1400.0), ("Dear", 1500.0))
    ]
    for name, cases in (("one", [first]), ("three", [first, *others])):
        write_workbook(Report(Study(cases), evaluate_all(cases)), folder / f"{name}.xlsx")
    return [folder / "one.xlsx", folder / "three.xlsx"]


def as_read(path):
    return [(case.name, case.inputs, case.shared, case.messages) for case in read(path).cases]


def parts_of(path):
    with ZipFile(path) as package:
        return {name: package.read(name).decode() for name in package.namelist()}


def test_links_that_are_stored_as_shared_formulas_are_followed(books, tmp_path):
    links = re.compile(r'(<c r="E(\d+)"[^>]*>)<f>(\$D\$\2)</f>(<v>[^<]*</v></c><c [^>]*>)<f>\3</f>')
    as_shared = r'\1<f t="shared" ref="E\2:F\2" si="9\2">\3</f>\4<f t="shared" si="9\2"/>'
    parts = parts_of(books[1])
    saved = {name: links.sub(as_shared, xml) for name, xml in parts.items()}
    assert saved != parts
    assert "economic_life" in read(books[1]).cases[2].shared
    assert as_read(zipped(tmp_path / "saved.xlsx", saved)) == as_read(books[1])


@pytest.fixture(scope="module")
def as_xls(books):
    return libreoffice(books, "xls", books[0].parent)


@pytest.mark.slow
def test_links_and_defaults_survive_saving_as_xls_or_ods(books, as_xls, tmp_path):
    for saved in (as_xls, libreoffice(books, "ods", tmp_path)):
        assert list(map(as_read, saved)) == list(map(as_read, books))


@pytest.mark.slow
@pytest.mark.parametrize("miscount", [1, -1, 500])
def test_an_xls_that_miscounts_its_texts_is_read(as_xls, tmp_path, miscount):
    content = bytearray(as_xls[0].read_bytes())
    at = re.search(rb"\xfc\x00.{4}\0\0..\0\0", content, re.DOTALL).end() - 4
    struct.pack_into("<i", content, at, struct.unpack_from("<i", content, at)[0] + miscount)
    (tmp_path / "one.xls").write_bytes(content)
    miscounted, whole = (InputFile(path, bool) for path in (tmp_path / "one.xls", as_xls[0]))
    assert list(miscounted.all_rows()) == list(whole.all_rows())


def test_sheets_named_like_a_number_or_a_cell_are_quoted(books):
    parts = parts_of(books[1])
    for name in ("2025", "PV1"):
        assert f">'{name}'!$A$1:" in parts["xl/workbook.xml"]  # its print area
        # In formulas, names and charts; a message names a cell without quotes.
        assert {part for part, xml in parts.items() if f"{name}!" in xml} <= {TEXTS}
