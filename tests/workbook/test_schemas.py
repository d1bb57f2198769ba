"""Every kind of workbook that we ship or write is valid by the Open XML schemas."""

import re
import zipfile

import pytest
from openxml_audit import OpenXmlValidator

from support.cases import DUTCH_2008, ROOT, SAMPLES
from support.shared import results_of
from support.sheets import command

TEMPLATES = sorted((ROOT / "templates").rglob("*.xlsx"))
# Valid by the schemas, and how XlsxWriter streams; the remark is that Excel saves them otherwise.
INLINE_TEXT = "Emit shared strings instead of inlineStr"
CHECKED_WHOLE = 2_000_000  # bytes of XML, which take the validator a few seconds
CELL = re.compile(rb"<c [^>]*?(?:/>|>.*?</c>)", re.DOTALL)


def thinned(path, copy):
    """Past the first sheets, drops the cells that differ from an earlier one only in digits."""
    seen, size = set(), 0

    def if_new(cell):
        form = re.sub(rb"[0-9]+", b"0", cell[0])
        kept = b"" if form in seen else cell[0]
        seen.add(form)
        return kept

    with zipfile.ZipFile(path) as whole, zipfile.ZipFile(copy, "w") as thin:
        for name in whole.namelist():
            content = whole.read(name)
            if name.startswith("xl/worksheets/") and (size := size + len(content)) > CHECKED_WHOLE:
                content = CELL.sub(if_new, content)
            thin.writestr(name, content)
    return copy


@pytest.fixture
def faults_of(tmp_path):
    def faults(path):
        found = OpenXmlValidator().validate(thinned(path, tmp_path / "thinned.xlsx")).errors
        return [str(each) for each in found if INLINE_TEXT not in str(each)]

    return faults


@pytest.mark.parametrize("path", [*TEMPLATES, *SAMPLES], ids=lambda each: each.stem)
def test_templates_and_samples(path, faults_of):
    assert faults_of(path) == []


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda each: each.stem)
def test_the_results_of_a_sample(sample, faults_of):
    assert faults_of(results_of(sample)) == []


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
