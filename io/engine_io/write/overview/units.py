"""The units in which the Overview shows prices and capacities, which differ by product."""

from collections.abc import Sequence

from engine.analysis.ranking import Ranked
from engine.cashflow import products
from engine.cashflow.inputs import plants
from engine.model.units import PER_KG
from engine_io.vocabulary.display import unit_text
from engine_io.write.common.amounts import Scale
from engine_io.write.toolkit import styles

ONE_DECIMAL: styles.Style = {"num_format": "#,##0.0", "align": "right"}
PER_CENT: styles.Style = {"num_format": "0.0%", "align": "right"}
_LEAST_IN_MW = 10_000  # kW


def of_prices(product: str, currency: str) -> str:
    return unit_text(products.trade(product).price, currency)


def of_all_prices(rows: Sequence[Ranked], currency: str) -> str:
    """Blank unless they have the same."""
    first, *others = {of_prices(row["product"], currency) for row in rows}
    return "" if others else first


def price_style(product: str) -> styles.Style:
    by_the_kg = products.trade(product).price is PER_KG
    return ONE_DECIMAL | ({"num_format": "#,##0.00"} if by_the_kg else {})


def of_capacity(product: str, rows: Sequence[Ranked]) -> Scale:
    if product == plants.CO2:
        return Scale(1e3, "t/h", "#,##0.0,")
    largest = max(row["planned_capacity"] for row in rows if row["product"] != plants.CO2)
    return Scale(1e3, "MW", "#,##0.0,") if largest >= _LEAST_IN_MW else Scale(1, "kW", "#,##0")


def with_its_unit(scale: Scale) -> styles.Style:
    return scale.style | {"num_format": f'{scale.code}" {scale.unit}"'}
