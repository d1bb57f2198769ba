"""The units of the model. ¤ stands for the currency of the case."""

from typing import NamedTuple

from engine.wording import UnitText, _

# The parts of a unit that differ by language.
_WORDS = {
    str(word): word
    for word in (_("h"), _("yr"), _("year"), _("months"), _("ratio"), _("factor"), _("m³ or kg"))
}


class Unit(NamedTuple):
    symbol: str
    decimals: int  # shown to a reader; the calculation never rounds

    def text(self, currency: str) -> str:
        return self.symbol.replace("¤", currency)

    def said(self, currency: str) -> str:
        """The same, as a text that can be translated."""
        return UnitText("/", (_WORDS.get(part, part) for part in self.text(currency).split("/")))

    @property
    def is_self_evident(self) -> bool:
        """A number of it needs no unit beside it; a share has its sign in its format."""
        return self.symbol in ("", "%", "ratio", "factor", "year")


CHOICE = Unit("", 0)
COUNT = Unit("", 0)
FACTOR = Unit("factor", 4)
CALENDAR = Unit("year", 0)
RATIO = Unit("ratio", 2)
INDEX = Unit("ratio", 3)
FLAG = Unit("0/1", 0)
SHARE = Unit("%", 2)
YEARS = Unit("yr", 0)
DURATION = Unit("yr", 1)
MONTHS = Unit("months", 1)
HOURS = Unit("h/yr", 0)
KW = Unit("kW", 0)
KWH = Unit("kWh", 0)
MWH = Unit("MWh", 0)
KWH_PER_YEAR = Unit("kWh/yr", 0)
KWH_PER_KG = Unit("kWh/kg", 2)
KWH_PER_M3 = Unit("kWh/m³", 2)
KWH_PER_M3_OR_KG = Unit("kWh/m³ or kg", 2)
IRRADIATION = Unit("kWh/m²/yr", 0)
TEXT = Unit("", 0)
SMALL_MONEY = Unit("¤", 2)
TONNES = Unit("t", 0)
KG_PER_KWH = Unit("kg/kWh", 3)
MONEY = Unit("¤", 0)
MONEY_PER_YEAR = Unit("¤/yr", 0)
PER_GJ = Unit("¤/GJ", 2)
PER_M3 = Unit("¤/m³", 3)
PER_KG = Unit("¤/kg", 2)
PER_KW = Unit("¤/kW", 2)
PER_KWH = Unit("¤/kWh", 4)
PER_MWH = Unit("¤/MWh", 2)
PER_TONNE = Unit("¤/t", 2)
