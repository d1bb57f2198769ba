"""Points for attention survive a run of the results workbook, which names typed-over formulas."""

from dataclasses import replace

import openpyxl
import pytest

from engine import Report, Study, analyse, evaluate_all
from engine.messages import point
from engine.wording import Language
from engine_io import read, write_workbook
from engine_io.vocabulary.languages import LANGUAGES
from support.cases import dutch
from support.recalculation import libreoffice, write
from support.sheets import edit

STRAY = point("stray", ["In!C40", "My notes!A1"], "=The row “Rent” was not used.").sentence


def points(path):
    return [[str(each) for each in result.attention] for result in evaluate_all(read(path).cases)]


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    path = tmp_path_factory.mktemp("again") / "a.xlsx"
    return write([replace(dutch(), remarks=[STRAY])], path, 22)


@pytest.mark.slow
def test_points_survive_without_doubling(tmp_path):
    case = replace(
        dutch().with_inputs(investment=1.325, base_price=0.04), name="Odd", remarks=[STRAY]
    )
    cases = [case, replace(dutch(), name="Clean")]
    report = Report(Study(cases), evaluate_all(cases))
    for name in ("a.xlsx", "b.xlsx"):
        write_workbook(report, tmp_path / name)
        report = analyse(read(tmp_path / name))
        assert [len(each.attention) for each in report.results] == [3, 0]
        assert STRAY.cells in [each.cells for each in report.results[0].attention]


def test_a_run_names_the_cells_that_were_typed_over(book, tmp_path):
    pasted = {f"Cash flow!{column}7": 1 for column in "GHIJKL"}
    ((stray, typed),) = points(edit(book, tmp_path / "b.xlsx", **pasted, lcoe=50))
    assert stray == STRAY
    assert "Cash flow!G7 and Cash flow!H7" in typed and "b.xlsx: 7 in all" in typed


def test_an_inserted_row_is_not_taken_for_typing(book, tmp_path):
    moved = openpyxl.load_workbook(book)
    moved["Cash flow"].insert_rows(10)
    moved.save(tmp_path / "b.xlsx")
    assert points(tmp_path / "b.xlsx") == [[STRAY]]


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["ods", "xls"])
def test_in_other_formats_too(book, kind, tmp_path):
    typed = edit(book, tmp_path / "b.xlsx", **{"Cash flow!H7": 1})
    untouched, edited = libreoffice([book, typed], kind, tmp_path / "out")
    assert points(untouched) == [[STRAY]]
    assert points(edited)[0][1].startswith("Cash flow!H7: Formulas were typed over")


def test_sheets_are_known_by_their_translated_names(tmp_path, monkeypatch):
    names = {"About": "Over", "Attention": "Aandacht", "Cash flow": "Kasstroom", "Checks": "Toets"}
    language = Language("nl", lambda text: names.get(text, text))
    monkeypatch.setitem(LANGUAGES, "Dutch", language)
    path = write([replace(dutch(), remarks=[STRAY])], tmp_path / "a.xlsx", 22, language)
    ((stray, typed),) = points(edit(path, tmp_path / "b.xlsx", **{"Kasstroom!H7": 1}))
    assert stray == STRAY and typed.startswith("Kasstroom!H7: ")
