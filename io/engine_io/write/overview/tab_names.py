"""A tab for each case, as near to its name as a spreadsheet allows."""

from collections.abc import Sequence
from itertools import count

from engine.wording import Language
from engine_io.vocabulary import results_format

_LONGEST = 31  # in UTF-16 units, as Excel counts
_EXCELS_OWN = "history"
# Excel refuses most of these; the others would have to be escaped in an address.
_STAND_INS = str.maketrans("[]/\\:*?!'\"", "()∕∖∶∗  ’”")


def tab_names(cases: Sequence[str], language: Language) -> list[str]:
    taken = {_EXCELS_OWN, *(sheet.casefold() for sheet in results_format.own_sheets())}
    tabs = []
    for number, case in enumerate(cases, 1):
        shown = "".join(
            letter if letter.isprintable() else " " for letter in case.translate(_STAND_INS)
        )
        name = " ".join(shown.split()) or language(results_format.case_sheet(number))
        endings = (f" ({repeat})" if repeat > 1 else "" for repeat in count(1))
        tries = (_shortened(name, _LONGEST - len(ending)) + ending for ending in endings)
        tabs.append(next(candidate for candidate in tries if candidate.casefold() not in taken))
        taken.add(tabs[-1].casefold())
    return tabs


def _shortened(name: str, room: int) -> str:
    """From the middle, as the names of categories tend to differ at their ends."""
    shortened, letters = name, room - 1
    while len(shortened.encode("utf-16-le")) > 2 * room:
        tail = letters // 2
        shortened, letters = (
            f"{name[: letters - tail].rstrip()}…{name[-tail:].lstrip()}",
            letters - 1,
        )
    return shortened
