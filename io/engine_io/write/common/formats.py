"""The number format of a cell, by the unit of what it holds."""

import re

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
    """The format of a value whose every digit counts, or whose unit may be changed."""
    return {"num_format": typed_format(unit, value), "align": "right"}


def of_input(unit: Unit, value: object = None) -> Style:
    """One format for all inputs of a unit, with room for a few more digits than a result has."""
    has_fraction = isinstance(value, float) and value % 1 != 0
    code = number_format(unit, unit.decimals or 2 * has_fraction)
    return {"num_format": re.sub(r"(\.0+)", r"\1##", code), "align": "right"}


COUNTED = shown(COUNT)
