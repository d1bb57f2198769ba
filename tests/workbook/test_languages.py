"""A workbook in a made-up language, in which every text differs and places change their order."""

import re

import openpyxl
import pytest

from engine import InputError, analyse
from engine.expr.functions import both, given, previous, where
from engine.expr.nodes import Ref
from engine.expr.printing import as_formula, as_words
from engine.expr.text import fixed, sentence
from engine.wording import Language, _
from engine_io import read, write_template
from engine_io.vocabulary import results_format
from engine_io.vocabulary.languages import LANGUAGES
from engine_io.write.results import fill
from engine_io.write.toolkit.book import Book
from support.cases import ROOT, dutch
from support.recalculation import by_ironcalc, cells_of, differences, formula_cells, named, write
from support.sheets import command, edit


def backwards(template):
    return "ž" + " ".join(reversed(template.split(" ")))


MADE_UP = Language("xx", backwards, ",", ".")


def test_a_live_sentence_takes_the_word_order_and_decimal_sign_of_its_language():
    said = sentence(_('Pay {amount} {unit} "now"'), amount=fixed(Ref("gap"), 1), unit="€")
    assert (
        as_formula(said, lambda ref, _row: ref.key)
        == '"Pay "&FIXED(ROUND(gap,1),1,TRUE)&" € ""now"""'
    )
    assert (
        as_formula(said, lambda ref, _row: ref.key, language=MADE_UP)
        == '"ž""now"" € "&SUBSTITUTE(FIXED(ROUND(gap,1),1,TRUE),".",",")&" Pay"'
    )


def test_a_formula_in_words_is_translated():
    dutch_words = {
        "if {0}: {1}; otherwise {2}": "als {0}: {1}; anders {2}",
        "{first} and {second}": "{first} en {second}",
        "{line} has a value": "{line} heeft een waarde",
        "last year's {line}": "{line} van vorig jaar",
    }
    language = Language("nl", lambda text: dutch_words.get(text, text), ",", ".")
    formula = where(both(given(Ref("a")), Ref("b") > 0), previous("b"), 0.5)
    assert (
        as_words(formula, str.upper, language)
        == "als A heeft een waarde en B > 0: B van vorig jaar; anders 0,5"
    )


@pytest.mark.slow
@pytest.mark.parametrize("name", ["sde-2010", "index-france-2001", "wind-side-by-side"])
def test_the_whole_workbook_recalculates(name, tmp_path):
    path = tmp_path / "a.xlsx"
    book = Book(path, "Test", MADE_UP)
    fill(book, analyse(read(ROOT / "samples" / f"{name}.xlsx")), 40)
    book.close()
    recalculated = by_ironcalc(edit(path, tmp_path / "bare.xlsx"), formula_cells(path))
    assert differences(path, recalculated) == []
    assert named(tmp_path / "bare.xlsx", "checks_failed", "inputs_changed") == [0, 0]
    ours = {sheet for sheet, _row, _column in cells_of(path, True)}
    ours -= {case.name for case in read(ROOT / "samples" / f"{name}.xlsx").cases}
    assert all(sheet.startswith("ž") for sheet in ours)


@pytest.mark.slow
def test_a_choice_is_made_in_the_language_of_the_workbook(tmp_path):
    path = write([dutch()], tmp_path / "a.xlsx", language=MADE_UP)
    rules = openpyxl.load_workbook(path)["žInputs"].data_validations.dataValidation
    assert any("žlinear" in each.formula1 for each in rules)
    assert all((each.error or each.prompt).startswith("ž") for each in rules)
    english = write([dutch()], tmp_path / "b.xlsx")
    wanted = named(edit(english, tmp_path / "c.xlsx", loan_type="linear"), "lcoe", "checks_failed")
    assert (
        named(edit(path, tmp_path / "d.xlsx", loan_type="žlinear"), "lcoe", "checks_failed")
        == wanted
    )
    assert named(edit(path, tmp_path / "e.xlsx", loan_type="linear"), "checks_failed") == [1]


def test_the_template_is_translated(tmp_path, monkeypatch):
    monkeypatch.setitem(LANGUAGES, "Dutch", MADE_UP)
    write_template(tmp_path / "a.xlsx", language="dutch")
    cells = cells_of(tmp_path / "a.xlsx", True)
    labels = [text for (_sheet, _row, column), text in cells.items() if column == 1]
    assert [each for each in labels if not re.match("ž", each)] == []
    with pytest.raises(InputError, match="expected one of: English, Dutch"):
        write_template(tmp_path / "b.xlsx", language="Klingon")


def test_calculated_sheets_are_known_in_every_language(monkeypatch):
    monkeypatch.setitem(LANGUAGES, "Dutch", MADE_UP)
    sheets = ["žflow Cash", "ž12 Case", "Case 3", "žInputs", "Case 3 notes"]
    assert list(map(results_format.may_hold_inputs, sheets)) == [False, False, False, True, True]


def test_a_column_grows_to_the_longest_word_of_a_translated_head(tmp_path):
    path = tmp_path / "out.xlsx"
    command(ROOT / "samples" / "wind-side-by-side.xlsx", "-o", path, "--language", "nl")
    sheet = openpyxl.load_workbook(path, data_only=True)["Overzicht"]
    cells = (cell for row in sheet.iter_rows() for cell in row)
    head = next(each for each in cells if str(each.value).startswith("Productiekosten ("))
    columns = sheet.column_dimensions.values()
    assert next(each.width for each in columns if each.min <= head.column <= each.max) > 14
