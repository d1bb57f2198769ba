"""What changes when the product is not electricity: some words, and a cost in its own unit."""

from engine.cashflow import results
from engine.cashflow.inputs import options, plants
from engine.cashflow.inputs.plants import CO2, GAS, HEAT, HEATING_VALUES, HYDROGEN
from engine.cashflow.schemes.scheme import base_price
from engine.model.inputs import Input
from engine.model.model import Shape
from engine.model.quantities import Constant, Outcome, Quantity, thousand
from engine.wording import _

_ANY_OTHER = {
    base_price.key: _("Base energy price"),
    plants.efficiency.key: _("Conversion efficiency"),
}
LABELS: dict[str, dict[str, str]] = {
    HEAT: {**_ANY_OTHER, results.lcoe.key: _("Levelized cost of heat")},
    GAS: {**_ANY_OTHER, results.lcoe.key: _("Levelized cost of gas")},
    HYDROGEN: {**_ANY_OTHER, results.lcoe.key: _("Levelized cost of hydrogen")},
    CO2: {base_price.key: _("Base CO2 price"), results.lcoe.key: _("Levelized cost of CO2")},
}
_gj_per_mwh = Constant("gj_per_mwh", "GJ in a MWh", 3.6)
IN_OWN_UNIT: dict[str, Outcome] = {
    HEAT: results.lcoe_per_gj.calculated(results.lcoe / _gj_per_mwh),
    GAS: results.lcoe_per_m3.calculated(results.lcoe * HEATING_VALUES[GAS] / thousand),
    HYDROGEN: results.lcoe_per_kg.calculated(results.lcoe * HEATING_VALUES[HYDROGEN] / thousand),
}


def labels(shape: Shape) -> dict[str, str]:
    return LABELS.get(shape.choice(plants.product), {})


def defaults(shape: Shape) -> list[Input]:
    """A tonne of CO2 that is stored is a tonne avoided."""
    return [options.carbon_factor.with_default(1.0)] if shape.choice(plants.product) == CO2 else []


def label(shape: Shape, quantity: Quantity) -> str:
    return labels(shape).get(quantity.key, quantity.label)
