"""Labels, heads and options, in the vocabulary and in every language's catalogue."""

import pytest

from engine.cases.methods import INPUTS
from engine.model.inputs import Choice
from engine.wording import Language
from engine_io.vocabulary import labels, languages, translations
from engine_io.vocabulary.aliases import ALIASES, BY_UNIT
from engine_io.vocabulary.conversions import conversion
from engine_io.vocabulary.languages import LANGUAGES
from engine_io.vocabulary.words import option_for
from support.cases import ROOT
from support.points import inputs_in, points_in
from support.sheets import save, table


def test_every_label_means_its_own_input():
    spellings = [(key, label) for key, each in INPUTS.items() for label in (key, each.label)]
    spellings += [(key, label) for key, each in ALIASES.items() for label in each if key in INPUTS]
    others = [each for each in spellings if labels.meaning(each[1]).quantity.key != each[0]]
    assert others == [("terminal_value", "Terminal value")]  # in % it is the residual value


def test_every_other_label_is_that_of_a_row():
    keys = {each.key for known in labels.KNOWN.values() for each in known.quantities}
    assert ALIASES.keys() <= keys


def test_an_everyday_word_has_no_other_input_as_its_meaning():
    for word, keys in BY_UNIT.items():
        meant = [each.key for each in labels.meaning(word).quantities if each.key in labels.ROWS]
        assert meant == list(keys), word


@pytest.mark.parametrize("language", LANGUAGES.values(), ids=LANGUAGES)
def test_labels_options_and_units_read_back_from_each_language(language):
    for declared in INPUTS.values():
        meant = labels.meaning(language(declared.label)).quantities
        assert meant[-1 if declared.key == "terminal_value" else 0] is declared
        unit = language(declared.unit.said("€"))
        assert conversion(unit, declared).factor == 1
        for option in declared.options if isinstance(declared, Choice) else ():
            assert option_for(declared, language(option)) == option


@pytest.fixture
def catalogue(monkeypatch):
    """Of a further language. Also gives the texts that it was asked for."""
    words = {
        "Investment costs": "Costes de inversión",
        "Loan repayment": "Amortización del préstamo",
        "linear": "lineal",
        "Source": "Fuente",
        "yr": "años",
    }
    asked = []
    spanish = Language("es", lambda text: asked.append(text) or words.get(text, text))
    monkeypatch.setitem(languages.LANGUAGES, "Spanish", spanish)
    caches = (labels.meaning, labels._translated, translations._originals, conversion)
    for cache in caches:
        cache.cache_clear()
    yield asked
    for cache in caches:
        cache.cache_clear()


def test_a_catalogue_is_enough_to_read_a_language(catalogue, tmp_path):
    rows = table(
        {
            "Investment costs": None,
            "Economic life": ("años", 20),
            "Costes de inversión": ("€/kW", 1300, 7),
            "Amortización del préstamo": (None, "lineal"),
        }
    )
    rows[0].append("Fuente")
    inputs = inputs_in(save(tmp_path / "in.xlsx", rows))
    assert (inputs["investment"], inputs["loan_type"]) == (1300, "linear")
    assert points_in(tmp_path / "in.xlsx") == []


def test_an_english_file_has_no_label_or_head_translated(catalogue):
    inputs_in(ROOT / "samples" / "netherlands-2008.xlsx")
    inputs_in(ROOT / "tests" / "data" / "ecn-nl-2008.xlsx")
    assert {"Unit size", "Source", "premium"}.isdisjoint(catalogue)
