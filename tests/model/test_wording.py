"""Texts are English strings that another language can say again."""

import copy
import pickle

import pytest

from engine import Case, InputError, evaluate_all
from engine.messages import Doubts, Occurrence, Severity, grouped, point, warning
from engine.wording import Joined, Language, Numeral, Verbatim, _

DUTCH = Language(
    "nl",
    {
        "{label}: found {value}.": "{label}: {value} gevonden.",
        "Interest": "Rente",
        "{first} and {second}": "{first} en {second}",
    }.__getitem__,
    ",",
    ".",
)
FOUND = _("{label}: found {value}.", label=_("Interest"), value=Numeral("1,250.5"))


def test_a_text_is_its_english_string_and_translates_with_its_places():
    assert FOUND == "Interest: found 1,250.5."
    assert DUTCH(FOUND) == "Rente: 1.250,5 gevonden."
    assert (
        DUTCH(warning("test", ["A!B1", "A!B2"], FOUND).sentence)
        == "A!B1 en A!B2: Rente: 1.250,5 gevonden."
    )


def test_a_users_text_is_never_translated():
    assert DUTCH(Joined(", ", ["Interest", Verbatim("Interest"), _("Interest"), "{x}"])) == (
        "Interest, Interest, Rente, {x}"
    )


def test_texts_survive_copying_and_pickling():
    notice = point("test", "A!B1", FOUND).sentence
    for twin in (copy.deepcopy(notice), pickle.loads(pickle.dumps(notice))):
        assert (twin, twin.attention, DUTCH(twin)) == (notice, True, DUTCH(notice))


def test_a_message_that_cases_share_is_one_notice():
    ((notice, cases),) = grouped(
        [("A", warning("odd", "S!C1", "Odd.")), ("B", warning("odd", "S!D1", "Odd."))]
    )
    assert (str(notice), cases) == ("S!C1 and S!D1: Odd.", ["A", "B"])


def test_an_error_is_data_until_its_sentence_is_made():
    case = Case({"unit_size": -1}, name="Bad", cells={"unit_size": "In!C2"})
    with pytest.raises(InputError) as refused:
        evaluate_all([case, case])
    first = refused.value.messages[0]
    assert (first.kind, first.severity, first.cells, first.case) == (
        "bad_value",
        Severity.ERROR,
        ("In!C2",),
        "Bad",
    )
    assert refused.value.problems[0] == f"Case “Bad”: In!C2: {first.text}"
    assert pickle.loads(pickle.dumps(refused.value)).messages == refused.value.messages


def test_a_declared_doubt_is_named_after_its_function():
    doubts = Doubts()

    @doubts.kind(_("{count} is odd."))
    def odd_count(count):
        if count % 2:
            yield Occurrence("In!C2", {"count": count})

    assert list(doubts.about(2)) == []
    assert list(doubts.about(3)) == [point("odd_count", "In!C2", "3 is odd.")]
