"""The known label that an unknown one may have been meant as."""

import re
from functools import lru_cache
from typing import NamedTuple

from engine.model.inputs import Input, squeeze
from engine_io.vocabulary.conversions import fits
from engine_io.vocabulary.labels import KNOWN, Meanings

_NEAR, _LIKE_A_TYPO, _LIKE_A_TYPO_IN_ANOTHER = 0.8, 0.82, 0.9
_SHORTEST = 7  # a shorter label, such as CAPEX, is a letter away from other words
_SHORTEST_INSIDE, _SHORTEST_WORD = 12, 3


class Suggestion(NamedTuple):
    known: Meanings
    is_typo: bool = False  # differs by a few letters
    is_extended: bool = False  # an input's label with more words to it

    @property
    def is_a_slip(self) -> bool:
        """Too near an input to be passed over."""
        return self.is_typo or self.is_extended


@lru_cache(maxsize=1024)
def suggestion(label: str, unit: str = "") -> Suggestion | None:
    """Only a label that is near, and whose input the unit fits."""
    from difflib import get_close_matches  # only an unknown label pays for loading it

    wanted, stem = squeeze(label[:200]), squeeze(re.split(r"[(\[]", label[:200])[0])
    fitting = _fitting(unit)
    # P90 is no mistyped P50.
    digits = re.findall(r"\d", wanted)
    alike = [
        word for word in fitting if len(word) >= _SHORTEST and re.findall(r"\d", word) == digits
    ]
    near = get_close_matches(wanted, alike, n=1, cutoff=_NEAR)
    # Among so many other labels, a word of its own is often near one by chance.
    cutoff = _LIKE_A_TYPO if near and _is_declared(near[0]) else _LIKE_A_TYPO_IN_ANOTHER
    has_another_word = near and near[0] in wanted and len(wanted) - len(near[0]) >= _SHORTEST_WORD
    if not has_another_word and get_close_matches(wanted, near, n=1, cutoff=cutoff):
        return Suggestion(KNOWN[near[0]], is_typo=True)
    if stem in fitting:
        return Suggestion(KNOWN[stem], is_extended=not KNOWN[stem].by_unit)
    if inside := [word for word in fitting if len(word) >= _SHORTEST_INSIDE and word in wanted]:
        word = max(inside, key=lambda word: (_is_declared(word), len(word)))
        return Suggestion(KNOWN[word], is_extended=_is_declared(word))
    return Suggestion(KNOWN[near[0]]) if near else None


def _is_declared(word: str) -> bool:
    return KNOWN[word].label == KNOWN[word].quantities[0].label


@lru_cache(maxsize=64)
def _fitting(unit: str) -> list[str]:
    return [
        word
        for word, known in KNOWN.items()
        if any(
            isinstance(quantity, Input) and fits(unit, quantity) for quantity in known.quantities
        )
    ]
