"""What the head of a column means."""

import re
from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache

from engine.model.inputs import squeeze
from engine_io.vocabulary.footnotes import without_marks
from engine_io.vocabulary.translations import original
from engine_io.vocabulary.words import announces_results

CALENDAR_FROM = 1900  # a smaller year is a place on the timeline


class Head(Enum):
    LABEL = auto()
    KEY = auto()
    UNIT = auto()
    VALUE = auto()
    USED = auto()
    NOTE = auto()
    IGNORED = auto()
    NUMBERING = auto()
    DESCRIPTION = auto()  # the labels, if there is no other column of them
    CASE = auto()
    NAME = auto()  # of a case in a list; elsewhere it groups rows
    SCENARIO = auto()
    YEAR = auto()
    TOTAL = auto()
    DISTRIBUTION = auto()
    LOW = auto()
    HIGH = auto()


_WORDS = {
    Head.LABEL: (
        "Parameter; Parameters; Input parameter; Input parameters; Invoerparameter; "
        "Invoerparameters; Eingabeparameter; Eingangsparameter; Paramètre; Paramètres"
    ),
    Head.KEY: "Key; Sleutel; Schlüssel; Clé",
    Head.UNIT: "Unit; Units; UoM; Unit of measure; Eenheid; Eenheden; Einheit; Einheiten; Unité; "
    "Unités",
    Head.VALUE: (
        "Value; Values; Fixed or average value; Input value; Input; Inputs; Amount; Invoer; "
        "Waarde; Waarden; Invoerwaarde; Vaste of gemiddelde waarde; Bedrag; Wert; Werte; Eingabe; "
        "Eingabewert; Betrag; Valeur; Valeurs; Montant"
    ),
    Head.USED: "Value used; Gebruikte waarde; Verwendeter Wert; Valeur utilisée; Valeur retenue",
    Head.NOTE: (
        "Source; Sources; Note; Notes; Comment; Comments; Remark; Remarks; Page; Bron; Bronnen; "
        "Opmerking; Opmerkingen; Toelichting; Quelle; Quellen; Bemerkung; Bemerkungen; Anmerkung; "
        "Anmerkungen; Kommentar; Hinweis; Commentaire; Commentaires; Remarque; Remarques"
    ),
    Head.IGNORED: (
        "Symbol; Formula; Help; Origin at the run; Symbool; Formule; Hulp; Uitleg; Formel; Hilfe; "
        "Symbole; Aide"
    ),
    Head.NUMBERING: "Nr; Nr.; ID; Pos; Lfd. Nr.",
    Head.DESCRIPTION: (
        "Description; Item; Items; Line item; Label; Assumption; Assumptions; Variable; Metric; "
        "Omschrijving; Beschrijving; Post; Onderdeel; Aanname; Aannames; Uitgangspunt; "
        "Uitgangspunten; Variabele; Grootheid; Bezeichnung; Beschreibung; Position; Annahme; "
        "Annahmen; Größe; Kenngröße; Kennzahl; Désignation; Libellé; Poste; Intitulé; Hypothèse; "
        "Hypothèses; Élément"
    ),
    Head.CASE: "Case; Cases; Case name; Casus; Fall; Cas",
    Head.NAME: "Name; Category; Naam; Categorie; Kategorie; Nom",
    Head.SCENARIO: "Scenario; Scenarios; Szenario; Szenarien",
    Head.YEAR: (
        "Year; Years; Calendar year; Operating year; Fiscal year; Financial year; FY; Jaar; "
        "Kalenderjaar; Boekjaar; Exploitatiejaar; Jahr; Kalenderjahr; Geschäftsjahr; Betriebsjahr; "
        "Année; Année civile; Exercice; Year end; Year ending; Period end; Period ending; "
        "Delivery year; Leveringsjaar; Lieferjahr; Wirtschaftsjahr"
    ),
    Head.TOTAL: "Total; Sum; Average; Mean; Totaal; Gemiddeld; Gemiddelde; Summe; Gesamt; "
    "Mittelwert; Durchschnitt; Moyenne",
    Head.DISTRIBUTION: "Distribution; Verdeling; Verteilung; Loi",
    Head.LOW: "Low; Min; Minimum; Laag; Niedrig; Bas; Basse",
    Head.HIGH: "High; Max; Maximum; Hoog; Hoch; Haut; Haute",
}
_PHRASES = {phrase: head for head, words in _WORDS.items() for phrase in words.split("; ")}
_HEADS = {squeeze(phrase): head for phrase, head in _PHRASES.items()}
_YEAR = re.compile(
    r"(?:(?:(?:(?:operat(?:ing|ion|ional)|ops?\.?|project|contract|fiscal|calendar) ?)?(?:year|yr)|"
    r"y|period|p[ée]riode|(?:boek|exploitatie|project)?jaar|(?:betriebs|projekt)?jahr|"
    r"ann[ée]e|an|exercice|t|j|[nt] ?\+|(?:fye?|cy|cal|gj|bj|wj)-?)[ =.]*)?"
    r"(?P<year>-?\d{1,4})(?:[.,]0+)?(?: ?[/-] ?(?P<end>\d\d|\d{4}))?"
    r"(?P<status> ?(?:[abefp]|est\.?|fc|act\.?|plan|budget|forecast|estimate|actual|prognose|"
    r"raming|fy)| ?\([^\d()]{1,20}\))?",
    re.IGNORECASE,
)
_SHORT_YEAR = re.compile(r"fy|cy|cal|gj|bj|wj|['’]", re.IGNORECASE)
_ORDINAL = re.compile(
    r"(\d{1,3})(?:\.|st|nd|rd|th|e|ste|de|[èe]?re|[èe]me) ?"
    r"(?:year|jaar|(?:betriebs)?jahr|ann[ée]e)",
    re.IGNORECASE,
)
_MONTH = (
    r"(?:jan|f[eé][bv]|m[aä]a?r|mrt|a[pv]r|ma[iy]|mei|jui?[nl]|aug|ao[uû]|sep|o[ck]t|nov|"
    r"d[eé][cz])[^\W\d]{0,6}\.?"
)
_DATE = re.compile(
    r"(\d{4})-\d\d-\d\d(?:[T ][\d:]+)?|\d\d?[-./]\d\d?[-./](\d{4}|\d\d)|"
    rf"(?:\d\d?[-. ]*)?{_MONTH}[- ]?(\d{{4}}|\d\d)",
    re.IGNORECASE,
)
_ELSEWHERE = re.compile(
    r"\b(?:last year|previous|prior year|old\b|superseded|not used|benchmark|competit|peers?\b|"
    r"compar|sensitivit|vorige?\b|oude?\b|concurren|vergelijk|gevoelig|vorjahr|alte?\b|"
    r"wettbewerb|vergleich|précédent|ancien|an(?:née)? derni|sensibilit|histori)",
    re.IGNORECASE,
)
_WORKINGS = re.compile(
    r"(?:\w+[ -])?(?:calc\w*|checks?|workings|berekening\w*|\w*rechnung\w*|contr[oô]les?):?",
    re.IGNORECASE,
)
# “2024 prices” and “prix constants” say what money it is in.
_PRICE = re.compile(
    r"(?<!\d{4} )(?<!real )(?<!constant )(?<!nominal )(?:price|prijs|prijzen|preis|prix)"
    r"(?! co(?:nst|ur)ant|peil|basis|stand| base| \d{4}\b(?! ?[-–]))|"
    r"market value|marktwa?[ae]r[td]",
    re.IGNORECASE,
)
_NOT_THE_MARKET = re.compile(
    r"ga[sz]|co[2₂]|carbon|\bets\b|\beua|fuel|brandstof|brennstoff|combustible|biomass|coal|kohle|"
    r"\boil|heat|warmte|wärme|chaleur|strike|floor|plancher|certifi|zertifi|\b(?:gvo|goo?|rego)s?\b|"
    r"origin|herkunft|balanc|onbalans|ausgleich|retail|purchase|inkoop|bezug|achat|index|capacity",
    re.IGNORECASE,
)
_YEAR_ZERO = re.compile(
    r"construction|investment|initial|upfront|capex|bouw(?:jaar)?|investering|bau(?:jahr)?|"
    r"investition|investissement"
)


@lru_cache(maxsize=4096)
def head_of(text: str) -> Head | None:
    if text in ("#", "No.", "N°"):
        return Head.NUMBERING
    return _HEADS.get(squeeze(without_marks(text))) if len(text) < 60 else None


def head_in_any_language(text: str) -> Head | None:
    """For the cells of a row that is known to be a header."""
    if head := head_of(text):
        return head
    return None if year_in(text) is not None else _PHRASES.get(original(text, (*_PHRASES,)) or "")


@lru_cache(maxsize=4096)
def year_in(text: str) -> int | None:
    """Of 3, Year -1, 2027E, FY 27 or a date. A split year such as 2027/28 counts as the first."""
    if ordinal := _ORDINAL.fullmatch(text):
        return int(ordinal[1])
    if dated := _DATE.fullmatch(text):
        year = int("".join(dated.groups("")))
        return year + 2000 if year < 100 else year if year >= CALENDAR_FROM else None
    may_be_short = _SHORT_YEAR.match(text)
    text = without_marks(text).replace("−", "-").replace("–", "-").replace("'", "").replace("’", "")
    match = _YEAR.fullmatch(text)
    if not match:
        return None
    year = int(match["year"])
    is_short = len(match["year"]) == 2 and year > 0
    if is_short and (match["end"] or may_be_short):
        year += 2000
    if match["end"] and int(match["end"]) % 100 != (year + 1) % 100:
        return None
    is_lettered = match["status"] and "(" not in match["status"]
    return None if is_lettered and year < CALENDAR_FROM else year


def names_year_zero(text: str) -> bool:
    """A word that may head the column before the first year."""
    return bool(_YEAR_ZERO.fullmatch(squeeze(text)))


def years_within(texts: Sequence[str]) -> bool:
    """Whether three or more heads are the same words around calendar years that follow on.

    Numbers of two digits count too, unless they just go on from 1, 2, 3.
    """
    parts = [re.fullmatch(r"(.*?(?=\d{4})|\D*)(\d{1,4})(?:/\d+)?(.*)", text) for text in texts]
    found = {(match[1], int(match[2]), match[3]) for match in parts if match}
    return any(
        {(start, year + 1, end), (start, year + 2, end)} <= found
        and (start, year - 1, end) not in found
        and (20 <= year <= 50 or CALENDAR_FROM <= year < 2200)
        for start, year, end in found
    )


def are_heads_with_defaults(heads: Sequence[str]) -> bool:
    """Those of our template, with Symbol and Help, or those of ECN's two sheets."""
    kinds = list(map(head_in_any_language, heads))
    of_ecn = {squeeze("Fixed or average value"), squeeze("Vaste of gemiddelde waarde")}
    has_ecn_head = Head.USED in kinds or not of_ecn.isdisjoint(map(squeeze, heads))
    return has_ecn_head or kinds.count(Head.IGNORED) > 1


def sets_aside(heading: str) -> bool:
    """Whether it announces figures other than this project's inputs."""
    # In the singular, “output” is as likely the plant's.
    return announces_results(re.sub(r"(?i)\boutput\b", "", heading)) or bool(
        _ELSEWHERE.search(heading[:200]) or _WORKINGS.fullmatch(heading)
    )


def names_a_market_price(title: str) -> bool:
    """In free words, such as “Onshore wind capture price”."""
    return bool(_PRICE.search(title[:200])) and not names_another_price(title)


def names_another_price(title: str) -> bool:
    return bool(_PRICE.search(title[:200]) and _NOT_THE_MARKET.search(title[:200]))
