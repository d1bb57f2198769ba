"""Reads a unit such as "k€/MW" or "ct/kWh"."""

import re
import unicodedata
from collections import Counter
from functools import lru_cache
from typing import NamedTuple

from engine_io.vocabulary.footnotes import without_marks
from engine_io.vocabulary.money import PRICE_YEAR, TERMS

_ENERGY = {"power": 1, "hours": 1}
_PREFIXES = {"": 1e-3, "k": 1.0, "m": 1e3, "g": 1e6, "t": 1e9}
_KINDS = ("", "e", "el", "th", "t", "h2", "hhv", "lhv", "pcs", "pci")
_WORDS: dict[str, tuple[float, dict[str, int]]] = {
    "mj mjth": (1 / 3.6, _ENERGY),
    "gj gjth": (1e3 / 3.6, _ENERGY),
    "tj tjth": (1e6 / 3.6, _ENERGY),
    "h hr hrs hour hours u uur uren std stunde stunden heure heures vollasturen flh vlh vbh": (
        1.0,
        {"hours": 1},
    ),
    "hepp efph volllaststunden vollaststunden vollbenutzungsstunden draaiuren": (1.0, {"hours": 1}),
    "yr yrs y a year years annum jr j jaar jaren jahr jahre jahren an ans année années": (
        1.0,
        {"years": 1},
    ),
    "month months mo mths maand maanden mnd monat monate mois": (1 / 12, {"years": 1}),
    "t ton tons tonne tonnes tonnen th2": (1000.0, {"mass": 1}),
    "kt": (1e6, {"mass": 1}),
    "megatonne megatonnes": (1e9, {"mass": 1}),
    "kg kgh2": (1.0, {"mass": 1}),
    "g": (1e-3, {"mass": 1}),
    "m2": (1.0, {"area": 1}),
    "m3 nm3 sm3": (1.0, {"volume": 1}),
    "ratio factor fraction fractie verhouding faktor verhältnis facteur x": (1.0, {}),
    "% percent procent prozent pourcent pct pp": (1.0, {"percent": 1}),
    "‰ promille": (0.1, {"percent": 1}),
    "bp bps": (0.01, {"percent": 1}),
}
_MEASURES: dict[str, tuple[float, dict[str, int]]] = {
    **{
        f"{prefix}w{kind}": (size, {"power": 1})
        for prefix, size in _PREFIXES.items()
        for kind in (*_KINDS, "p", "c", "ac", "dc")
    },
    **{
        f"{prefix}wh{kind}": (size, _ENERGY)
        for prefix, size in _PREFIXES.items()
        for kind in _KINDS
    },
    **{word: measure for words, measure in _WORDS.items() for word in words.split()},
}
_MULTIPLES = {
    **dict.fromkeys(("k", "1000", "000", "thousand", "duizend", "tsd", "tausend", "tis"), 1e3),
    **dict.fromkeys(("mille", "milliers"), 1e3),
    **dict.fromkeys(("m", "mm", "mil", "mln", "mio", "mn", "million", "miljoen"), 1e6),
    **dict.fromkeys(("millions", "millionen"), 1e6),
    **dict.fromkeys(("bn", "billion", "mld", "mrd", "md", "miljard"), 1e9),
}
_CENTS = ("c", "ct", "cts", "cent", "cents", "centime", "centimes", "¢")
_CURRENCIES = {
    "€": "€",
    "eur": "EUR",
    "euro": "€",
    "euros": "€",
    "$": "$",
    "£": "£",
    "¤": "¤",
    "kč": "CZK",
    "zł": "PLN",
    "kr": "kr",
    "f": "F",
    "¥": "¥",
    "₹": "INR",
    "₩": "KRW",
    "₦": "NGN",
    "₺": "TRY",
    "₱": "PHP",
    "₫": "VND",
    "฿": "THB",
    "₪": "ILS",
    "₴": "UAH",
    "us$": "$",
}
_SIGNS = (
    "NT$ R$ A$ AU$ C$ CA$ Can$ NZ$ S$ HK$ MX$ N$ J$ RD$ KSh TSh USh Rs Rp RM R Ft lei Dh E£ FCFA"
)
_CURRENCIES |= {sign.lower(): sign for sign in _SIGNS.split()}
_CODES = (
    "usd gbp chf czk pln dkk sek nok huf ron bgn cad aud nzd jpy cny inr zar brl mxn frf "
    "nlg dem try"
)
_CURRENCIES |= {code: code.upper() for code in _CODES.split()}
_SAME_CURRENCY = {"EUR": "€", "USD": "$", "GBP": "£", "BRL": "R$", "TWD": "NT$", "KES": "KSh"}
_SAME_CURRENCY |= {"AUD": "A$", "AU$": "A$", "CAD": "C$", "CA$": "C$", "NZD": "NZ$", "ZAR": "R"}
_FILLER = re.compile(
    r"\b(?:excl?|exkl|ohne|zzgl)\.? ?(?:btw|vat|mwst)\.?|\b(?:ht|hors taxes?|netto)\b|"
    r"e?co2[\s-]*(?:eq?\b)?|\bp\.\s?a\.?|-?\bpoints?\b|\bin\b|"
    r"\bx(?=\s*1)|(?<=\w)[\s-]+(?:th|el|h2|hhv|lhv|pcs|pci|ac|dc|heat|gas|hydrogen)\b|"
    r"\b(?:und|and|en|et|installed|installiert|geïnstalleerd|install[ée]s?)\b|"
    r"\b(?:[ée]quivalent(?:e?s)?|[ée]q\b\.?|(?:à )?pleine (?:puissance|charge)|full[ -]load)|"
    r"\((?:th|el?|h2|hhv|lhv|pcs|pci|ac|dc)\)",
    re.IGNORECASE,
)
_RATING = re.compile(
    r"(?<![a-z])[kmg]?w[ _(-]*(?:(?P<electric>el?)|(?P<thermal>th?)|(?P<ac>ac)|(?P<dc>p|c|dc))\b",
    re.IGNORECASE,
)
_SHARE_OF = re.compile(
    r"(?<=%)\s*(?:(?:of|van|der|des|vom|von|du|de)\s+)?(?:(?:the|de|la|total)\s+|l['’])?"
    r"(?:(?P<investment>invest\w+|capex)|(?P<revenue>revenues?|turnover|sales|omzet|"
    r"opbrengst(?:en)?|inkomsten|umsatz(?:es)?|erlöse?s?|einnahmen|recettes|revenus|ca\b|"
    r"chiffre d['’]affaires))",
    re.IGNORECASE,
)


class ParsedUnit(NamedTuple):
    size: float
    dimensions: frozenset[tuple[str, int]]
    currency: str
    per_year: bool
    price_year: int | None = None
    share_of: str = ""  # investment or revenue
    terms: str = ""  # real or nominal


def rate_other_power(first: str, second: str) -> bool:
    """Whether one has electric and the other thermal watts, or one AC and the other DC."""
    kinds = {match.lastgroup for unit in (first, second) if (match := _RATING.search(unit))}
    return kinds in ({"electric", "thermal"}, {"ac", "dc"})


def same_currency(first: str, second: str) -> bool:
    """A bare dollar sign may be any dollar."""
    signs = {_SAME_CURRENCY.get(currency, currency) for currency in (first, second)}
    return len(signs) == 1 or ("$" in (first, second) and all("$" in sign for sign in signs))


def names_an_outlook(text: str) -> bool:
    """Such as “IEA 2024”, which would pass for an unknown currency of that year."""
    match = re.fullmatch(r"([A-Z]{3}) ?\d{4}", text)
    return match is not None and match[1].lower() not in _CURRENCIES


def is_per_year(text: str) -> bool:
    parsed = parse_unit(text)
    return parsed is not None and (parsed.per_year or bool(re.search(r"\bp\.\s?a\b", text)))


def is_a_remark(text: str) -> bool:
    """Such as “netto”, which may go with any unit. “p.a.” says more than that."""
    return not _FILLER.sub("", text).strip() and not is_per_year(text)


def is_unit(text: str) -> bool:
    return parse_unit(text) is not None


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> ParsedUnit | None:
    if len(text) > 80:
        return None
    return _qualified(text) or _qualified(without_marks(text))


def _qualified(text: str) -> ParsedUnit | None:
    """A unit may say which year's money it is, or what it is a share of."""
    text = unicodedata.normalize("NFKC", text).replace("_", "")
    year, share = PRICE_YEAR.search(text), _SHARE_OF.search(text)
    text = PRICE_YEAR.sub(" ", text, count=1)
    terms = None if year else TERMS.search(text)
    found = _parsed(_FILLER.sub(" ", _SHARE_OF.sub(" ", TERMS.sub(" ", text) if terms else text)))
    if found is None:
        return None
    is_a_rate = terms and found.dimensions == {("percent", 1)}
    if (year or terms) and ("money", 1) not in found.dimensions and not is_a_rate:
        return None
    return found._replace(
        price_year=int(year[1]) if year else None,
        share_of=(share and share.lastgroup) or "",
        terms=(terms and terms.lastgroup) or "",
    )


def _parsed(text: str) -> ParsedUnit | None:
    # MT and mt may be a metric tonne.
    text = re.sub(r"\bMt\b", "megatonne", re.sub(r"\b([kM]?t)p([ay]|h)\b", r"(\1/\2)", text))
    # In €/(m³/h) the hours come back above the line.
    text = re.sub(r"/\s*\((\w+)\s*/\s*(h|hr|u|uur)\)", r"/\1 \2⁻", text)
    above, *below = re.split(
        r"/|\b(?:per|pro|par|je)\b", re.sub(r"Wa\b", "W/a", text), flags=re.IGNORECASE
    )
    size, currency, per_year = 1.0, "", False
    dimensions = Counter[str]()
    for side, words in ((1, above), (-1, " ".join(below))):
        for word in re.findall(r"%|[^\s.*·×()\[\]%'’,–—-]+", re.sub(r"1[., ]000", "1000", words)):
            lower, power = word.lower().removesuffix("⁻"), -side if "⁻" in word else side
            if power < 0 and _MEASURES.get(lower) == _MEASURES["yr"]:
                per_year = True
            elif power < 0 and dimensions["money"] and _MEASURES.get(lower) == _MEASURES["month"]:
                size, per_year = size * 12, True
            elif lower in _MEASURES:
                size *= _MEASURES[lower][0] ** power
                dimensions.update(
                    {name: count * power for name, count in _MEASURES[lower][1].items()}
                )
            elif power > 0 and lower in _MULTIPLES:
                size *= _MULTIPLES[lower]
            elif power > 0 and (money := _money(word)):
                if currency and money[1] and not same_currency(currency, money[1]):
                    return None
                size, currency, dimensions["money"] = size * money[0], money[1] or currency, 1
            else:
                return None
    return ParsedUnit(
        size, frozenset(item for item in dimensions.items() if item[1]), currency, per_year
    )


def _money(word: str) -> tuple[float, str] | None:
    """Its size and currency; cents on their own name no currency."""
    lower = word.lower()
    if word == "c$":  # cents, where C$ is Canada's dollar
        return 0.01, "$"
    if lower in _CURRENCIES:
        return 1.0, _CURRENCIES[lower]
    if lower in _CENTS:
        return 0.01, ""
    if lower == "p":
        return 0.01, "£"
    for affix, size in (*dict.fromkeys(_CENTS, 0.01).items(), *_MULTIPLES.items(), ("t", 1e3)):
        for rest in (lower.removeprefix(affix), lower.removesuffix(affix)):
            # Mr and cr are no sums of rand.
            if (
                rest in _CURRENCIES
                and (rest != "r" or word[0] == "R")
                and (affix != "t" or lower in ("t€", "teur"))
            ):
                return size, _CURRENCIES[rest]
    return (1.0, word) if re.fullmatch("[A-Z]{3}", word) else None
