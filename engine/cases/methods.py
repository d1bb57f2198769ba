"""The two methods, the settings of a run, and every input by its key."""

from engine.cashflow.inputs.ecn import LONGEST
from engine.cashflow.method import CASH_FLOW
from engine.index.method import PROFITABILITY_INDEX
from engine.model.inputs import BLANK, NO_AND_YES, Choice, Input, Name
from engine.model.units import COUNT, SHARE, TEXT, YEARS

METHODS = {declared.name: declared for declared in (CASH_FLOW, PROFITABILITY_INDEX)}
MOST_DRAWS = 10_000_000

method = Choice(
    "method",
    "Method",
    list(METHODS),
    "ECN's cash-flow model, or ADEME's profitability index.",
    synonyms={
        "index": PROFITABILITY_INDEX.name,
        "PI": PROFITABILITY_INDEX.name,
        "kasstroom": CASH_FLOW.name,
    },
    rerun=True,
)
sensitivity_range = Input(
    "sensitivity_range",
    "Sensitivity range",
    SHARE,
    "How far the tornado moves each input, up and down.",
    default=0.5,
    valid=(0.001, 1),
    usual=(0.02, 1),
    rerun=True,
)
payback_target = Input(
    "payback_target",
    "Payback period for critical values",
    YEARS,
    "The payback that the critical values aim for.",
    default=15,
    valid=(1, LONGEST),
    whole=True,
    rerun=True,
)
draws = Input(
    "draws",
    "Monte Carlo draws",
    COUNT,
    "Used when there is an Uncertainty table.",
    default=10_000,
    valid=(1, MOST_DRAWS),
    whole=True,
    rerun=True,
)
seed = Input(
    "seed",
    "Monte Carlo seed",
    COUNT,
    "The same seed gives the same draws.",
    default=1,
    valid=(0, 2**32 - 1),
    whole=True,
    rerun=True,
)

scenario = Name(
    "scenario",
    "Scenario",
    TEXT,
    "Picks a named set of yearly values, such as “Market price: Low”. If blank, the first.",
    default=BLANK,
    varied=False,
    optional=True,
)
language = Choice(
    "language",
    "Language",
    ("English", "Dutch", "German", "French"),
    "Of the results workbook.",
    synonyms={
        **dict.fromkeys(("en", "Engels", "Englisch", "anglais"), "English"),
        **dict.fromkeys(("nl", "Nederlands", "Niederländisch", "néerlandais"), "Dutch"),
        **dict.fromkeys(("de", "Duits", "Deutsch", "allemand"), "German"),
        **dict.fromkeys(("fr", "Frans", "Französisch", "français"), "French"),
    },
    rerun=True,
    optional=True,
)

live_choices = Choice(
    "live_choices",
    "Choices are live",
    ("yes", "no"),
    "Whether the workbook can switch scheme and loss rule without a new run, which makes it "
    "larger. If blank, yes with one case and no with several.",
    synonyms=NO_AND_YES,
    rerun=True,
    optional=True,
)

SETTINGS = {
    CASH_FLOW.name: [
        method,
        sensitivity_range,
        payback_target,
        draws,
        seed,
        scenario,
        language,
        live_choices,
    ],
    PROFITABILITY_INDEX.name: [method, draws, seed, language],
}
INPUTS: dict[str, Input] = {
    row.key: row
    for name, declared in METHODS.items()
    for group in (*declared.groups.values(), SETTINGS[name])
    for row in group
}
