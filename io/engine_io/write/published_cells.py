"""Shows a published figure with the digits it came with: they set its tolerance when read back."""

import math
from collections.abc import Iterable

from engine import Published
from engine.model.quantities import Quantity
from engine.model.units import SHARE
from engine_io.write.styles import Style

SCALES = {1e6: "million ", 1e3: "thousand ", 1.0: ""}


def scale_of(figures: Iterable[Published]) -> float:
    last_digit = 2 * max(each.tolerance for each in figures)
    return next(scale for scale in SCALES if last_digit > scale / 500 or scale == 1)


def published_format(quantity: Quantity, figure: Published, scale: float) -> Style:
    last_digit = 2 * figure.tolerance / scale * (100 if quantity.unit is SHARE else 1)
    decimals = min(10, max(0, round(-math.log10(last_digit)))) if last_digit > 0 else 0
    digits = "0" + ("." + "0" * decimals if decimals else "")
    return {"num_format": f"{digits}%" if quantity.unit is SHARE else f"#,##{digits}"}
