"""The cells in which the checks end, which any sheet may refer to before they are written."""

from typing import NamedTuple

from engine.expr.functions import where
from engine.expr.nodes import Expr, Operand, Ref
from engine.expr.text import either_text, rounded, sentence
from engine.wording import _
from engine_io.write.toolkit.page import (
    ColumnKey,
)

MASTER_CHECK = _("Master check")
POINTS, POINTS_NAME = _("Points for attention"), "attention_points"
OPEN_GUESSES = "open_guesses"
IS_PROVISIONAL = f"{OPEN_GUESSES}>0"
own_points = Ref(POINTS_NAME + " of the case")
_FAILED = _("A check fails, so these figures must not be used. See the Checks sheet.")


class Status(NamedTuple):
    failed: Ref  # how many checks fail
    changed: Ref  # how many inputs differ from the run
    master: Ref  # in words


OF_THE_CASE = Status(Ref("checks_failed"), Ref("inputs_changed"), Ref("master_check"))
OF_ALL_CASES = Status(
    *(Ref(f"{ref.key} of all cases") for ref in OF_THE_CASE)
)  # in the first ledger


class Columns(NamedTuple):
    """Where the checks have their numbers. Other checks than the watch use the first two."""

    invalid: ColumnKey
    changed: ColumnKey
    rerun: ColumnKey
    at_run: ColumnKey
    lowest: ColumnKey
    highest: ColumnKey


ON_OWN_SHEET = Columns(*Columns._fields)


def has_changed(key: str) -> Ref:
    """1 once this input differs from the run."""
    return Ref(f"{key} changed")


def master_verdict(failed: Ref, points: Ref) -> Expr:
    with_points = sentence(
        _("No check fails; points for attention: {count}"), count=rounded(points, 0)
    )
    holds = where(points > 0, with_points, _("All checks pass"))
    return either_text(failed > 0, _("A CHECK FAILS: do not use the results"), holds)


def unless_a_check_fails(status: Status, finding: Operand) -> Expr:
    return either_text(status.failed > 0, _FAILED, finding)


def qualified(finding: Operand, scenario: Expr | str | None, open_guesses: Ref | None) -> Operand:
    """The finding, led by what it rests on."""
    if scenario is not None:
        finding = sentence(_("Scenario “{name}”: {finding}"), name=scenario, finding=finding)
    if open_guesses is None:
        return finding
    provisional = sentence(_("Provisional: {finding}"), finding=finding)
    return either_text(open_guesses > 0, provisional, finding)
