"""Which sheet of single values each input stands on."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from engine.cases import methods
from engine.cashflow import groups
from engine.cashflow.inputs import breakdown, ecn, project
from engine.cashflow.method import CASH_FLOW
from engine.cashflow.schemes import eeg_2009, france_2001, france_tables
from engine.model.model import Method
from engine.model.quantities import Quantity
from engine.wording import _, as_text
from engine_io.vocabulary import labels, results_format

Groups = Mapping[str, Sequence[Quantity]]


class Sheet(NamedTuple):
    name: str
    title: str
    explanation: str
    groups: Groups
    has_own_lines: bool = False


_OPTIONAL = _("All are optional: a blank takes the default.")
PLANT = Sheet(_("Plant"), _("The plant (optional)"), _OPTIONAL, groups.PLANT, has_own_lines=True)
_OF_THE_PAST = {
    title: inputs
    for title, inputs in groups.OF_SCHEMES.items()
    if any(inputs is scheme.inputs for scheme in (eeg_2009.EEG_2009, france_2001.FRANCE_2001))
}
SUPPORT = Sheet(
    _("Support"),
    _("Support (optional)"),
    _("If all is blank, the tariff on the sheet Inputs is a premium for the whole life."),
    groups.SUPPORT
    | {title: inputs for title, inputs in groups.OF_SCHEMES.items() if title not in _OF_THE_PAST},
)
FINANCE = Sheet(_("Finance"), _("Time, money and tax (optional)"), _OPTIONAL, groups.FINANCE)
LENDERS = Sheet(
    _("Lenders"),
    _("Loans and reserves (optional)"),
    _("If all is blank, there is one annuity loan, on the terms of the sheet Inputs."),
    groups.LENDERS,
)
STATE_AID = Sheet(
    _("State aid"),
    _("State aid (optional)"),
    _(
        "With a required project return, leave the loan and the return on equity on the sheet "
        "Inputs blank."
    ),
    groups.STATE_AID,
)
_BREAKDOWN = Sheet(
    _("Breakdown"),
    _("Breakdown (optional)"),
    _(
        "ECN's detail sheet. A subtotal that you type in, here or on the Inputs sheet, "
        "overrules its parts."
    ),
    breakdown.GROUPS,
)
OLD_SCHEMES = _("Old schemes")
_TARIFF_TABLES = Sheet(
    _("Tariff tables"),
    _("Two-step tariff tables (optional)"),
    _("A blank takes the statutory value. Only the table that the case chooses is used."),
    {
        _("Table: {name}", name=as_text(name)): table.inputs
        for name, table in france_tables.TABLES.items()
    },
)


def sheets_for(method: Method, filled: Collection[str]) -> tuple[list[Sheet], list[Sheet]]:
    """Those that stand before the tables by year, ECN's first, and those that stand after."""
    elsewhere = {declared.key for group in _TARIFF_TABLES.groups.values() for declared in group}
    left = {
        title: [
            declared
            for declared in group
            if declared.key not in elsewhere and not declared.may_end_early
        ]
        for title, group in method.groups.items()
    }

    def taken(titles: Sequence[str] | Groups) -> Groups:
        return {title: left.pop(title) for title in titles}

    settings = [
        setting for setting in methods.SETTINGS[method.name] if setting is not methods.method
    ]
    if method is not CASH_FLOW:
        first = _first(method, [labels.project_name, methods.method], taken([*left][:3]), filled)
        return [first, _options(left, [*settings, project.first_year])], [_TARIFF_TABLES]
    first = _first(method, [labels.project_name], taken(ecn.GROUPS), filled)
    *by_question, details = (
        sheet._replace(groups=taken(sheet.groups))
        for sheet in (PLANT, SUPPORT, FINANCE, LENDERS, STATE_AID, _BREAKDOWN)
    )
    old_schemes = Sheet(
        OLD_SCHEMES,
        _("The French scheme of 2001 and the German one of 2009 (optional)"),
        _("Only for a case that picks one of them. A blank takes the statutory value."),
        {**taken(_OF_THE_PAST), **_TARIFF_TABLES.groups},
    )
    options = _options(left, [*settings, labels.reference_case])
    return [first, *by_question], [details, options, old_schemes]


def _first(
    method: Method, identity: Sequence[Quantity], inputs: Groups, filled: Collection[str]
) -> Sheet:
    further = [
        outcome
        for outcome in method.results
        if outcome.key in filled and outcome.key not in methods.INPUTS
    ]
    return Sheet(
        results_format.INPUTS,
        _("Inputs: {method} method", method=as_text(method.name)),
        _(
            "Fill in the yellow cells, save, and run: python -m engine FILE.xlsx. For more "
            "cases, insert columns after Value and head each with a name; a blank there takes "
            "the first case's value."
        ),
        {
            _("Identity"): identity,
            **inputs,
            _("Published results, to compare against (optional)"): [
                *dict.fromkeys((*method.headline, *further))
            ],
        },
    )


def _options(rest: Groups, settings: Sequence[Quantity]) -> Sheet:
    return Sheet(
        _("Options"), _("Further options"), _OPTIONAL, {**rest, _("Settings of the run"): settings}
    )
