"""Says in which money a price or a cost is, in texts that follow an edit."""

from engine.cashflow.inputs import project
from engine.expr.nodes import Expr, Operand
from engine.expr.text import either_text, rounded, sentence
from engine.wording import _
from engine_io.write.common.ledger import Ledger

NOMINAL = _("nominal")


def has_real_results(ledger: Ledger) -> bool:
    return ledger.valid.shape.choice(project.level_prices) == project.REAL


def base(ledger: Ledger) -> Operand:
    """The money from which indices start."""
    for declared in (project.price_year, project.first_year):
        if declared.key in ledger.model:
            return sentence(_("{year} money"), year=rounded(declared, 0))
    return _("year-1 money")


def of_results(ledger: Ledger) -> Operand:
    """Of the gap, the levelized costs and the required tariff."""
    return sentence(_("real, {money}"), money=base(ledger)) if has_real_results(ledger) else NOMINAL


def of_results_in_words(ledger: Ledger) -> Operand:
    if has_real_results(ledger):
        real = _("The amount is real: it is in {money}, and rises with inflation.")
        return sentence(real, money=base(ledger))
    return _("The amount is nominal: it is the same in every year.")


def of_amounts(ledger: Ledger) -> Operand:
    """Of an input that has no index of its own, such as the investment or a yearly value."""
    return base(ledger) if project.price_year.key in ledger.model else NOMINAL


def indexed(money: Operand, rate: Expr) -> Expr:
    rising = sentence(_("{money}, indexed {rate} %"), money=money, rate=rounded(100 * rate, 2))
    return either_text(rate.equals(0), NOMINAL, rising)


def with_unit(unit: str, money: Operand) -> Operand:
    template = _("{unit}, {money}")
    if isinstance(money, Expr):
        return sentence(template, unit=unit, money=money)
    return template.filled(unit=unit, money=money)
