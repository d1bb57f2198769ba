"""Every kind of workbook that we ship or write is valid by the Open XML schemas."""

import re
import zipfile

import pytest
from openxml_audit import OpenXmlValidator

from support.cases import DUTCH_2008, ROOT, SAMPLES
from support.shared import results_of
from support.sheets import command

pytestmark = pytest.mark.slow

TEMPLATES = sorted((ROOT / "templates").rglob("*.xlsx"))
# Valid by the schemas, and how XlsxWriter streams; the remark is that Excel saves them otherwise.
INLINE_TEXT = "Emit shared strings instead of inlineStr"
CELL = re.compile(rb'<c r="[A-Z]+[0-9]+"([^>]*?)(?:/>|>(.*?)</c>)', re.DOTALL)
# The schemas take any text for a formula, and any digits in a value.
FREE = re.compile(rb"(?<=>)[^<]+(?=</f>)|(?<=ref=\")[A-Z0-9:]+|[0-9]+")
CHECKED_WHOLE = ("netherlands-2008", "index-france-2001")


def thinned(path, copy):
    """Keeps the first cell of each form in a sheet, as the validator takes 0.1 ms for a cell."""

    def if_new(cell):
        form = cell[1], FREE.sub(b"0", cell[2] or b"")
        kept = b"" if form in seen else cell[0]
        seen.add(form)
        return kept

    with zipfile.ZipFile(path) as whole, zipfile.ZipFile(copy, "w") as thin:
        for name in whole.namelist():
            content, seen = whole.read(name), set()
            if name.startswith("xl/worksheets/"):
                content = CELL.sub(if_new, content)
            thin.writestr(name, content)
    return copy


@pytest.fixture
def faults_of(tmp_path, monkeypatch):
    # The validator counts each element's siblings to number it in a message, which is slow.
    monkeypatch.setattr("openxml_audit.context._sibling_position", lambda *_: 1, raising=False)

    def faults(path, whole=False):
        checked = path if whole else thinned(path, tmp_path / "thinned.xlsx")
        found = OpenXmlValidator().validate(checked).errors
        return [str(each) for each in found if INLINE_TEXT not in str(each)]

    return faults


@pytest.mark.parametrize("path", [*TEMPLATES, *SAMPLES], ids=lambda each: each.stem)
def test_templates_and_samples(path, faults_of):
    assert faults_of(path) == []


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda each: each.stem)
def test_the_results_of_a_sample(sample, faults_of):
    assert faults_of(results_of(sample), whole=sample.stem in CHECKED_WHOLE) == []


def test_a_comparison(faults_of, tmp_path):
    sides = [ROOT / "samples" / f"netherlands-{year}.xlsx" for year in (2007, 2008)]
    assert command("compare", *sides, "-o", tmp_path / "out.xlsx").status == 1
    assert faults_of(tmp_path / "out.xlsx") == []


def test_the_results_of_a_list(faults_of, tmp_path):
    rows = [DUTCH_2008, *[DUTCH_2008.values()] * 3]
    (tmp_path / "list.csv").write_text("\n".join(",".join(map(str, row)) for row in rows))
    assert command(tmp_path / "list.csv").status == 0
    assert faults_of(tmp_path / "list-results.xlsx") == []


@pytest.mark.parametrize(
    ("part", "right", "wrong", "named"),
    [
        ("xl/worksheets/sheet1.xml", b"<sheetData>", b"<planted/><sheetData>", "planted"),
        ("xl/worksheets/sheet1.xml", b'<row r="1"', b'<row r="first"', "first"),
        ("xl/worksheets/sheet1.xml", b"</f><v>", b"</f><planted/><v>", "planted"),
        ("xl/charts/chart1.xml", b'<c:orientation val="minMax"', b'<c:orientation val="up"', "up"),
    ],
)
def test_a_planted_fault_is_caught(part, right, wrong, named, faults_of, tmp_path):
    with (
        zipfile.ZipFile(ROOT / "tests" / "fixtures" / "format-1-results.xlsx") as whole,
        zipfile.ZipFile(tmp_path / "faulty.xlsx", "w") as faulty,
    ):
        assert right in whole.read(part)
        for name in whole.namelist():
            content = whole.read(name)
            faulty.writestr(name, content.replace(right, wrong, 1) if name == part else content)
    assert any(part in each and named in each for each in faults_of(tmp_path / "faulty.xlsx"))
