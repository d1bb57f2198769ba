"""The command line: its arguments, and its exit status."""

import argparse
import gc
import io
import math
import os
import sys
from collections.abc import Sequence

from engine import InputError, __version__
from engine.analysis.comparison import TOLERANCE
from engine.cashflow.method import CASH_FLOW
from engine_io.cli import commands
from engine_io.cli.screen import say

_PROGRAM = "python -m engine"
_BAD_INPUT, _INTERRUPTED = 2, 130
_OTHER_COMMANDS = f"""other commands, each with its own --help:
  {_PROGRAM} template [OUT.xlsx]   write a blank input template
  {_PROGRAM} compare A B           explain how two inputs or results differ

exit status: 0 done; 1 compare found a difference; 2 bad input or usage, nothing written"""


def _tolerance(text: str) -> float:
    try:
        value = float(text.removesuffix("%").replace(",", ".")) / (100 if text.endswith("%") else 1)
    except ValueError:
        value = math.nan
    if not 0 <= value < 1:
        raise argparse.ArgumentTypeError(f"found {text}; expected a share such as 0.01 or 1%")
    return value


def _run(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(
        _PROGRAM,
        description="Works out how much support a renewable energy project needs.",
        epilog=_OTHER_COMMANDS,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "input", metavar="IN", help="an input or results workbook, or delimited text"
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
    parser.add_argument("--version", action="version", version=__version__)
    given = parser.parse_args(arguments)
    return commands.run(given.input, given.output, given.json)


def _template(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(
        f"{_PROGRAM} template", description="Writes a blank input template."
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
    parser.add_argument("--force", action="store_true", help="replace the file if it exists")
    given = parser.parse_args(arguments)
    return commands.template(given.output, given.method, given.currency, given.force)


def _compare(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(
        f"{_PROGRAM} compare", description="Explains how two inputs or results differ."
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
    given = parser.parse_args(arguments)
    return commands.compare_files(given.a, given.b, given.output, given.json, given.tolerance)


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    # A run makes many small objects and hardly any cycles; the default collects far too often.
    gc.set_threshold(200_000)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    command = {"template": _template, "compare": _compare}.get(arguments[0] if arguments else "")
    try:
        return command(arguments[1:]) if command else _run(arguments)
    except InputError as error:
        for problem in error.problems:
            say(f"Error: {problem}")
        say("Nothing was written.")
        return _BAD_INPUT
    except KeyboardInterrupt:
        say("Stopped. No file is left half written.")
        return _INTERRUPTED
    except BrokenPipeError:
        # Whoever read the output has stopped; keep Python from failing on it again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
