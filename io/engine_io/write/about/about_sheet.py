"""The About sheet: where the workbook comes from, how to read it, and what it leaves out."""

from collections.abc import Sequence
from pathlib import Path

from engine import Report, Study, __version__
from engine.messages import Message, grouped
from engine.model.inputs import Choice
from engine.wording import ENGLISH, _
from engine_io.vocabulary import results_format
from engine_io.vocabulary.display import briefly, whose
from engine_io.write.about import conventions
from engine_io.write.common.ledger import Ledger
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import HOW_TO_PRINT, MARK_ROW, Column, Page

_MOST_WARNINGS = 300
LEGEND = [
    (_("Input"), styles.INPUT, _("A value that you may edit.")),
    (
        _("Follows"),
        styles.FOLLOWS,
        _("An input that follows other inputs, such as a subtotal. Type over it to overrule them."),
    ),
    (_("Not used"), styles.UNUSED, _("An input that this case's method or scheme leaves aside.")),
    (_("Formula"), styles.RIGHT, _("A calculation; do not edit it. A dash is zero, or no value.")),
]
_SHARED = (
    _("Shared"),
    styles.SHARED,
    _("A link to a value that cases share. Type over it to give this case its own."),
)
_NEW_RUN = (
    _("Needs a new run"),
    styles.FIXED,
    _("The formulas do not follow it. Change it, and run this workbook as an input."),
)
_JUST_THE_REPORT = _(
    "Excel may add an empty page for each of those. To avoid that, select the tabs from the first "
    "to this one, print the active sheets, and ungroup them again."
)
_UNREVIEWED = _(
    "A language model made this translation, and nobody has reviewed it. The English text prevails."
)


def write_about(page: Page, report: Report, ledgers: Sequence[Ledger]) -> None:
    page.lay_out([Column("label", 36), Column("text", 92, style=styles.WRAP | styles.INDENT)])
    page.title(
        results_format.MARK_SHEET,
        _("Where this workbook comes from, how to read it, and what it leaves out."),
    )
    page.row = MARK_ROW + 1
    first = ledgers[0]
    page.section(_("Origin"))
    for label, text in _origin(report.study).items():
        _entry(page, label, text)
    if page.language is not ENGLISH:
        _entry(page, _("Translation"), _UNREVIEWED)
    _section(page, _("Legend"))
    for label, style, text in [*LEGEND, *[_SHARED] * (len(ledgers) > 1), _NEW_RUN]:
        _entry(page, label, text, style)
    _section(page, _("Conventions"))
    for label, text in conventions.notes(ledgers).items():
        _entry(page, label, text)
    choices = [declared for declared in first.model.inputs.values() if isinstance(declared, Choice)]
    for choice in choices if first.named else ():
        first.show(page, _entry(page, choice.label, ""), "text", choice, styles.INDENT)
    _section(page, _("Limits of the model"))
    for number, text in enumerate(conventions.limits(ledgers), 1):
        _entry(page, _("Limit {number}", number=number), text)
    _write_warnings(page, report)


def reserve_printing(page: Page) -> int:
    """Returns the row for the sheets that are left out, which are known last."""
    _section(page, _("Printing"))
    row = _entry(page, _("The report"), "")
    page.set_height(row, 28)
    _entry(page, _("In Excel"), _JUST_THE_REPORT)
    _entry(page, _("The rest"), HOW_TO_PRINT)
    return row


def _origin(study: Study) -> dict[str, str]:
    return {
        _("Written by"): _("Financial gap engine {version}", version=__version__),
        _("Kind of file"): f"{results_format.MARK}{results_format.VERSION}",
        _("Input file"): Path(study.path).name or _("None: the inputs came from a program"),
        _("Its SHA-256 checksum"): study.checksum or _("None"),
        _("To run it again"): _(
            "This workbook is itself an input. Only its inputs are read back, not edits to its "
            "formulas."
        ),
    }


def _write_warnings(page: Page, report: Report) -> None:
    """A reading that moves little is left to the Attention sheet."""
    said, notes = [], []
    for result in report.results:
        readings = [priced.message for priced in result.readings]
        for message in result.messages:
            if message.is_said:
                said.append((result.name, message))
            elif message not in readings:
                notes.append((result.name, message))
    _section(page, _("Warnings of the run (they do not follow an edit)"))
    _write_messages(page, _("Warning"), said, len(report.results))
    if notes:
        _section(page, _("Left blank, so the default holds"))
        _write_messages(page, _("Default"), notes, len(report.results))


def _write_messages(
    page: Page, label: str, messages: Sequence[tuple[str, Message]], cases: int
) -> None:
    distinct = grouped(messages)
    for message, names in distinct[:_MOST_WARNINGS]:
        _entry(page, whose(names, cases) if cases > 1 else label, briefly(message))
    if not distinct:
        _entry(page, "", _("None."))
    if (more := len(distinct) - _MOST_WARNINGS) > 0:
        _entry(page, "", _("And {count} more, which the run printed.", count=more))


def _section(page: Page, title: str) -> None:
    page.next_row()
    page.section(title)


def _entry(page: Page, label: str, text: str, style: styles.Style = styles.WRAP) -> int:
    row = page.next_row()
    page.put(row, "label", label, style)
    page.fill(row, text=text)
    return row
