"""Each catalogue is whole, and what is written with it reads back."""

import re
from collections import Counter

import pytest

import sample_inputs
from engine import evaluate_all
from engine.cases.methods import INPUTS, METHODS
from engine.model.inputs import Choice, squeeze
from engine.wording import ENGLISH, _
from engine_io import read
from engine_io.vocabulary import labels
from engine_io.vocabulary.conversions import conversion, fits
from engine_io.vocabulary.display import NONE, unit_text
from engine_io.vocabulary.languages import LANGUAGES
from engine_io.vocabulary.units import parse_unit
from engine_io.vocabulary.words import means_none, means_solve, option_for
from engine_io.write.template import cells, write_input
from support.cases import ROOT, near
from support.points import points_of
from support.shared import study_in
from support.sheets import command
from translation import extract, files, numbered

FOLDER = ROOT / files.FOLDER
ENTRIES = [each for each in files.read(FOLDER / "messages.pot") if each.id]
LONGEST_LIST, LONGEST_SHEET_NAME = 255, 31  # that Excel takes


@pytest.fixture(params=[name for name, each in LANGUAGES.items() if each is not ENGLISH])
def name(request):
    return request.param


@pytest.fixture
def language(name):
    return LANGUAGES[name]


@pytest.fixture
def said(language):
    return files.translations(FOLDER / f"{language.code}.po")


def repeated(texts):
    counts = Counter(map(squeeze, texts))
    return [each for each in texts if counts[squeeze(each)] > 1]


def test_there_is_no_hole(said):
    assert len(ENTRIES) > 1000
    assert [each.id for each in ENTRIES if each.id not in said] == []


def test_all_checks_pass_is_not_said_beside_a_point(said):
    assert said["All checks pass"] not in said["No check fails; points for attention: {count}"]


def test_places_match(said):
    assert [text for english, text in said.items() if numbered.mismatch(english, text)] == []


def key_of(label, unit):
    """Where a label means several things, the unit decides."""
    found = labels.meaning(label)
    if found is None or found.unit or found.scenario:
        return None
    meant = next((each for each in found.quantities if fits(unit, each)), found.quantity)
    return labels.MODEL_KEYS.get(meant.key, meant.key)


def test_input_labels_are_unique_and_read_back(language):
    rows = [(each, text) for each in INPUTS.values() for text in {each.label, each.row_label}]
    rows += [(each, each.label) for each in (labels.project_name, labels.reference_case)]
    assert {
        language(label): key
        for each, label in rows
        if (key := key_of(language(label), each.unit.text("€"))) != each.key
    } == {}
    for method in METHODS.values():
        inputs = [each for group in method.groups.values() for each in group]
        assert repeated([language(each.label) for each in inputs]) == []


def test_units_read_back(language):
    units = {each: language(unit_text(each.unit, "€")) for each in INPUTS.values()}
    assert {
        unit
        for each, unit in units.items()
        if not fits(unit, each)
        or conversion(unit, each)._replace(text="")
        != conversion(each.unit.text("€"), each)._replace(text="")
    } == set()
    for share in ("investment", "revenue"):
        unit = language(_(f"% of {share}"))
        assert getattr(parse_unit(unit), "share_of", None) == share, unit


def test_the_words_that_a_user_types_read_back(language):
    assert means_solve(language(cells.SOLVE)) and means_none(language(NONE))
    own = [language(cells.own_label("x", income)) for income in (False, True)]
    assert list(map(labels.own_kind, own)) == ["cost", "income"], own


def test_options_are_unique_fit_a_drop_down_and_read_back(language):
    for choice in (each for each in INPUTS.values() if isinstance(each, Choice)):
        options = list(map(language, choice.options))
        assert repeated(options) == []
        assert len(",".join(options)) <= LONGEST_LIST, options
        assert not re.search('[,"]', "".join(options)), options
        assert [option_for(choice, each) for each in options] == list(choice.options), options


def test_sheet_names_are_valid_and_unique(language):
    names = [language(_(each.id)) for each in ENTRIES if extract.SHEET in each.auto_comments]
    assert len(names) > 20 and repeated(names) == []
    assert [
        each
        for each in names
        if len(each) > LONGEST_SHEET_NAME or re.search(r"[\[\]:*?/\\]|^'|'$|^History$", each)
    ] == []


@pytest.mark.slow
@pytest.mark.parametrize(
    "sample", ["netherlands-2008-uncertainty", "offshore-wind", "advice-2026", "index-france-2001"]
)
def test_a_translated_input_and_its_results_read_back(sample, name, tmp_path):
    method = next(key for key, each in sample_inputs.BY_METHOD.items() if sample in each)
    source, results = tmp_path / "in.xlsx", tmp_path / "out.xlsx"
    write_input(source, method, sample_inputs.BY_METHOD[method][sample], name)
    assert command(source, "-o", results).status == 0
    english = study_in(ROOT / "samples" / f"{sample}.xlsx")
    wanted = [near(each.results, abs=1e-4) for each in evaluate_all(english.cases)]
    for path in (source, results):
        study = read(path)
        assert points_of(study.cases) == []
        assert [each.results for each in evaluate_all(study.cases)] == wanted
        assert (study.title, len(study.uncertainty)) == (english.title, len(english.uncertainty))
        assert study.cases[0].inputs["language"] == name
