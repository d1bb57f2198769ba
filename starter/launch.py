"""Has the installation made, and hands over to the engine or to pytest."""

import os
import re
import signal
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from starter.environment import prepare
from starter.steps import StartError, cause_of, say, variables

ROOT = Path(__file__).resolve().parents[1]
_ENGINE = "from engine.__main__ import run; raise SystemExit(run('python start.py'))"
_FAILED = 2


def main(arguments: list[str], stopping: Sequence[int]) -> int:
    """`stopping` are the signals that end the run."""
    arguments = dropped(os.environ.pop("FINANCIAL_GAP_DROPPED", "")) or arguments
    testing = arguments[:1] == ["--test"]

    def stop(number: int, _frame: object) -> None:
        for each in stopping:
            signal.signal(each, lambda *_: None)
        say("Stopped. The next start finishes any installing.")
        raise SystemExit(128 + number)

    for number in stopping:
        signal.signal(number, stop)
    try:
        python = str(prepare(ROOT, ["test"] if testing else []))
        if testing:
            os.chdir(ROOT)
            pytest = ["-m", "pytest", "-q", "-n", "auto", "--dist", "worksteal", *arguments[1:]]
            _hand_over([python, *pytest], variables(ROOT), [])
        # -P: a file such as random.py in the user's folder must not pass for a module.
        _hand_over([python, "-P", "-c", _ENGINE, *arguments], variables(), stopping)
    except StartError as error:
        say(f"Error: {error}")
    except OSError as error:
        say(f"Error: the installation failed: {error}\n{cause_of(str(error))}".strip())
    return _FAILED


def dropped(line: str) -> list[str]:
    """The arguments in the line with which Explorer starts run.bat: cmd /c ""run.bat" a "b c"".

    Explorer quotes only names with a space, so what cmd passes on ends at the first & in another.
    """
    found = re.search(r'/c ""([^"]*)"(.*)"\s*$', line, re.IGNORECASE)
    if not (found and Path(found[1]).is_file() and ROOT.samefile(Path(found[1]).parent)):
        return []  # cmd was started for something else, which then called run.bat
    words = re.findall(r'(?:"[^"]*"|[^ \t"])+', found[2])
    if any(word in ("&", "&&") or re.search("[<>|]", word) for word in words):
        return []  # somebody's own command, which cmd has read as it was meant
    return [word.replace('"', "") for word in words]


def _hand_over(command: list[str], environment: dict[str, str], held: Sequence[int]) -> NoReturn:
    """The program gets the signals itself; those `held` wait until it is ready for them."""
    if sys.platform == "win32":
        signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C reaches all of a console's programs
        sys.exit(subprocess.call(command, env=environment))
    signal.pthread_sigmask(signal.SIG_BLOCK, held)
    os.execve(command[0], command, environment)
