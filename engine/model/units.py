"""The units of the model. ¤ stands for the currency of the case."""

from typing import NamedTuple


class Unit(NamedTuple):
    symbol: str
    decimals: int  # shown to a reader; the calculation never rounds

    def text(self, currency: str) -> str:
        return self.symbol.replace("¤", currency)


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
IRRADIATION = Unit("kWh/m²/yr", 0)
TEXT = Unit("", 0)
SMALL_MONEY = Unit("¤", 2)
TONNES = Unit("t", 0)
KG_PER_KWH = Unit("kg/kWh", 3)
MONEY = Unit("¤", 0)
PER_KW = Unit("¤/kW", 2)
PER_KWH = Unit("¤/kWh", 4)
PER_MWH = Unit("¤/MWh", 2)
PER_TONNE = Unit("¤/t", 2)
