"""The number format of a cell, by the unit of what it holds."""

from engine.model.units import COUNT, TEXT, Unit
from engine_io.vocabulary.display import number_format, typed_format
from engine_io.write.toolkit.styles import RIGHT, Style


def shown(unit: Unit, dash_for_zero: bool = False) -> Style:
    """The format of a calculated number."""
    if unit is TEXT:
        return RIGHT
    code = number_format(unit)
    return {"num_format": f'{code};-{code};"–"' if dash_for_zero else code, "align": "right"}


def as_typed(unit: Unit, value: object = None) -> Style:
    """The format of an input."""
    return {"num_format": typed_format(unit, value), "align": "right"}


COUNTED = shown(COUNT)
