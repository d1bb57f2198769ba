"""What OpenDocument allows beyond that which spreadsheet programs usually write."""

import pytest

from support.files import cells_in, repack, save_ods
from support.sheets import ROWS, problems_in, result_of

FORTY = 'office:value-type="float" office:value="40"'
STRUCK = '<style:text-properties style:text-line-through-style="solid"/>'


def row(*cells):
    return f"<table:table-row>{''.join(cells)}</table:table-row>"


def cell(content="", settings=""):
    return f"<table:table-cell {settings}>{content}</table:table-cell>"


def text(words):
    return f"<text:p>{words}</text:p>"


def changed(path, old, new):
    return repack(path, path, "content.xml", lambda xml: xml.replace(old.encode(), new.encode()))


@pytest.mark.parametrize(
    ("content", "settings", "value"),
    [
        (f"<text:list><text:list-item>{text(40)}</text:list-item></text:list>", "", "40"),
        (f"<text:section>{text(40)}</text:section>", "", "40"),
        (
            text(
                '4<draw:rect xmlns:draw="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0">'
                f"{text(1)}</draw:rect>0"
            ),
            "",
            "40",
        ),
        (text("forty"), 'office:value-type="string" office:string-value="40"', "40"),
        (text("40 MW"), 'office:value-type="string" office:string-value="40"', "40 MW"),
        (
            "",
            'table:formula="of:=[.B1]=TRUE()" office:value-type="boolean" '
            'office:boolean-value="false"',
            "False",
        ),
        ("", 'table:formula="of:=TRUE()" office:value-type="float" office:value="1"', "True"),
    ],
)
def test_the_value_of_a_cell(content, settings, value, tmp_path):
    path = save_ods(tmp_path / "a.ods", row(cell(content, settings)))
    assert cells_in(path)["In!A1"].value == value


def test_a_table_within_a_cell_is_refused_or_named(tmp_path):
    inner = cell(f"<table:table>{row(cell(settings=FORTY))}</table:table>")
    body = row(*(cell(text(each)) for each in ("Parameter", "Unit", "Value"))) + "".join(
        row(
            cell(text(label)),
            cell(text(unit)),
            cell(text(f"{value:.0%}" if unit == "%" else value)),
        )
        for label, (unit, value) in ROWS.items()
    )
    path = save_ods(tmp_path / "a.ods", body + row(cell(text("Fuel costs")), cell(), inner))
    assert "C18: Fuel costs: found a table within the cell" in problems_in(path)
    path = save_ods(tmp_path / "b.ods", body + row(*[cell()] * 7, inner))
    assert any("H18" in each for each in result_of(path).warnings)


def test_sheets_without_a_name_stay_apart(tmp_path):
    one = row(cell(settings=FORTY))
    path = save_ods(tmp_path / "a.ods", f"{one}</table:table><table:table>{one}")
    assert list(cells_in(changed(path, ' table:name="In"', ""))) == ["Sheet1!A1", "Sheet2!A1"]


@pytest.mark.parametrize(
    "style",
    [
        f'<style:default-style style:family="table-cell">{STRUCK}</style:default-style>',
        f'<style:style style:name="P" style:family="paragraph">{STRUCK}</style:style>',
    ],
)
def test_a_font_from_another_style_than_the_cell_s(style, tmp_path):
    body = row(cell('<text:p text:style-name="P">40</text:p>'))
    assert "struck" in cells_in(save_ods(tmp_path / "a.ods", body, style))["In!A1"].doubts[0].text


def test_a_cell_that_protection_hides(tmp_path):
    style = (
        '<style:style style:name="s" style:family="table-cell">'
        '<style:table-cell-properties style:cell-protect="hidden-and-protected"/></style:style>'
    )
    path = save_ods(tmp_path / "a.ods", row(cell(settings=f'{FORTY} table:style-name="s"')), style)
    assert not cells_in(path)["In!A1"].doubts
    changed(path, '"In"', '"In" table:protected="true"')
    assert "hides its value" in cells_in(path)["In!A1"].doubts[0].text


def test_days_may_count_from_1904(tmp_path):
    styles = (
        '<number:date-style style:name="D"><number:year number:style="long"/></number:date-style>'
        '<style:style style:name="s" style:family="table-cell" style:data-style-name="D"/>'
    )
    day = cell(settings='office:value-type="float" office:value="45000" table:style-name="s"')
    path = changed(
        save_ods(tmp_path / "a.ods", row(day), styles),
        "<office:spreadsheet>",
        "<office:spreadsheet><table:calculation-settings>"
        '<table:null-date table:date-value="1904-01-01"/></table:calculation-settings>',
    )
    assert cells_in(path)["In!A1"].value == 2027
