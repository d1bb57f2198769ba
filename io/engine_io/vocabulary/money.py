"""Words that say in which money an amount is: of a year, real or nominal."""

import re
from typing import NamedTuple

PRICE_YEAR = re.compile(
    r",?\s*(?:(?:real|reëel|réel|constants?|prijspeil|preisbasis|preisstand|prix|valeur)[\s,]*)?"
    r"(?<!\d)((?:19|20)\d\d)(?!\d)(?:[\s,]*(?:prices|money|real|terms|prijzen|preise)\b)*",
    re.IGNORECASE,
)
TERMS = re.compile(
    r",?\s*(?:\b(?:(?P<real>real|reëel|réels?|constants?)|(?P<nominal>nominaa?l|nominaux|courants?))"
    r"(?: terms)?\b)",
    re.IGNORECASE,
)
_MONEY_OF_A_YEAR = re.compile(
    r"\b(?:real|reëel|réels?|constants?|prijspeil|preisbasis|preisstand)[\s,(]*((?:19|20)\d\d)\b|"
    r"\b((?:19|20)\d\d)[\s,-]*(?:prices|money|real|prijzen|preisen?)\b",
    re.IGNORECASE,
)
# The money that such a note mentions is its source's.
_CONVERTED = re.compile(
    r"\b(?:indexed|inflated|deflated|escalated|converted|rebased|adjusted) (?:to|from)\b|"
    r"omgerekend|geïndexeerd naar|umgerechnet|hochgerechnet|converti|actualisé",
    re.IGNORECASE,
)
_REAL_OR_NOMINAL = re.compile(
    r"\b(?P<nominal>(?<!puissance )nominaa?le?\b"
    r"(?! (?:power|capacity|output|rating|size|load|vermogen|leistung))|money of the day|"
    r"lopende prijzen|(?:prix|euros?) courants)|"
    r"\b(?P<real>re[aë]e?l(?=\s*(?:$|[),;]|terms|prices|money))|constante? pri[cj]|"
    r"reële prijzen|reale preise|(?:prix|euros?) constants)",
    re.IGNORECASE,
)


class MoneyTerms(NamedTuple):
    price_year: int | None = None
    terms: str = ""  # real or nominal


def money_terms(text: str) -> MoneyTerms | None:
    """Of words such as “2026 prices” or “real”. A bare year may be any year, and is none."""
    year, terms = PRICE_YEAR.fullmatch(text), TERMS.fullmatch(text)
    if year and not text.isdigit():
        return MoneyTerms(int(year[1]))
    return MoneyTerms(terms=terms.lastgroup or "") if terms else None


def money_mentioned(text: str) -> MoneyTerms | None:
    """In a title or a note, where “real” may be any word and a year that of a source."""
    if _CONVERTED.search(text[:400]):
        return None
    if dated := _MONEY_OF_A_YEAR.search(text[:400]):
        return MoneyTerms(int(dated[1] or dated[2]))
    match = _REAL_OR_NOMINAL.search(text[:400])
    return MoneyTerms(terms=match.lastgroup or "") if match else None


def says_real(text: str) -> bool:
    """Of a rate, beside which the word means little else."""
    return bool(
        re.search(r"\b(?:reale?[nr]?|reëe?le?|réel(?:le)?)\b(?! estate)", text[:400], re.IGNORECASE)
    )
