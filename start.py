"""Installs the engine into a folder of its own (.venv), then runs it or its tests.

python start.py samples/netherlands-2008.xlsx    takes the arguments of `python -m engine`
python start.py --test                           takes those of pytest
python start.py --test -m "not slow"             the quick set, for use before a commit
"""

# This file stays readable to an old Python, which has to get as far as the message below.
import os
import signal
import sys

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("This needs Python 3.11 or later; found " + sys.version.split()[0] + ".")
    stopping = [
        number
        for number in signal.Signals
        if number.name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")
        and signal.getsignal(number) != signal.SIG_IGN
    ]
    for number in stopping:
        signal.signal(number, lambda number, _: os._exit(128 + number))  # nothing to tidy yet

    from starter.launch import main

    sys.exit(main(sys.argv[1:], stopping))
