"""The manual's pages on inputs and results, from their declarations."""

from engine.cases.methods import INPUTS, METHODS, SETTINGS
from engine.model.inputs import Choice
from engine_io.vocabulary.aliases import BY_UNIT, LABELS
from engine_io.write.inputs.input_table import default_in_words

_GENERATED = "<!-- Written by scripts/generate.py from the declarations in engine/. -->"


def _table(heads, rows):
    lines = [heads, ["---"] * len(heads), *rows]
    return "\n".join("| " + " | ".join(line) + " |" for line in lines)


def _input_row(declared):
    valid = ", ".join(declared.options) if isinstance(declared, Choice) else declared.expectation()
    notes = [declared.help]
    notes += [
        "Given by year." if declared.may_end_early else "May be given by year."
    ] * declared.yearly
    notes += [f"Source: {declared.source}."] * bool(declared.source)
    return [
        f"`{declared.key}`",
        declared.label,
        declared.unit.text("€"),
        default_in_words(declared),
        valid,
        " ".join(notes),
    ]


def inputs_page():
    parts = [
        _GENERATED,
        "# Inputs",
        "A row is known by its label, its key or [another label](labels.md). An input marked "
        "*required* is\nneeded only if the case's method and scheme use it.",
        "In an input file you may [change the unit](template.md#units). In Python, in JSON and in "
        "a named cell,\nan input has the unit below, and a share is a fraction. € stands for the "
        "currency of the case.",
    ]
    listed = set()
    for name, method in METHODS.items():
        parts.append(f"## The {name} method")
        for title, group in {**method.groups, "Settings of the run": SETTINGS[name]}.items():
            parts.append(f"### {title}")
            if shared := [f"`{each.key}`" for each in group if each.key in listed]:
                parts.append(f"As above: {', '.join(shared)}.")
            if rows := [_input_row(each) for each in group if each.key not in listed]:
                parts.append(_table(["Key", "Label", "Unit", "Default", "Valid", "Meaning"], rows))
            listed.update(each.key for each in group)
    return "\n\n".join(parts) + "\n"


def labels_page():
    keys = [*INPUTS, *(key for labels in LABELS.values() for key in labels)]
    rows = [
        [f"`{key}`", *(labels.get(key, "") for labels in LABELS.values())]
        for key in dict.fromkeys(keys)
    ]
    words = {}
    for label, meant in BY_UNIT.items():
        words.setdefault(", ".join(f"`{key}`" for key in meant), []).append(label)
    parts = [
        _GENERATED.replace("the declarations in engine/", "the vocabulary"),
        "# Other labels",
        "A row may have any of these in place of its [label or key](inputs.md). Letter case, "
        "accents, spaces and\npunctuation do not count. The lists are model-made and unreviewed.",
        _table(["Key", *LABELS], [row for row in rows if any(row[1:])]),
        "## Where the unit decides",
        "These words mean the first input whose unit fits. If none does, the row is not used, and "
        "the run says so.",
        _table(["Inputs", "Words"], [[meant, "; ".join(each)] for meant, each in words.items()]),
    ]
    return "\n\n".join(parts) + "\n"


def results_page():
    parts = [
        _GENERATED,
        "# Results",
        "The [glossary](glossary.md) shows how the prices differ, and [the method](method.md) has "
        "the rules.",
        "Each key is a key of `results` in JSON and Python, and a defined name in the workbook of "
        "one case.\nShares are fractions there. A result that does not exist is `null`, `None` or "
        "the word *none*, and\n`why_none` gives the reason.",
        "The yearly lines are not listed here. The workbook's Cash flow or Calculation sheet has "
        "each of them,\nwith its formula in words.",
    ]
    for name, method in METHODS.items():
        rows = [
            [f"`{each.key}`", each.label, each.unit.text("€"), each.meaning]
            for each in method.results
        ]
        parts += [f"## The {name} method", _table(["Key", "Label", "Unit", "Meaning"], rows)]
    return "\n\n".join(parts) + "\n"
