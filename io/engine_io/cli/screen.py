"""What the command line prints. Warnings and progress go to standard error."""

import sys
import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

from engine import Report, Result
from engine.analysis import ranking, terms
from engine.analysis.base_case import headline
from engine.analysis.own_units import in_own_units, product_of
from engine.analysis.table import Column, Table, column_for
from engine.cases.methods import scenario
from engine.cases.result import projects_among, valid_case
from engine.cashflow import products
from engine.cashflow.inputs import plants, support
from engine.cashflow.results import break_even_grant
from engine.messages import Message, grouped
from engine.model.units import COUNT, TEXT, Unit
from engine.wording import ENGLISH, Language
from engine_io.cli.screen_of_aid import aid_lines
from engine_io.vocabulary import display

_SHOWN_TABLES = (
    "what_ifs",
    "published",
    "hypotheses",
    "scenarios",
    "critical_values",
    "uncertainty_summary",
)
_WIDEST_TEXT = 56
_MANY_COLUMNS = 8  # from which a head takes no more room than its longest word
WIDTH = 100
PROVISIONAL = "Provisional: these figures rest on a guess, or a part of the file was not read."


def _printable(text: str) -> str:
    """A control character in a user's text could rewrite the screen."""
    return "".join(letter if letter.isprintable() or letter == "\n" else " " for letter in text)


def show(text: str) -> None:
    print(_printable(text))


def say(text: str) -> None:
    print(_printable(text), file=sys.stderr)


def progress(task: str, done: int, total: int) -> None:
    if sys.stderr.isatty():
        line = f"{task}: {done:,} of {total:,}"
        print(
            "\r" + (line if done < total else " " * len(line) + "\r"),
            end="",
            file=sys.stderr,
            flush=True,
        )


def heading(message: Message, is_reading: bool = False) -> str:
    if is_reading:
        return "Reading" if message.is_point else "Minor reading"
    return "Point for attention" if message.is_point else "Warning"


def warn(results: Sequence[Result], prefix: str = "") -> None:
    """Readings first, then points, then warnings. One that many cases share is said once."""
    weights = {
        priced.message.text: priced.weight for result in results for priced in result.readings
    }
    messages = grouped(
        (result.name, message)
        for result in results
        for message in result.messages
        if message.is_said or message.text in weights
    )
    messages.sort(key=lambda pair: (not pair[0].is_point, -weights.get(pair[0].text, -1)))
    for message, names in messages:
        others = f" and {len(names) - 1} more" if len(names) > 1 else ""
        whose = "" if len(names) == len(results) else f"Case “{names[0]}”{others}: "
        lead = heading(message, message.text in weights)
        say(f"{lead}: {prefix}{whose}{display.briefly(message)}")


def show_report(report: Report) -> None:
    first, *others = projects_among(report.results)
    currency, method = first.case.currency, valid_case(first).method
    words = products.dialect_of_all(map(product_of, [first, *others]))
    if any(result.is_provisional for result in report.results):
        show(PROVISIONAL)
    valid = map(valid_case, report.results)
    if picked := dict.fromkeys(str(case.given[scenario.key]) for case in valid if case.scenarios):
        show(f"Scenario: {', '.join(picked)}")
    if not others:
        _show_result(first)
    elif "ranking" in report.tables:
        _show_overview(report)
    else:
        overview = Table(
            "overview",
            report.study.title,
            [Column("case", "Case"), *map(column_for, method.results[:3])],
        )
        for result in report.results:
            overview.add(
                result.name, *(result.results[outcome.key] for outcome in method.results[:3])
            )
        show_table(overview, currency)
    for key in _SHOWN_TABLES:
        if key in report.tables:
            table = report.tables[key]
            by_case = key == "scenarios" and len(report.results) > 1
            show_table(in_own_units(table, report.results) if by_case else table, currency, words)
    if report.uncertainty is not None:
        spread = Table(
            "spread",
            "Monte Carlo (P10 is the low one)",
            [
                Column("result", "Result"),
                *(Column(key, key.capitalize(), None) for key in ("mean", "p10", "p50", "p90")),
            ],
        )
        for outcome in headline(valid_case(first)):
            spread.add(outcome.label, *report.uncertainty[outcome.key].values(), unit=outcome.unit)
        show_table(spread, currency, products.dialect(product_of(first)))


def _show_overview(report: Report) -> None:
    """The Overview's table, by rank if it is an advice."""
    cases, currency = report.results, report.results[0].case.currency
    is_advice = ranking.is_advice(cases)
    rows = report.tables["ranking"].rows if is_advice else ranking.rows_of(cases)
    by_name = {result.name: result for result in cases}
    shown = [{**row, **_as_shown(row, by_name[row["case"]])} for row in rows]
    keys = ["case", "tariff_is", "tariff", "lcoe", "financial_gap", "break_even_grant"]
    if is_advice:
        keys += ["support_per_tonne", "rank", "planned_capacity", "budget", "funded_share"]
    if any(row["cost_money"] != terms.NOMINAL for row in rows):
        keys.append("cost_money")
    columns = ranking.COLUMNS | {
        "break_even_grant": column_for(break_even_grant)._replace(none=""),
        "planned_capacity": ranking.COLUMNS["planned_capacity"]._replace(unit=COUNT),
        "points": Column("points", "Points for attention", COUNT, ""),
    }
    keys = [key for key in [*keys, "points"] if any(row[key] is not None for row in shown)]
    table = Table("overview", report.study.title, [columns[key] for key in keys])
    for row in shown:
        table.add(*(row[key] for key in keys))
    if is_advice:
        table.notes += _budget_in_words(report.tables["totals"].rows[0], currency)
    if any(row["tariff_is"] == terms.BREAK_EVEN for row in rows):
        table.notes.append(ranking.BLANK_TARIFF)
    table.notes += [
        f"“{case.name}” is a counterfactual, and is not counted."
        for case in cases
        if case.case.is_counterfactual
    ]
    show_table(in_own_units(table, cases), currency)
    if is_advice and not all(row["is_worked_out"] for row in rows):
        _show_returns(rows, currency)


def _as_shown(row: ranking.Ranked, result: Result) -> dict[str, Any]:
    capacity = f"{row['planned_capacity']:,.0f} kW"
    if row["product"] == plants.CO2:
        capacity = f"{row['planned_capacity'] / 1000:,.1f} t/h"
    quoted = row["tariff_in_own_unit"]
    return {
        "tariff_is": f"{row['tariff_is']}, {row['tariff_money']}",
        "tariff": row["tariff"] if isinstance(quoted, float) else quoted,
        "break_even_grant": result.results[break_even_grant.key],
        "planned_capacity": capacity,
        "points": len(result.points) or None,
    }


def _show_returns(rows: Sequence[ranking.Ranked], currency: str) -> None:
    keys = ["case", "irr", "required_return", "excess"]
    columns = [*(ranking.COLUMNS[key] for key in keys), Column("remark", "Remark")]
    table = Table("returns", "Who gets too much, and who too little", columns)
    for row in rows:
        table.add(*(row[key] for key in keys), "falls short" * ranking.falls_short(row))
    show_table(table, currency)


def _budget_in_words(totals: dict[str, Any], currency: str) -> Iterator[str]:
    def money(key: str) -> str:
        return f"{totals[key]:,.0f} {currency}"

    needed = f"Budget needed: {money('budget')}."
    if totals["budget_ceiling"] is not None:
        needed += (
            f" The ceiling of {money('budget_ceiling')} funds {totals['categories_funded']} of the "
            f"{totals['categories']} categories in full."
        )
    yield needed
    commits = totals["budget_basis"] == support.COMMITMENT
    yield (
        f"The budget counts the {'commitments' if commits else 'expected cost'}. Expected cost: "
        f"{money('expected_cost')}. Commitments: {money('commitment')}."
    )
    if short := totals["categories_short"]:
        yield f"Short of their return: {short}. Without them: {money('budget_without_short')}."


def _show_result(result: Result) -> None:
    valid = valid_case(result)
    outcomes = [outcome for outcome in valid.outcomes() if outcome.key in valid.model]
    width = max(len(outcome.label) for outcome in outcomes)
    show(result.name)
    for line in aid_lines(result):
        show(textwrap.fill(line, WIDTH, initial_indent="  ", subsequent_indent="  "))
    for outcome in outcomes:
        value = result.results[outcome.key]
        unit = display.unit_beside(
            products.unit_of(product_of(result), outcome), result.case.currency
        )
        after = f"({result.why_none[outcome.key]})" if outcome.key in result.why_none else unit
        show(
            f"  {outcome.label:<{width}}  {_text(value, outcome.unit, 'none'):>14} {after}".rstrip()
        )


def _text(value: Any, unit: Unit, none: str) -> str:
    if value is None or isinstance(value, str):
        return none if value is None else value
    return display.number_text(value, unit)


def show_table(table: Table, currency: str, words: Language = ENGLISH) -> None:
    columns = display.shown_columns(table)
    # Two inputs may differ in digits that a result would not show.
    exact = table.key == "inputs"

    def cell(values: dict[str, Any], column: Column, unit: Unit) -> str:
        if column.key == "unit":
            return display.unit_beside(unit, currency)
        value = values[column.key]
        if exact and isinstance(value, float):
            return display.typed_text(value, unit)
        return _text(value, column.unit or unit, column.none)

    body = [
        [words(cell(values, column, unit)) for column in columns]
        for values, unit in zip(table.rows, table.row_units, strict=True)
    ]
    heads = [words(display.head_of(column, currency)) for column in columns]
    widths = [
        min(
            _WIDEST_TEXT,
            max(
                min(len(head), 14 if len(columns) < _MANY_COLUMNS else 0),
                *(len(word) for word in head.split()),
                *(len(row[at]) for row in body),
            ),
        )
        for at, head in enumerate(heads)
    ]
    show(f"\n{table.title}")
    for row in (heads, *body):
        wrapped = [textwrap.wrap(text, width) for text, width in zip(row, widths, strict=True)]
        for line in range(max(map(len, wrapped))):
            parts = (
                (str.ljust if column.unit is TEXT else str.rjust)("".join(lines[line:][:1]), width)
                for lines, column, width in zip(wrapped, columns, widths, strict=True)
            )
            show(("  " + "  ".join(parts)).rstrip())
    for note in table.notes:
        show(textwrap.fill(words(note), WIDTH, initial_indent="  ", subsequent_indent="  "))
