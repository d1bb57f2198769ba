"""The same lines once more under other assumptions, without declaring them again."""

from collections.abc import Iterable, Mapping

from engine.expr.nodes import Expr, Operand, Ref, as_expr, is_zero, references, substitute
from engine.model.model import reachable
from engine.model.quantities import Quantity


class Variant:
    """Copies of the quantities between `changes` and `wanted`; the rest is shared with the base.

    A change may use the quantity that it replaces: that means the base's.
    """

    def __init__(
        self,
        base: Iterable[Quantity],
        prefix: str,
        changes: Mapping[Ref, Operand],
        wanted: Iterable[Ref],
    ) -> None:
        self._replacements = {ref.key: as_expr(change) for ref, change in changes.items()}
        originals = {each.key: each for each in base if each.key not in self._replacements}
        formulas = {key: q.formula for key, q in originals.items() if q.formula is not None}
        needs = {key: {ref.key for ref in references(f)} for key, f in formulas.items()}
        wanted_keys = {ref.key for ref in wanted}
        relevant = wanted_keys | reachable(wanted_keys, lambda key: needs.get(key, ()))
        pending = [key for key in formulas if key in relevant]
        copied = set()
        # A balance refers to a line further down, so one pass may not reach everything.
        while affected := [key for key in pending if not needs[key].isdisjoint(self._replacements)]:
            self._replacements |= {key: Ref(f"{prefix}_{key}") for key in affected}
            copied.update(affected)
            pending = [key for key in pending if key not in copied]
        self.quantities: list[Quantity] = []
        for key in (key for key in formulas if key in copied):
            formula = substitute(formulas[key], self._replacements)
            if is_zero(formula) and key not in wanted_keys:
                self._replacements[key] = formula
            else:
                self.quantities.append(originals[key].redefined(formula, f"{prefix}_{key}"))

    def __getitem__(self, quantity: Ref) -> Expr:
        """The variant's own version of a quantity, or the base's if it is the same."""
        return self._replacements.get(quantity.key, quantity)
