"""Readings of a file with several scenarios, or with no market price."""

from collections.abc import Iterator

from engine.wording import _
from engine_io.read.cases.conversions import is_by_index
from engine_io.read.readings.declaring import CaseAsRead, Guess, Readings
from engine_io.vocabulary.words import names_the_central_scenario

readings = Readings()


@readings.kind(
    _("The scenario “{first}” is used, as it is the first."),
    _("“{central}” may be meant."),
    settled_by="scenario",
    in_any_file=True,
)
def first_scenario(read: CaseAsRead) -> Iterator[Guess]:
    first, *others = read.case.scenarios or [""]
    central = next(filter(names_the_central_scenario, others), None)
    if central and "scenario" not in read.case.inputs and not names_the_central_scenario(first):
        rows = (entry for entry in read.entries.values() if entry.matched)
        where = [entry.where for entry in rows if entry.matched and entry.matched.scenario == first]
        yield Guess(where[:1], {"scenario": central}, {"first": first, "central": central})


@readings.kind(
    _("No market price is given, so what the plant sells is worth nothing."),
    settled_by="market_price",
    in_any_file=True,
)
def no_market_price(read: CaseAsRead) -> Iterator[Guess]:
    keys = {entry.quantity.key for entry in read.entries.values()}
    if "market_price" in keys or is_by_index(read.entries):
        return
    period, life = read.given("support_period"), read.given("economic_life")
    has_tariff = read.given("feed_in_tariff") or read.solved_tariff()
    ends_early = has_tariff and period and life and (period.number or 0) < (life.number or 0)
    if read.has_unread or ends_early:
        yield Guess([read.case.cells.get("market_price", "")])
