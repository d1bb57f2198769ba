"""Shows a published figure with the digits it came with: they set its tolerance when read back."""

import math
from collections.abc import Iterable

from engine import Published
from engine.model.quantities import Quantity
from engine.model.units import SHARE
from engine.wording import _
from engine_io.vocabulary.display import number_format
from engine_io.write.toolkit.styles import Style

_SCALES = {1e6: _("million {unit}"), 1e3: _("thousand {unit}")}


def scale_of(figures: Iterable[Published]) -> float:
    last_digit = 2 * max(figure.tolerance for figure in figures)
    return next((scale for scale in _SCALES if last_digit > scale / 500), 1.0)


def scaled_unit(unit: str, scale: float) -> str:
    return _SCALES[scale].filled(unit=unit) if scale in _SCALES else unit


def published_format(quantity: Quantity, figure: Published, scale: float) -> Style:
    last_digit = 2 * figure.tolerance / scale * (100 if quantity.unit is SHARE else 1)
    decimals = min(10, max(0, round(-math.log10(last_digit)))) if last_digit > 0 else 0
    return {"num_format": number_format(quantity.unit, decimals)}
