"""Large amounts in thousands or millions. A cell keeps the whole amount; its format scales it."""

from collections.abc import Iterable
from typing import NamedTuple

from engine.expr.nodes import Expr
from engine.expr.text import fixed, sentence
from engine.wording import _
from engine_io.write.toolkit.styles import Style


class Scale(NamedTuple):
    size: float
    unit: str
    code: str

    @property
    def axis(self) -> str:
        return self.code.replace(".0", "")

    @property
    def style(self) -> Style:
        return {"num_format": self.code, "align": "right", "shrink": True}


def scale_for(amounts: Iterable[float], unit: str) -> Scale:
    largest = max(map(abs, amounts), default=0)
    if largest >= 1e7:
        return Scale(1e6, _("million {unit}", unit=unit), "#,##0.0,,")
    if largest >= 1e4:
        return Scale(1e3, _("thousand {unit}", unit=unit), "#,##0.0,")
    return Scale(1, unit, "#,##0")


def in_words(amount: Expr, at_run: float, unit: str) -> Expr:
    """For a live sentence, such as "1.25 billion €"."""
    if abs(at_run) >= 1e9:
        return sentence(_("{amount} billion {unit}"), amount=fixed(amount / 1e9, 2), unit=unit)
    scale = scale_for([10 * at_run], unit)  # a sentence has no separators, so fewer digits
    shown = fixed(amount, 0) if scale.size == 1 else fixed(amount / scale.size, 1)
    return sentence(_("{amount} {unit}"), amount=shown, unit=scale.unit)
