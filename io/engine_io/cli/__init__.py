"""The command line: its arguments, and its exit status."""

import argparse
import gc
import math
import sys
from collections.abc import Callable, Sequence
from contextlib import redirect_stderr, redirect_stdout
from functools import partial
from pathlib import Path

from engine import InputError, __version__
from engine.analysis.comparison import TOLERANCE
from engine.cases.case import refusal
from engine.cashflow.method import CASH_FLOW
from engine_io.cli import commands, language
from engine_io.cli.screen import say, show
from engine_io.cli.streams import Forgiving
from engine_io.write.common.target import check_target

STOPPED = "Stopped. No file is left half written."
_NO_MEMORY = (
    "there is not enough memory for this run. Close other programs, or run fewer cases or draws "
    "at a time."
)
_FAILED, _INTERRUPTED = 2, 130
_OTHER_COMMANDS = """other commands, each with its own --help:
  %(prog)s template [OUT.xlsx]   write a blank input template
  %(prog)s compare A B           explain how two inputs or results differ

exit status: 0 done; 1 compare found a difference; 2 bad input or usage, or a failed write"""


def _tolerance(text: str) -> float:
    try:
        value = float(text.removesuffix("%").replace(",", ".")) / (100 if text.endswith("%") else 1)
    except ValueError:
        value = math.nan
    if not 0 <= value < 1:
        raise argparse.ArgumentTypeError(f"found {text}; expected a share such as 0.01 or 1%")
    return value


def _run(arguments: Sequence[str], program: str) -> int:
    parser = argparse.ArgumentParser(
        program,
        description="Works out how much support a renewable energy project needs.",
        epilog=_OTHER_COMMANDS,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "inputs",
        metavar="IN",
        nargs="+",
        help="an input or results workbook, or delimited text; each of several is run by itself",
    )
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT.xlsx",
        help="default: IN's name + -results.xlsx, beside IN; a list of cases may go to .csv",
    )
    parser.add_argument(
        "--json", action="store_true", help="print one JSON document in place of the summary"
    )
    parser.add_argument(
        "--live",
        action="store_true",
        help="for a list with one case per row: write the workbook with formulas, not values only",
    )
    language.add_option(parser, "of the results, in place of the file's own")
    parser.add_argument("--version", action="version", version=__version__)
    given = parser.parse_args(arguments)
    if len(given.inputs) == 1:
        return commands.run(given.inputs[0], given.output, given.json, given.live, given.language)
    if given.output or given.json:
        parser.error("--output and --json take one input file")
    if missing := [source for source in given.inputs if not Path(source).exists()]:
        parser.error(
            f"no such file: {', '.join(missing)}; put -o before the name of a result, and quotes "
            "around a name with spaces"
        )
    return _run_each(given.inputs, given.live, given.language)


def _run_each(sources: Sequence[str], live: bool, spoken: str | None) -> int:
    """A bad file does not hold up the others, and no result replaces an input or another result."""
    written: dict[Path, str] = {}

    def run(source: str) -> int:
        target = check_target(commands.default_output(source), sources)
        for earlier, other in written.items():
            if target.exists() and target.samefile(earlier):
                raise refusal(
                    "output",
                    f"this now holds the results of {other}; expected another name.",
                    target,
                )
        status = commands.run(source, None, as_json=False, live=live, language=spoken)
        written[target] = source
        return status

    failed = []
    for number, source in enumerate(sources, 1):
        show(f"\nFile {number} of {len(sources)}: {source}")
        sys.stdout.flush()  # so that its warnings follow its name
        if _reported(partial(run, source)):
            failed.append(source)
    sys.stdout.flush()
    if failed:
        say(f"\nNo results for {len(failed)} of {len(sources)} files: {', '.join(failed)}")
    return _FAILED if failed else 0


def _template(arguments: Sequence[str], program: str) -> int:
    parser = argparse.ArgumentParser(
        f"{program} template", description="Writes a blank input template."
    )
    parser.add_argument(
        "output",
        metavar="OUT.xlsx",
        nargs="?",
        default="template.xlsx",
        help="default: template.xlsx",
    )
    parser.add_argument(
        "--method",
        default=CASH_FLOW.name,
        help='"cash flow" (the default), or "profitability index" or "index"',
    )
    parser.add_argument("--currency", default="€", help="of the units; default: euro")
    language.add_option(parser, "of the template and its results")
    parser.add_argument("--force", action="store_true", help="replace the file if it exists")
    given = parser.parse_args(arguments)
    return commands.template(
        given.output, given.method, given.currency, given.force, given.language
    )


def _compare(arguments: Sequence[str], program: str) -> int:
    parser = argparse.ArgumentParser(
        f"{program} compare", description="Explains how two inputs or results differ."
    )
    parser.add_argument("a", metavar="A")
    parser.add_argument("b", metavar="B")
    parser.add_argument(
        "-o", "--output", metavar="OUT.xlsx", help="also write a workbook with a waterfall chart"
    )
    parser.add_argument(
        "--json", action="store_true", help="print one JSON document in place of the tables"
    )
    parser.add_argument(
        "--tolerance",
        type=_tolerance,
        default=TOLERANCE,
        help="relative difference that counts as none, such as 0.01; default: %(default)s",
    )
    language.add_option(parser, "of the workbook, in place of B's own")
    given = parser.parse_args(arguments)
    return commands.compare_files(
        given.a, given.b, given.output, given.json, given.tolerance, given.language
    )


def main(arguments: Sequence[str] | None = None, program: str = "python -m engine") -> int:
    """`program` is how the user started it, for the usage texts."""
    given = sys.argv[1:] if arguments is None else arguments
    # A run makes many small objects and hardly any cycles; the default collects far too often.
    gc.set_threshold(200_000)
    command = {"template": _template, "compare": _compare}.get(given[0] if given else "")
    out, err = Forgiving(sys.stdout), Forgiving(sys.stderr)
    with redirect_stdout(out), redirect_stderr(err):
        try:
            status = _reported(
                partial(command, given[1:], program) if command else partial(_run, given, program)
            )
        except SystemExit as stop:  # argparse has printed the help, the version or a usage error
            status = int(stop.code or 0)
        except KeyboardInterrupt:
            say(STOPPED)
            status = _INTERRUPTED
        out.flush()
        if out.failure:
            say(
                f"Error: standard output cannot be written ({out.failure.strerror}), so what was "
                "printed is incomplete. Any results file of this run is whole."
            )
            status = _FAILED
        err.flush()
    return status


def _reported(work: Callable[[], int]) -> int:
    """The work's exit status, with a plain message for a failure that is no fault of ours."""
    try:
        return work()
    except InputError as error:
        problems = [*error.problems]
    except MemoryError:
        problems = [_NO_MEMORY]
    except OSError as error:
        say(f"Error: {error.filename or 'a temporary file'}: {error.strerror or error}.")
        say("No file is left half written.")
        return _FAILED
    for problem in problems:
        say(f"Error: {problem}")
    say("Nothing was written.")
    return _FAILED
