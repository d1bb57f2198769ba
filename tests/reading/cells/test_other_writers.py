"""What the formats allow, and programs other than Excel write."""

import re
import struct

import pytest
import xlsxwriter
from python_calamine import CalamineWorkbook

from engine_io.read import limits
from support import xlsb
from support.cases import DATA, ROOT
from support.files import cells_in, parts_of, repack, save_ods, zipped
from support.sheets import assert_is_dutch_2008, problems_in, save, table

SHEET = "xl/worksheets/sheet1.xml"


@pytest.fixture
def plain(tmp_path):
    """With shared strings, as Excel saves it."""
    with xlsxwriter.Workbook(tmp_path / "plain.xlsx") as book:
        sheet, percent = book.add_worksheet("In"), book.add_format({"num_format": "0.0%"})
        for row, (label, unit, value) in enumerate(table()):
            sheet.write_row(row, 0, [label, unit])
            sheet.write(row, 2, *([value.value, percent] if unit == "%" else [value]))
    return tmp_path / "plain.xlsx"


def in_every_part(*changes):
    def change(parts):
        for old, new in changes:
            assert any(re.search(old, xml) for xml in parts.values())
            parts = {name: re.sub(old, new, xml) for name, xml in parts.items()}
        return parts

    return change


def renamed(rename, *changes):
    return lambda parts: {rename(name): xml for name, xml in in_every_part(*changes)(parts).items()}


def with_prefix(parts):
    xml = re.sub(rb"<(/?)(?=\w)", rb"<\1x:", parts[SHEET])
    return parts | {SHEET: xml.replace(b"xmlns=", b"xmlns:x=")}


def in_utf_16(parts):
    return {
        name: xml.decode().replace("UTF-8", "UTF-16").encode("utf-16")
        for name, xml in parts.items()
    }


def as_alternative(
    tag, branches=rb'<mc:Choice Requires="mc"><new/></mc:Choice><mc:Fallback>\g<0></mc:Fallback>'
):
    space = b'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
    return in_every_part(
        (
            rb"<%s\b[^>]*/>|<%s\b.*?</%s>" % (tag, tag, tag),
            b"<mc:AlternateContent %s>%s</mc:AlternateContent>" % (space, branches),
        )
    )


OPEN_XML = {
    **{
        f"alternatives for {tag}": as_alternative(tag.encode())
        for tag in ("sheet", "sheetData", "row", "c", "v", "si", "t", "cellXfs", "xf", "numFmt")
    },
    "a choice without a fallback": as_alternative(
        b"c", rb'<mc:Choice Requires="mc">\g<0></mc:Choice>'
    ),
    "padded numbers": in_every_part(
        (rb' s="', b' s=" 0'), (rb'<xf numFmtId="', b'<xf numFmtId="+')
    ),
    "strict": in_every_part(
        (
            rb"schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006",
            rb"purl.oclc.org/ooxml/\1",
        )
    ),
    "odd styles": in_every_part(
        (rb'<family val="2"/>', rb'<family val="34"/><shine/>'),
        (rb'<color theme="1"/>', rb'<color rgb="black" theme=""/>'),
        (rb'<fill><patternFill patternType="none"/></fill>', rb"<fill/>"),
    ),
    "capitals": renamed(str.upper),
    "backslashes": renamed(lambda name: name.replace("/", "\\")),
    "another folder": renamed(
        lambda name: name.replace("xl/", "my book/"), (rb"xl/", rb"my%20book/")
    ),
    "absolute links": in_every_part((rb'Target="(worksheets|shared)', rb'Target="/xl/\1')),
    "no places": in_every_part((rb' r="[A-Z]*\d+"', b"")),
    "rows without a number": in_every_part((rb'<row r="\d+"', b"<row")),
    "a prefix": with_prefix,
    "UTF-16": in_utf_16,
    "phonetic guides": in_every_part((rb"</t></si>", rb"</t><rPh><t>x</t></rPh></si>")),
}


@pytest.mark.parametrize("change", OPEN_XML.values(), ids=OPEN_XML)
def test_forms_of_open_xml(change, plain, tmp_path):
    path = zipped(tmp_path / "other.xlsx", change(parts_of(plain)))
    assert cells_in(path) == cells_in(plain)
    assert_is_dutch_2008(path)


@pytest.mark.parametrize("path", [DATA / "ecn-nl-2008.xlsx", ROOT / "templates" / "cash-flow.xlsx"])
def test_a_second_reader_finds_the_same_values(path):
    book = CalamineWorkbook.from_path(path)
    expected = {
        (sheet, row, column): value
        for sheet in book.sheet_names
        for row, values in enumerate(book.get_sheet_by_name(sheet).to_python(False), 1)
        for column, value in enumerate(values, 1)
        if str(value).strip()
    }
    cells = cells_in(path).values()
    assert {cell[:3]: cell.value for cell in cells} == expected
    assert not any(cell.doubts for cell in cells)


def with_cells(plain, xml):
    rows = f"<sheetData>{xml}</sheetData>".encode()
    return cells_in(
        repack(plain, plain, SHEET, lambda old: re.sub(rb"<sheetData>.*</sheetData>", rows, old))
    )


@pytest.mark.parametrize(
    ("cell", "value", "flaw"),
    [
        ('t="inlineStr"><is><t>a_x000D_b</t></is>', "a\rb", ""),
        ('t="inlineStr"><is><t>_x005F_x0041_</t></is>', "_x0041_", ""),
        ('t="str"><v>_xD83D__xde00_ _xD83D_</v>', "😀 \ufffd", ""),
        ('t="b"><v>true</v>', "True", ""),
        ('t="d"><v>2027-01-01T00:00:00Z</v>', "2027-01-01", "a date"),
        ('t="e"><v>#SPILL!</v>', "#SPILL!", "the error value #SPILL!"),
        ('s="99"><v> 4E1 </v>', 40, ""),
        ("><v>40,5</v>", "40,5", ""),
    ],
)
def test_kinds_of_cell(cell, value, flaw, plain):
    (found,) = with_cells(plain, f'<row r="1"><c r="A1" {cell}</c></row>').values()
    assert (found.value, found.flaw) == (value, flaw)


def test_a_cell_without_a_place_follows_an_empty_one(plain):
    assert list(with_cells(plain, '<row r="2"><c r="B2"/><c><v>1</v></c></row>')) == ["In!C2"]


@pytest.mark.parametrize("part", [SHEET, "xl/sharedStrings.xml", "xl/styles.xml"])
def test_entities_are_refused(part, plain):
    repack(plain, plain, part, lambda xml: xml.replace(b"?>", b'?><!DOCTYPE a [<!ENTITY b "c">]>'))
    assert "declares entities" in problems_in(plain)


@pytest.mark.slow
@pytest.mark.parametrize("change", [dict, with_prefix, in_utf_16])
def test_merged_cells_over_many_chunks(change, tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet("In")
        for row in range(5000):
            sheet.merge_range(row, 0, row, 1, "")
            sheet.write_row(row, 0, [1, 2])
    cells = cells_in(zipped(path, change(parts_of(path)))).values()
    assert [bool(cell.doubts) for cell in cells] == [False, True] * 5000


def test_columns_hidden_by_the_default_width(plain):
    narrow = b'<sheetFormatPr defaultColWidth="0" defaultRowHeight="15"/>'
    columns = b'<cols><col min="1" max="2" width="9"/></cols>'
    repack(plain, plain, SHEET, lambda xml: re.sub(rb"<sheetFormatPr.*?>", narrow + columns, xml))
    cells = cells_in(plain)
    assert not cells["In!B2"].doubts
    assert "Column C is hidden by its width" in cells["In!C2"].doubts[0].text


def test_a_row_without_end_is_refused(plain, monkeypatch):
    monkeypatch.setattr(limits, "PART_BYTES", 2**17)
    repack(plain, plain, SHEET, lambda xml: xml.replace(b"</row>", b"<c/>" * 10**5 + b"</row>", 1))
    assert "cannot be read in pieces" in problems_in(plain)


def test_a_sheet_of_many_chunks_loses_no_cell(tmp_path):
    rows = [[row, f"text {row}", row / 8] for row in range(3000)]
    values = [cell.value for cell in cells_in(save(tmp_path / "a.xlsx", rows)).values()]
    assert values == [value for row in rows for value in row]


PERCENT_STYLE = (
    '<number:percentage-style style:name="N"><number:number number:decimal-places="1"/>'
    "<number:text>%</number:text></number:percentage-style>"
    '<style:style style:name="base" style:family="table-cell" style:data-style-name="N"/>'
    '<style:style style:name="p" style:family="table-cell" style:parent-style-name="base"/>'
)
FLOAT = 'office:value-type="float" office:value='


def ods_row(settings, shown=""):
    cell = f"<table:table-cell {settings}><text:p>{shown}</text:p></table:table-cell>"
    return f"<table:table-row>{cell}</table:table-row>"


@pytest.mark.parametrize(
    ("settings", "shown", "expected"),
    [
        (f'{FLOAT}"0.255" table:style-name="p"', "0.255", {"value": 0.255, "percent": True}),
        (f'{FLOAT}"0.255"', "25,5 %", {"value": 0.255, "percent": True, "decimals": 1}),
        (f'{FLOAT}"25.5"', "25.5%", {"value": 0.255, "percent": True}),
        (f'{FLOAT}"1325"', "1.325,00 €", {"value": 1325, "unit": "€", "decimals": 2}),
        (f'{FLOAT}"40"', "###", {"value": 40, "flaw": ""}),
        ('office:value-type="percentage" office:value="0.2"', "", {"value": 0.2, "percent": True}),
        (f'{FLOAT}"0" table:formula="of:=0/0"', "#DIV/0!", {"flaw": "the error value #DIV/0!"}),
        (f'{FLOAT}"0"', "#WAARDE!", {"flaw": "the error value #WAARDE!"}),
        ('office:value-type="string" gnm:error-value="#N/A"', "", {"flaw": "the error value #N/A"}),
        ('office:value-type="string" office:string-value="a"', "", {"value": "a"}),
        ('office:value-type="boolean" office:boolean-value="true"', "WAAR", {"value": "True"}),
        ("", "a<text:s/>b<text:line-break/>c<text:tab/>d_x000D_e", {"text": "a b c d e"}),
        ("", "4<office:annotation><text:p>1</text:p></office:annotation>", {"value": "4"}),
    ],
)
def test_cells_of_ods(settings, shown, expected, tmp_path):
    cell = cells_in(save_ods(tmp_path / "a.ods", ods_row(settings, shown), PERCENT_STYLE))["In!A1"]
    assert {field: getattr(cell, field) for field in expected} == expected


def data_style(name, kind="number", settings="", rest=""):
    return (
        f'<number:{kind}-style style:name="{name}"><number:number {settings}/>{rest}'
        f"</number:{kind}-style>"
    )


CELL_STYLE = '<style:style style:name="s" style:family="table-cell" style:data-style-name="D"/>'


@pytest.mark.parametrize(
    ("factor", "shown"), [("1E3", "25"), ("100", "250"), ("10000", "2.5"), ("0.1", "250,000")]
)
def test_any_display_factor_of_ods(factor, shown, tmp_path):
    styles = data_style("D", settings=f'number:display-factor="{factor}"') + CELL_STYLE
    row = ods_row(f'{FLOAT}"25000" table:style-name="s"')
    cell = cells_in(save_ods(tmp_path / "a.ods", row, styles))["In!A1"]
    assert cell.value == 25000
    assert f"shows as {shown}." in cell.doubts[0].text


def test_an_ods_style_with_many_conditions(tmp_path):
    maps = "".join(
        f'<style:map style:condition="value()&gt;{bound}" style:apply-style-name="plain"/>'
        for bound in (1000, 100, 1)
    )
    styles = data_style("plain") + data_style(
        "D", "percentage", rest=f"<number:text>%</number:text>{maps}"
    )
    body = "".join(ods_row(f'{FLOAT}"{each}" table:style-name="s"') for each in (5, 0.5))
    cells = cells_in(save_ods(tmp_path / "a.ods", body, styles + CELL_STYLE))
    assert [cell.percent for cell in cells.values()] == [False, True]


def test_ods_with_groups_repeats_and_a_style_for_the_column(tmp_path):
    body = (
        '<table:table-column table:default-cell-style-name="p"/>'
        '<table:table-row table:number-rows-repeated="2"/>'
        '<table:table-row-group table:display="false">'
        '<table:table-row table:number-rows-repeated="2">'
        f'<table:table-cell {FLOAT}"1" table:number-columns-repeated="2"/>'
        "</table:table-row></table:table-row-group>"
        f'<table:table-row><table:covered-table-cell {FLOAT}"1"/></table:table-row>'
    )
    cells = cells_in(save_ods(tmp_path / "a.ods", body, PERCENT_STYLE))
    assert list(cells) == ["In!A3", "In!B3", "In!A4", "In!B4", "In!A5"]
    assert [cell.percent for cell in cells.values()] == [True, False, True, False, True]
    assert "Row 4 is hidden in a collapsed group" in cells["In!B4"].doubts[0].text
    assert "under a merged cell" in cells["In!A5"].doubts[0].text


def test_ods_that_repeats_a_value_over_the_whole_sheet(tmp_path):
    body = ods_row(f'{FLOAT}"1" table:number-columns-repeated="16000"').replace(
        "<table:table-row>", '<table:table-row table:number-rows-repeated="1000000">'
    )
    assert "too many filled cells" in problems_in(save_ods(tmp_path / "a.ods", body))


def test_xlsb_with_short_records(tmp_path):
    assert_is_dutch_2008(xlsb.save_xlsb(tmp_path / "a.xlsb", table(), short=True))
    cells = cells_in(xlsb.save_xlsb(tmp_path / "b.xlsb", [[1, None, -2]], short=True))
    assert {at: cell.value for at, cell in cells.items()} == {"In!A1": 1, "In!C1": -2}


def number(column=0, style=0, tokens=b""):
    value = struct.pack("<IId", column, style, 20)
    formula = struct.pack("<HI", 0, len(tokens)) + tokens + bytes(4)
    return xlsb.record(9, value + formula) if tokens else xlsb.record(5, value)


ROW = xlsb.row_head(0)
HIDDEN_COLUMN = xlsb.record(60, struct.pack("<4IH", 0, 0, 2560, 0, 1))
MERGED = xlsb.record(176, struct.pack("<4I", 0, 0, 0, 1))
FOOTNOTE = bytes(8) + b"\x01" + xlsb.wide("401") + struct.pack("<IHH", 1, 2, xlsb.RAISED)


@pytest.mark.parametrize(
    ("records", "options", "value", "said"),
    [
        (ROW + number(), {}, 20, None),
        (xlsb.row_head(0, flags=0x10) + number(), {}, 20, "Row 1 is hidden,"),
        (xlsb.row_head(0, twips=0, flags=0x20) + number(), {}, 20, "by its height"),
        (xlsb.row_head(0, xlsb.STRUCK, flags=0x40) + number(), {}, 20, "struck through"),
        (ROW + number(), {"before": HIDDEN_COLUMN}, 20, "Column A is hidden"),
        (ROW + number(), {"state": 1}, 20, "Sheet In is hidden"),
        (ROW + number(style=xlsb.STRUCK), {}, 20, "struck through"),
        (ROW + number(style=xlsb.WHITE), {}, 20, "colour of its background"),
        (ROW + xlsb.record(62, FOOTNOTE), {}, "40¹", None),
        (ROW + xlsb.record(2, bytes(8) + struct.pack("<i", 0x3FF00001)), {}, 0.01, None),
        (ROW + number(tokens=b"\x1e\x19\0\x1e\x0f\0\x03"), {}, 40, "a formula that gives 40"),
        (ROW + number(tokens=b"\x44" + bytes(6)), {}, 20, None),
        (ROW + number(tokens=b"\x44" + bytes(6)), {"automatic": False}, 20, "manual"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_what_an_xlsb_cell_shows(records, options, value, said, tmp_path):
    cell = cells_in(xlsb.save_records(tmp_path / "a.xlsb", records, **options))["In!A1"]
    assert cell.value == value
    assert [said in doubt.text for doubt in cell.doubts] == [True] * bool(said)


def test_an_xlsb_cell_under_a_merged_one(tmp_path):
    records = ROW + number(0) + number(1) + number(2)
    cells = cells_in(xlsb.save_records(tmp_path / "a.xlsb", records, after=MERGED))
    assert [at for at, cell in cells.items() if cell.doubts] == ["In!B1"]
