"""The inputs that the words of a label fit, in any order, and whatever the language.

Stemming libraries do not split compounds such as Börsenstrompreis, and by their letters alone a
P90 yield is as good as a P50 yield. So words are split here into the stems of `stems.py`.
"""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from engine_io.vocabulary.money import money_mentioned
from engine_io.vocabulary.stems import STEMS

RUNNING_COST = "running cost"  # no input, but a yearly cost of the user's own
O_AND_M = "fixed_om variable_om om_ratio revenue_cost_share"
OUTPUT = "annual_production full_load_hours capacity_factor"

# The inputs of which the unit picks the first that fits: the sets of concepts that name them, and
# after the bar the concepts that may come with those. Any other concept rules them out.
_NAMED_BY = {
    "unit_size": "size; power | energy output total heat biomass contract",
    OUTPUT: "output; yield; energy yearly; load hours; operation hours; size factor; load factor; "
    "size load | energy power year total wanted load hours factor operation rate heat",
    "economic_life": "life; project period; operation period | period operation wanted total",
    "investment": "investment; capital cost; building cost; project cost; building price "
    "| cost capital building total output real",
    "decommissioning": "dismantling | cost total life",
    O_AND_M: "upkeep; operation cost | fixed variable cost fee operation overhead total year "
    "contract share load real",
    RUNNING_COST: "overhead; upkeep; variable cost; sundry cost "
    "| fixed variable cost fee operation upkeep year sundry contract tariff price real energy",
    "other_costs": "balancing | cost fee energy",
    "market_price": "market price; energy price; power price; market tariff; energy revenue; "
    "market revenue; market yield; heat price; heat tariff "
    "| energy power market wanted fixed contract year real heat",
    "heat_price fuel_price": "fuel price; biomass price | fuel biomass real",
    "efficiency": "efficiency; heat return | heat energy year total biomass",
    "feed_in_tariff": "support price; support tariff; support rate; fixed tariff; tariff; "
    "guaranteed price "
    "| energy power fixed tariff price contract rate real guaranteed",
    "cash_subsidy": "grant; investment support; capital support | investment capital share rate",
    "support_period": "support period; tariff period | tariff contract price",
    "debt_rate": "interest; debt rate; debt cost | debt rate tariff fixed total capital",
    "loan_duration": "debt period; repayment period; debt life | debt repayment total depreciation",
    "grace_period": "grace | period debt repayment year",
    "loan_fee": "debt fee |",
    "debt_share": "debt share; debt share rate; debt | wanted capital total investment",
    "equity_share": "equity share; equity | wanted capital total investment",
    "equity_return": "equity return; wanted return; equity cost; equity interest "
    "| wanted rate capital",
    "national_tax": "company tax; tax rate; tax share; "
    "tax tariff | company rate tariff total share",
    "depreciation_period": "depreciation | period life tax",
    "inflation": "inflation | rate wanted growth",
    "om_indexation": "cost growth; cost inflation; upkeep growth; upkeep inflation "
    "| cost operation upkeep rate growth fixed",
    "price_indexation": "price growth; market growth; energy price inflation; "
    "power price inflation; energy inflation; market inflation | price market energy power rate",
    "tariff_indexation": "tariff growth; support growth; tariff inflation | support price rate",
    "degradation": "degradation; yearly loss output; yearly loss yield; yearly loss return; "
    "yearly loss size; yearly loss efficiency | rate output yield size power factor module year",
    "residual_value": "residual | share life",
    "construction_years": "building period |",
    "project_return": "wacc; capital cost; project wanted return "
    "| wanted rate capital cost weighted wacc discount interest total",
    "discount_rate": "discount rate; discount interest | rate",
    "valuation_year": "valuation year |",
    "terminal_value": "terminal | total",
    "counterfactual_npv": "counterfactual npv | total",
    "support_received": "support received | total",
    "p90_production p90_hours p90_factor": "p90 output; p90 yield; p90 energy; p90 load hours; "
    "p90 size factor; p90 load factor | energy power year total load hours factor",
    "merchant_dscr": "market cover | wanted debt period share",
    "second_loan_share": "second debt share; second debt | total investment",
    "second_loan_rate": "second interest; second debt rate; second debt cost | debt rate fixed",
    "second_loan_duration": "second debt period; second repayment period | debt repayment",
    "second_loan_grace": "second grace | period debt repayment year",
    "currency_loss": "currency depreciation; currency loss; currency growth | rate wanted",
    "working_capital_months": "working | reserve period operation cost",
    "reserve_interest": "reserve interest | rate revenue",
    "loss_expiry": "loss carry | tax period",
    "tax_credit_period": "ptc period |",
    "tax_credit_indexation": "ptc growth; ptc inflation | rate",
    "first_year": "start operation; start output | year",
}
# No case does without these, so beside a unit that fits, one of their concepts is a hint.
_HINTED_BY = {
    "unit_size": "size power",
    OUTPUT: "output yield hours energy",
    "economic_life": "period",
    "national_tax": "tax",
    "market_price": "market",
    "loan_duration": "debt repayment",
    "equity_return": "return",
}
_ANYWHERE = {"project", "yearly", "count"}
_ENDINGS = ("", "s", "e", "n", "en", "es", "er", "em", "d", "ed", "ing", "ung", "ungs", "le", "al")
_SHORTEST_IN_A_COMPOUND, _SHORTEST_TAIL, _LONGEST_WORD, _LONGEST_LABEL = 3, 4, 45, 100
_MOST_STRANGE = 2


class Words(NamedTuple):
    concepts: frozenset[str]
    strange: int  # how many words are not known, outside brackets


@cache
def _concepts_by_stem() -> dict[str, frozenset[str]]:
    return {
        stem: frozenset(concepts.split())
        for concepts, stems in STEMS.items()
        for stem in stems.split()
    }


@cache
def _phrases() -> re.Pattern[str]:
    phrases = sorted((stem for stem in _concepts_by_stem() if "_" in stem), key=len, reverse=True)
    return re.compile(rf"\b(?:{'|'.join(phrases).replace('_', ' ')})(?=s?\b)")


@cache
def _namings() -> list[tuple[str, frozenset[str], frozenset[str]]]:
    """Each set of concepts that names some inputs, with all that may come with it."""
    return [
        (keys, frozenset(needed.split()), frozenset(f"{needed} {optional}".split()) | _ANYWHERE)
        for keys, declared in _NAMED_BY.items()
        for sets, optional in [declared.split("|")]
        for needed in sets.split(";")
    ]


@lru_cache(maxsize=4096)
def _split(word: str, is_whole: bool = True) -> frozenset[str] | None:
    """The concepts of a word that is stems from end to end, the longest first."""
    stems = _concepts_by_stem()
    if is_whole and word in stems:
        return stems[word]
    for end in range(len(word), _SHORTEST_IN_A_COMPOUND - 1, -1):
        if (first := stems.get(word[:end])) is None:
            continue
        rests = [word[end + len(link) :] for link in _ENDINGS if word.startswith(link, end)]
        for rest in rests:
            if (others := _split(rest, False) if rest else frozenset[str]()) is not None:
                return first | others
    return None


@lru_cache(maxsize=4096)
def words_of(label: str) -> Words:
    plain = unicodedata.normalize("NFKD", label.casefold().replace("’", "'"))
    plain = re.sub(r"\bo ?& ?m\b", "o&m", plain.encode("ascii", "ignore").decode())
    plain = re.sub(r"\b(?:in[ck]l|including|inclusief|y compris)\b[^()\[\]]*", "", plain)
    concepts, strange = set[str](), 0
    for part in re.split(r"(?=[(\[])|(?<=[)\]])", plain):
        if part[:1] in ("(", "[") and (money := money_mentioned(part)) and money.terms != "nominal":
            concepts.add("real")  # the “prices” of a year are no price
            continue
        text = " ".join(re.findall(r"o&m|[a-z0-9]+", part))
        for word in _phrases().sub(lambda phrase: phrase[0].replace(" ", "_"), text).split():
            word = word[:_LONGEST_WORD]
            if (found := _split(word)) is None and not word.isdigit():
                strange += part[0] not in "(["
                # A compound ends in what it is: a Konsortialdarlehen is a loan.
                tails = (
                    _split(word[at:], False) for at in range(3, len(word) - _SHORTEST_TAIL + 1)
                )
                found = next(filter(None, tails), None)
            concepts |= found or set()
    return Words(frozenset(concepts), strange)


def inputs_named(label: str) -> list[str]:
    """Each is one or more keys. It takes two fitting concepts to outweigh a strange word."""
    if len(label) > _LONGEST_LABEL:
        return []
    concepts, strange = words_of(label)
    named = dict.fromkeys(
        keys
        for keys, needed, allowed in _namings()
        if needed <= concepts <= allowed and strange < len(needed) + (keys == RUNNING_COST)
    )
    # Any label may have the word project, but a project's return is not that of its owners.
    return [keys for keys in named if keys != "equity_return" or "project_return" not in named]


def inputs_hinted_at(label: str, apart_from: str = "") -> list[str]:
    """The indispensable inputs that a word points to and no other speaks against."""
    concepts, strange = words_of(label)
    concepts -= {apart_from}
    hinted = (
        keys
        for keys, _needed, allowed in _namings()
        if concepts <= allowed and not concepts.isdisjoint(_HINTED_BY.get(keys, "").split())
    )
    return list(dict.fromkeys(hinted)) if strange <= _MOST_STRANGE else []
