"""The option --language, on each command."""

import openpyxl
import pytest

from engine.wording import Language
from engine_io import read
from engine_io.vocabulary.languages import LANGUAGES
from support.sheets import command, save, table


@pytest.fixture(autouse=True)
def _dutch_that_marks_two_sheets(monkeypatch):
    words = {"Summary": "Samenvatting", "Bridge": "Brug"}
    monkeypatch.setitem(LANGUAGES, "Dutch", Language("nl", lambda text: words.get(text, text)))


def sheets_of(path):
    return openpyxl.load_workbook(path, read_only=True).sheetnames


@pytest.mark.slow
@pytest.mark.parametrize("own", [None, ("", "French")])
def test_it_overrules_the_file_and_the_results_keep_it(own, tmp_path):
    source = save(tmp_path / "in.xlsx", table({"Language": own, "Support scheme": ("", "premium")}))
    first = command(source, "-o", tmp_path / "a.xlsx", "--language", "Nederlands", "--json")
    assert first.json["attention_points"] == 0
    assert command(tmp_path / "a.xlsx", "-o", tmp_path / "b.xlsx").status == 0
    assert [sheets_of(tmp_path / name)[0] for name in ("a.xlsx", "b.xlsx")] == ["Samenvatting"] * 2
    command(tmp_path / "b.xlsx", "-o", tmp_path / "c.xlsx", "--language", "en")
    assert read(tmp_path / "c.xlsx").cases[0].inputs["language"] == "English"


def test_it_is_no_difference_in_a_comparison(tmp_path):
    source = save(tmp_path / "in.xlsx", table())
    ran = command("compare", source, source, "-o", tmp_path / "a.xlsx", "--language", "nl")
    assert ran.status == 0 and "Brug" in sheets_of(tmp_path / "a.xlsx")


def test_an_unknown_language_is_refused(tmp_path):
    ran = command("template", tmp_path / "a.xlsx", "--language", "Klingon")
    assert ran.status == 2 and "one of: English, Dutch, German, French" in ran.err
