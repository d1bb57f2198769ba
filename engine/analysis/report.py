"""Runs all that a study calls for."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from engine.analysis.base_case import with_support_held
from engine.analysis.critical import critical_values
from engine.analysis.financing import constant_wacc, equity_shares
from engine.analysis.monte_carlo import Progress, simulate
from engine.analysis.published import published_tables
from engine.analysis.ranking import of_one_case
from engine.analysis.readings import readings_tables
from engine.analysis.scenarios import scenario_tables
from engine.analysis.swaps import importance_of_financing
from engine.analysis.table import Table
from engine.analysis.tornado import tornado
from engine.analysis.what_ifs import advice_tables
from engine.cases.case import Case, InputError, Study, refusal
from engine.cases.result import Result, evaluate_all, projects_among, valid_case
from engine.cashflow.layout import is_project
from engine.cashflow.method import CASH_FLOW
from engine.messages import error, grouped, warning
from engine.version import __version__
from engine.wording import _


@dataclass(frozen=True)
class Report:
    """A study's results, one for each case, and the tables of its analyses by key."""

    study: Study
    results: list[Result]
    tables: dict[str, Table] = field(default_factory=dict)
    uncertainty: dict[str, dict[str, float | None]] | None = None

    def to_dict(self) -> dict[str, Any]:
        """The document that `--json` prints."""
        document = {
            "version": __version__,
            "cases": [case_entry(result) for result in self.results],
            **_attention(self.results),
            "analyses": {key: table.rows for key, table in self.tables.items()},
        }
        return (
            document if self.uncertainty is None else document | {"uncertainty": self.uncertainty}
        )


def case_entry(result: Result, shares_a_guess: bool = False) -> dict[str, Any]:
    entry = {
        "name": result.name,
        "currency": result.case.currency,
        "inputs": result.inputs,
        "results": result.results,
        "why_none": result.why_none,
        "years": result.years,
        "warnings": result.warnings,
        **_attention([result]),
        "provisional": result.is_provisional or shares_a_guess,
        "messages": [
            {
                "kind": message.kind,
                "severity": message.severity.value,
                "cells": list(message.cells),
                "text": message.text,
            }
            for message in result.messages
        ],
    }
    return entry | {"tables": result.tables} if result.tables else entry


def _attention(results: Sequence[Result]) -> dict[str, Any]:
    """A point that several cases share counts once."""
    points = grouped((result.name, point) for result in results for point in result.points)
    return {
        "attention_points": len(points),
        "attention": [
            {"cells": list(point.cells), "message": point.text} for point, _cases in points
        ],
    }


def analyse(study: Study | Case, progress: Progress | None = None) -> Report:
    """`progress` is called with what is being done, how much of it, and out of how much."""
    if isinstance(study, Case):
        study = Study([study])
    return report_on(study, evaluate_all(study.cases), progress)


def report_on(study: Study, results: list[Result], progress: Progress | None = None) -> Report:
    """For a study whose cases are already evaluated."""
    reference = _reference(study, results)
    projects = projects_among(results)
    first = valid_case(projects[0])
    tables = [
        *readings_tables(results),
        *published_tables(results),
        *scenario_tables([result.case for result in results]),
    ]
    if first.method is CASH_FLOW and len(projects) == 1:
        held, notes = with_support_held(first)
        critical = critical_values(held)
        critical.notes += notes
        tables += [tornado(first), critical]
        if not is_project(first.shape):
            by_share = equity_shares(held)
            by_share.notes += notes
            tables += [by_share, constant_wacc(held)]
        tables += of_one_case(projects[0])
    elif first.method is CASH_FLOW:
        tables += [*advice_tables(results), importance_of_financing(results, reference)]
    statistics = None
    if study.uncertainty:
        simulation = simulate(first, study.uncertainty, progress)
        statistics = simulation.statistics
        tables += simulation.tables
        projects[0].add(*simulation.warnings)
        if len(projects) > 1:
            text = _("The Uncertainty table applies to this case only, as it is the first.")
            projects[0].add(warning("uncertainty_of_first_case", "", text))
    return Report(study, results, {table.key: table for table in tables}, statistics)


def _reference(study: Study, results: list[Result]) -> Result:
    """The reference case, once the cases are known to belong in one study."""
    if not results:
        raise refusal("missing_input", "There is no case; expected at least one.")
    first = results[0]
    for result in results:
        if (
            valid_case(result).method is not valid_case(first).method
            or result.case.currency != first.case.currency
        ):
            raise InputError(
                [
                    error(
                        "conflict",
                        result.case.cells_of("method"),
                        f"Case “{result.name}” differs from “{first.name}” in method or "
                        "currency; expected one of each for all cases.",
                    )
                ]
            )
    named = [result for result in results if result.name.casefold() == study.reference.casefold()]
    if study.reference and not named:
        raise InputError(
            [
                error(
                    "bad_value",
                    first.case.cells_of("reference_case"),
                    f"Reference case: found “{study.reference}”; expected the name of one of "
                    "the cases.",
                )
            ]
        )
    return (named or results)[0]
