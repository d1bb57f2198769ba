"""The tariff tables and terms of the French order of 8 June 2001, and a table of the user's own."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from engine.cashflow.inputs import support
from engine.cashflow.inputs.ecn import LONGEST
from engine.cashflow.timing import first_years
from engine.expr.functions import either, larger, smaller
from engine.expr.nodes import Expr
from engine.messages import Severity
from engine.model.inputs import FRACTION, POSITIVE, REQUIRED, Choice, Input
from engine.model.quantities import Check, Figure
from engine.model.units import CALENDAR, FACTOR, HOURS, PER_KWH, SHARE, YEARS
from engine.wording import _

ORDER = _("French order of 8 June 2001, as reported by Chabot (ADEME)")


class Site(NamedTuple):
    """A point of a table, with the labels of its two values."""

    key: str
    hours: str
    t2: str


SITES = (
    Site("low", _("hours of the low site"), _("T2 of the low site")),
    Site("middle", _("hours of the middle site"), _("T2 of the middle site")),
    Site("high", _("hours of the high site"), _("T2 of the high site")),
)


class Table(NamedTuple):
    t1: Input
    hours: list[Input]
    t2: list[Input]

    @property
    def inputs(self) -> list[Input]:
        return [self.t1, *self.hours, *self.t2]

    def rising_hours(self) -> Check:
        low, middle, high = self.hours
        return Check(
            "table_hours_fall",
            "The hours of the tariff table rise",
            Severity.ERROR,
            either(middle <= low, high <= middle),
            "The hours of the tariff table do not rise; expected low < middle < high.",
            self.hours,
        )


def second_step(
    key: str, site: Expr, hours: Sequence[Expr], t2: Sequence[Expr]
) -> tuple[list[Figure], Expr]:
    """T2 at a site's hours, with its workings: linear between the points, flat outside them."""
    tariff, workings = t2[0], []
    for left, right, label in (
        (0, 1, _("Way from the low to the middle site")),
        (1, 2, _("Way from the middle to the high site")),
    ):
        share = larger(0, smaller(1, (site - hours[left]) / (hours[right] - hours[left])))
        workings.append(Figure(f"{key}_to_{SITES[right].key}", label, SHARE, share))
        tariff += (t2[right] - t2[left]) * workings[-1]
    return workings, tariff


def _table(
    prefix: str, name: str, hours: tuple[float, ...] = (), t2: tuple[float, ...] = ()
) -> Table:
    """In each statutory table T1 equals the T2 of the low site."""
    shared: dict[str, Any] = {"varied": False, "source": ORDER if hours else ""}
    tariff: dict[str, Any] = {"usual": (0.003, 0.9), **shared}
    return Table(
        Input(
            f"{prefix}_t1",
            _("{table}: T1", table=name),
            PER_KWH,
            "Tariff of the first years, on every site.",
            default=t2[0] if t2 else REQUIRED,
            **tariff,
        ),
        [
            Input(
                f"{prefix}_hours_{site.key}",
                _("{table}: {value}", table=name, value=site.hours),
                HOURS,
                "A point of the table.",
                default=hours[point] if hours else REQUIRED,
                valid=(1, 8784),
                usual=(400, 8784),
                **shared,
            )
            for point, site in enumerate(SITES)
        ],
        [
            Input(
                f"{prefix}_t2_{site.key}",
                _("{table}: {value}", table=name, value=site.t2),
                PER_KWH,
                "Tariff of the later years at that point.",
                default=t2[point] if t2 else REQUIRED,
                **tariff,
            )
            for point, site in enumerate(SITES)
        ],
    )


OWN = _("own table")
TABLES: dict[str, Table] = {
    _("mainland"): _table("mainland", _("Mainland"), (2000, 2600, 3600), (0.0838, 0.0595, 0.0305)),
    _("mainland after 1500 MW"): _table(
        "after_1500_mw", _("After 1500 MW"), (1900, 2400, 3300), (0.0838, 0.0595, 0.0305)
    ),
    _("overseas"): _table("overseas", _("Overseas"), (2050, 2400, 3300), (0.0915, 0.0747, 0.0457)),
    OWN: _table("own", _("Own table")),
}

tariff_table = Choice(
    "tariff_table",
    "Tariff table",
    list(TABLES),
    "One of the three French tables, or your own. The index method uses none unless you choose.",
    rerun=True,
    adds_rows=True,
)
contract_year = Input(
    "contract_year",
    "Contract year",
    CALENDAR,
    "Later contracts get lower tariffs.",
    default=2001,
    valid=(2001, 2100),
    whole=True,
    varied=False,
)
price_correction = Input(
    "price_correction",
    "Price correction for new contracts",
    FACTOR,
    "Multiplies both tariffs: the order's correction for inflation up to the contract year.",
    default=1,
    valid=POSITIVE,
    usual=(0.5, 3),
    varied=False,
)
first_step_years = Input(
    "first_step_years",
    "Years at the first tariff",
    YEARS,
    "Also the length of each later period with a cap.",
    default=5,
    valid=(3, LONGEST),
    whole=True,
    varied=False,
    source=ORDER,
)
indexed_share = support.indexed_share.with_default(0.6, ORDER)
excess_share = Input(
    "excess_share",
    "Share of T2 paid above the cap",
    SHARE,
    "For output beyond the reference hours of a period.",
    default=0.75,
    valid=FRACTION,
    usual=(0.02, 1),
    varied=False,
    source=ORDER,
)
degression = Input(
    "degression",
    "Yearly degression for new contracts",
    SHARE,
    "Cut in both tariffs for each later contract year.",
    default=0.033,
    valid=(0, 0.5),
    usual=(0.003, 0.25),
    varied=False,
    source=ORDER,
)
last_full_year = Input(
    "last_full_year",
    "Last contract year without degression",
    CALENDAR,
    "Degression starts the year after.",
    default=2002,
    valid=(2000, 2100),
    whole=True,
    varied=False,
    source=ORDER,
)


def factor_for(contract: Expr) -> Expr:
    return (1 - degression) ** larger(0, contract - last_full_year) * price_correction


contract_factor = Figure(
    "contract_factor", "Degression and price correction", FACTOR, factor_for(contract_year)
)
first_step = first_years("first_step", _("Year at T1"), first_step_years)
SHARED_TERMS = [
    contract_year,
    price_correction,
    first_step_years,
    indexed_share,
    degression,
    last_full_year,
]
