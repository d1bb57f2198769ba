"""Every file format, told by its content; damaged files; and the limits."""

import datetime
import shutil
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

from engine_io.read import limits
from support.cases import DATA
from support.files import opened, repack
from support.recalculation import libreoffice
from support.sheets import (
    Formatted,
    assert_is_dutch_2008,
    problems_in,
    result_of,
    save,
    save_text,
    table,
)
from support.xlsb import save_xlsb

FLAWED = {
    "Other costs": ("€/kWh", "#DIV/0!"),
    "Economic life": ("yr", Formatted(43850, "mm-dd-yy")),
}


def test_the_dutch_csv_equals_the_clean_sheet():
    assert assert_is_dutch_2008(DATA / "ecn-nl-2008-dutch-excel.csv").results == pytest.approx(
        result_of(DATA / "ecn-nl-2008.xlsx").results
    )


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["xls", "ods", "xlsm"])
def test_formats_that_libreoffice_saves(kind, tmp_path):
    flawed = FLAWED | {
        "Other costs": ("€/kWh", "=1/0"),
        "Economic life": ("yr", datetime.date(2020, 1, 20)),
    }
    sources = [DATA / "ecn-nl-2008.xlsx", save(tmp_path / "flawed.xlsx", table(flawed))]
    clean, bad = libreoffice(sources, kind, tmp_path / "out")
    result = assert_is_dutch_2008(shutil.copy(clean, tmp_path / "misnamed.csv"))
    assert result.warnings == result_of(sources[0]).warnings
    assert result.case.published == result_of(sources[0]).case.published
    problems = problems_in(bad)
    assert "In!C9: Other costs: found the error value #DIV/0!" in problems
    assert "In!C4: Economic life: found a date" in problems


def test_xlsb(tmp_path):
    path = save_xlsb(tmp_path / "a.xlsb", table())
    # A second reader vouches for the file that the test made.
    assert CalamineWorkbook.from_path(path).get_sheet_by_name("In").to_python()[4] == [
        "Investment costs",
        "€/kW",
        1325,
    ]
    assert not any("percent sign" in each for each in assert_is_dutch_2008(path).warnings)
    problems = problems_in(save_xlsb(tmp_path / "b.xlsb", table(FLAWED)))
    assert "In!C9: Other costs: found the error value #DIV/0!" in problems
    assert "In!C4: Economic life: found a date" in problems


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "cp1250", "cp1251"],
)
@pytest.mark.parametrize(
    ("delimiter", "decimal"), [(";", ","), (",", "."), (",", ","), ("\t", ","), ("\t", ".")]
)
def test_delimited_text(encoding, delimiter, decimal, tmp_path):
    path = save_text(
        tmp_path / "text.xlsx",
        [["Title; with, all\tsigns"], *table()],
        delimiter,
        encoding,
        decimal,
    )
    assert assert_is_dutch_2008(path).case.currency == "€"


@pytest.mark.parametrize(
    ("content", "signs"),
    [
        ("a;b\n1.325;0,028\n", (";", ",")),
        ("a;b\n1,325;0.028\n", (";", ".")),
        ('a,b\n"25,5%","1.325,50"\n', (",", ",")),
        ("a\tb\n2\t1.5\n", ("\t", ".")),
        ("a;b\n1;2\n", (";", ",")),
        ("a,b\n1,2\n", (",", ".")),
    ],
)
def test_a_text_file_tells_its_separator_and_decimal_sign(content, signs, tmp_path):
    (tmp_path / "a.csv").write_text(content, "utf-8")
    file, _cells = opened(tmp_path / "a.csv")
    assert (file.separator, file.decimal_sign) == signs


def test_a_workbook_has_no_separator_or_decimal_sign():
    file, _cells = opened(DATA / "ecn-nl-2008.xlsx")
    assert (file.separator, file.decimal_sign) == (None, None)


def test_an_escaped_line_break_in_text(tmp_path):
    path = save_text(tmp_path / "a.csv", table())
    path.write_text(path.read_text("utf-8").replace("Unit size", "Unit_x000D_size"), "utf-8")
    assert_is_dutch_2008(path)


def test_a_locked_input_says_to_close_it(monkeypatch):
    def locked(*_arguments, **_options):
        raise PermissionError(13, "Permission denied")

    with monkeypatch.context() as patch:
        patch.setattr(Path, "open", locked)
        problems = problems_in(DATA / "ecn-nl-2008.xlsx")
    assert "ecn-nl-2008.xlsx: cannot be read" in problems
    assert "close it" in problems


def test_a_decimal_comma_that_splits_a_field_is_refused(tmp_path):
    path = save_text(tmp_path / "a.csv", table(), ",", decimal=".")
    path.write_text(path.read_text("utf-8").replace("0.028", "0,028"), "utf-8")
    assert "a.csv!C11: Feed-in tariff: found 0 with 028" in problems_in(path)


def test_an_open_quote_does_not_swallow_rows(tmp_path):
    path = save_text(tmp_path / "a.csv", table())
    path.write_text(path.read_text("utf-8").replace("Other costs", '"Other costs'), "utf-8")
    assert "row 9: found a quotation mark" in problems_in(path)


@pytest.mark.parametrize("end", ["\r\n", "\n", "\r"])
@pytest.mark.parametrize("sign", ";,\t")
@pytest.mark.parametrize(
    "rows",
    [
        ['Life;yr;20;"', 'Loan;yr;15;"', ""],
        ['Life;yr;20;"as agreed', "Loan;yr;15"],
        ['Name;;Farm;"', 'Loan repayment;;linear;"', ""],
        ['Life;";20', 'Loan;";15', ""],
        ['Life;yr;20;"as agreed', 'Loan;yr;15;the "long" one', ""],
    ],
)
def test_stray_quotes_do_not_swallow_one_row(rows, sign, end, tmp_path):
    text = end.join(["Parameter;Unit;Value;Note", *rows]).replace(";", sign)
    (tmp_path / "a.csv").write_bytes(text.encode())
    assert "row 2: found a quotation mark" in problems_in(tmp_path / "a.csv")


@pytest.mark.parametrize("sign", ";,\t")
def test_a_quoted_note_may_have_separators_and_lines(sign, tmp_path):
    note = 'Offer, "final", of May 2008\nchecked; twice; in June, 2009\nby Ann, Bob,\nand Eve'
    header, first, *rest = table()
    path = save_text(tmp_path / "a.csv", [[*header, "Note"], [*first, note], *rest], sign)
    assert_is_dutch_2008(path)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"", "an empty file"),
        (b"\x7fELF\0\0\0" + b"x" * 99, "not a spreadsheet"),
        (b"a;b\n1;2\n", "no input table"),
        ((DATA / "ecn-nl-2008.xlsx").read_bytes()[:4000], "truncated"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password-protected"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_files_that_are_no_input(content, said, tmp_path):
    (tmp_path / "in.xlsx").write_bytes(content)
    problems = problems_in(tmp_path / "in.xlsx")
    assert problems.startswith("in.xlsx: ")
    assert said in problems


@pytest.mark.slow
def test_a_sheet_formatted_to_the_last_row_is_ordinary(tmp_path):
    def with_empty_rows(xml):
        head, tail = xml.split(b"</sheetData>")
        yield head
        for start in range(100, 1_048_577, 4096):
            rows = range(start, min(start + 4096, 1_048_577))
            yield b"".join(
                b'<row r="%d"><c r="A%d" s="1"/><c r="C%d" s="1"/></row>' % (row, row, row)
                for row in rows
            )
        yield b"</sheetData>" + tail

    assert_is_dutch_2008(
        repack(
            save(tmp_path / "a.xlsx", table()),
            tmp_path / "b.xlsx",
            "xl/worksheets/sheet1.xml",
            with_empty_rows,
        )
    )


def test_a_note_in_the_last_cell_of_a_sheet_is_ordinary(tmp_path):
    corner = b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>'
    assert_is_dutch_2008(
        repack(
            save(tmp_path / "a.xlsx", table()),
            tmp_path / "b.xlsx",
            "xl/worksheets/sheet1.xml",
            lambda xml: [xml.replace(b"</sheetData>", corner)],
        )
    )


@pytest.mark.parametrize(
    ("limit", "said"),
    [
        ("FILE_BYTES", "MB; expected at most"),
        ("UNPACKED_BYTES", "when unpacked"),
        ("PART_BYTES", "a part"),
        ("FILLED_CELLS", "too many filled cells"),
        ("TABLE_CELLS", "under the input tables"),
        ("CASES", "cases side by side"),
    ],
)
def test_limits(limit, said, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, limit, 0)
    assert said in problems_in(save(tmp_path / "a.xlsx", table()))


def test_too_many_years(tmp_path):
    yearly = [["Parameter", "Unit", *range(1, 202)], ["Fuel costs", "€/kWh", *[0.01] * 201]]
    assert "expected 1 to 200" in problems_in(save(tmp_path / "a.xlsx", table(), Years=yearly))
    assert "from 1 to 100" in problems_in(
        save(tmp_path / "a.xlsx", table({"Economic life": ("yr", 10**9)}))
    )
