"""What people type in a value's place: options, and words for none or for solving."""

import re

from engine.analysis.draws import DISTRIBUTIONS
from engine.model.inputs import Choice, squeeze
from engine_io.vocabulary.footnotes import without_marks
from engine_io.vocabulary.translations import original


def _squeezed(words: str) -> frozenset[str]:
    return frozenset(map(squeeze, words.split("; ")))


_NONE = _squeezed(
    "; none; nil; n/a; not applicable; no cap; geen; nihil; n.v.t.; niet van toepassing; "
    "kein; keine; keiner; entfällt; aucun; aucune; néant; sans objet; s.o."
)
_PLACEHOLDERS = _squeezed("modify input; value overruled; applies to offshore only")
_INFLATION = re.compile(
    r"(?:100|full|with|at|follows?|indexed(?:to)?|linkedto|volgt|met|mit|wie|selon|l)*"
    r"(?:cpih?|hicp|ipch?|h?vpi|inflation|inflatie|inflationsrate|teuerung|verbraucherpreisindex)"
    r"(?:rate|linked|indexed|index)?"
)
_SOLVE = (
    "solve; solved; to solve; to be solved; calculate; break-even; oplossen; opgelost; bereken; "
    "berekenen; berekend; lösen; gelöst; berechnen; berechnet; résoudre; résolu; calculer; calculé"
)
# Further words for an option, whichever input has it.
_OPTIONS = {
    "none": (
        "no; off; no support; no subsidy; no scheme; without support; unsupported; unsubsidised; "
        "unsubsidized; subsidy-free; merchant; market only; nee; geen subsidie; geen steun; "
        "geen regeling; zonder subsidie; subsidievrij; nein; ohne; ohne Förderung; "
        "keine Förderung; ungefördert; non; sans; sans soutien; aucun soutien; pas de soutien; "
        "sans aide; aucune aide; sans subvention; false"
    ),
    "premium": "fixed premium; FiP; vaste premie; Prämie; feste Prämie; fixe Marktprämie; prime; "
    "prime fixe",
    "fixed tariff": (
        "feed-in tariff; FiT; fixed price; two-way CfD; 2-way CfD; two-sided CfD; symmetric CfD; "
        "two-way contract for difference; contracts for difference; tweezijdige CfD; "
        "tweerichtingscontract; Einspeisevergütung; feste Einspeisevergütung; Festvergütung; "
        "Differenzvertrag; zweiseitiger CfD; zweiseitiger Differenzvertrag; tarif d'achat; "
        "tarif fixe; obligation d'achat; complément de rémunération; contrat pour différence"
    ),
    "sliding premium": (
        "one-way CfD; 1-way CfD; one-sided CfD; one-way contract for difference; market premium; "
        "floating premium; sliding feed-in premium; variable premium; eenzijdige CfD; "
        "variabele premie; glijdende premie; Marktprämie; gleitende Marktprämie; "
        "gleitende Prämie; einseitiger CfD; prime variable; prime glissante"
    ),
    "annuity": "level payments; mortgage style; Annuität; Annuitätendarlehen; annuités; "
    "annuités constantes",
    "linear": "straight line; equal principal; Ratentilgung; Ratendarlehen; linéaire; "
    "amortissement constant",
    "straight line": "SL; linéaire",
    "declining balance": "reducing balance; declining; degressive; degressiv; dégressif",
    "used at once": "immediately; offset; group relief; sofort verrechnet; imputés immédiatement",
    "at once": "used at once; immediately; direct; sofort; immédiatement",
    "carried forward": "carry forward; loss carry forward; voorwaarts verrekend; Verlustvortrag; "
    "vorgetragen; reportés; report en avant",
    "lost": "forfeited; vervallen; verfallen; perdus",
    "first year": "erstes Jahr; première année",
    "average": "Durchschnitt; Mittelwert; moyenne",
    "equity": "eigen vermogen; Eigenkapital; fonds propres",
    "total investment": "Gesamtinvestition; investissement total",
    "cash flow": "DCF; flux de trésorerie",
    "profitability index": "TEC; méthode TEC",
    "real": "real terms; constant prices; reëel; réel; réels",
    "nominal": "nominal terms; current prices; nominaal; nominaux",
    "after tax": "post-tax; na belasting; nach Steuern; après impôt",
    "before tax": "pre-tax; voor belasting; vor Steuern; avant impôt",
    "given": "fixed; gegeven; vorgegeben; donné",
    "solved": _SOLVE,
    "cost price": "kostprijs; tegen kostprijs; Selbstkostenpreis; Selbstkosten; kostendeckend; "
    "prix de revient; prix coûtant",
    "project": "Projekt; projet; Gesamtkapital",
    "expected": "verwacht; erwartet; attendu",
    "commitment": "verplichting; verplichtingen; Verpflichtung; engagement; engagements",
    "full year": "heel jaar; volles Jahr; année pleine",
    "half year": "half jaar; halbes Jahr; Halbjahr; demi-année",
    "CO2": "kooldioxide; koolstofdioxide; Kohlendioxid; dioxyde de carbone",
    "electricity": "power; elektriciteit; stroom; Strom; Elektrizität; électricité",
    "heat": "warmte; Wärme; chaleur",
    "gas": "green gas; biomethane; groen gas; Biomethan; gaz; biométhane",
    "hydrogen": "H2; waterstof; Wasserstoff; hydrogène",
    "English": "en; Engels; Englisch; anglais",
    "Dutch": "nl; Nederlands; Niederländisch; néerlandais",
    "German": "de; Deutsch; Duits; allemand",
    "French": "fr; français; Frans; Französisch",
    "uniform": "gelijkmatig; Gleichverteilung; gleichverteilt; uniforme",
    "triangular": "triangle; driehoek; driehoekig; Dreieck; Dreiecksverteilung; triangulaire",
    "normal": "Gaussian; normaal; Normalverteilung; normalverteilt; normale",
}
_PUBLISHED = re.compile(
    r"publish|to compare|for comparison|benchmark|\bresults?\b|\boutputs?\b|gepubliceerd|"
    r"vergelijk|resulta|uitkomst|veröffentlicht|vergleich|ergebnis|publié|compar(?:er|aison)|"
    r"résultat",
    re.IGNORECASE,
)
# The usual names of scenarios, and the words for a total, as patterns.
_CENTRAL = "central|base|mid|medium|reference|midden|basis|mittel|médian"
SCENARIO_NAMES = (
    rf"{_CENTRAL}|low|high|upside|downside|optimist\w*|pessimist\w*|laag|hoog|niedrig|hoch|"
    "bas(?:se)?|haute?"
)
_TOTAL = "totaa?l|summe|gesamt"
_OF_SCENARIOS = re.compile(rf"s[cz][eé]nari|\b(?:{SCENARIO_NAMES}|case|p\d\d)\b", re.IGNORECASE)
_ELECTRICITY = re.compile(r"[eé]le[ck]tri|power|stroo?m", re.IGNORECASE)
_ASSUMED = re.compile(
    r"input|assumption|invoer|aanname|eingabe|annahme|hypothès|entrée", re.IGNORECASE
)


def means_none(text: str) -> bool:
    """A dash, or a word such as n/a."""
    return (
        not text[-1:].isdecimal()
        and squeeze(without_marks(text)) in _NONE
        and bool(re.search(r"[-−–—a-zA-Z]", text))
    )


def is_placeholder(text: str) -> bool:
    """The words that ECN's detail sheet shows in a cell without a value."""
    return squeeze(text) in _PLACEHOLDERS


def means_solve(text: str) -> bool:
    return _among(text, ("solved",)) is not None or original(text, ("solve",)) is not None


def means_inflation(text: str) -> bool:
    """Not with a margin or in part, as in “CPI + 1 %”."""
    return bool(_INFLATION.fullmatch(squeeze(without_marks(text[:80]))))


def suggests_a_scenario(text: str) -> bool:
    return bool(_OF_SCENARIOS.search(text[:200]))


def names_a_total(text: str) -> bool:
    before = "(?:(?:sub|sous|grand|eind|zwischen|gesamt|ins)[ -]?)?"
    return bool(re.fullmatch(f"{before}(?:{_TOTAL})(?: général)?:?", text, re.IGNORECASE))


def mentions_a_total(text: str) -> bool:
    """As in “Wind total”, but also in the name of a company, or of the Somme."""
    return bool(re.search(rf"{_TOTAL}|\b(?:sum|som|somme)\b", text, re.IGNORECASE))


def names_the_central_scenario(name: str) -> bool:
    return bool(re.search(rf"\b(?:{_CENTRAL})\b", name[:200], re.IGNORECASE))


def names_electricity(label: str) -> bool:
    return bool(_ELECTRICITY.search(label))


def announces_results(heading: str) -> bool:
    return bool(_PUBLISHED.search(heading)) and not _ASSUMED.search(heading)


def option_for(choice: Choice, text: str) -> str | None:
    if "none" in choice.options and means_none(text):
        return "none"
    return choice.option_for(without_marks(text)) or _among(text, choice.options)


def distribution_for(text: str) -> str | None:
    return _among(text, DISTRIBUTIONS)


def _among(text: str, options: tuple[str, ...]) -> str | None:
    word = squeeze(without_marks(text))
    for option in options:
        if word and word in _squeezed(f"{option}; {_OPTIONS.get(option, option)}"):
            return option
    return original(text, options)
