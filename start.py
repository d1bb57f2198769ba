"""Installs the engine into a folder of its own (.venv), then runs it or its tests.

python start.py samples/netherlands-2008.xlsx    takes the arguments of `python -m engine`
python start.py --test                           takes those of pytest
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install(extra: str) -> None:
    """Once for each version of the requirements, so that later runs start at once and offline."""
    stamp = ENVIRONMENT / f"installed{extra}.txt"
    wanted = str(ROOT) + (ROOT / "pyproject.toml").read_text("utf-8")
    if stamp.exists() and stamp.read_text("utf-8") == wanted:
        return
    print("Installing; this takes a minute, once.", file=sys.stderr)
    if not (ENVIRONMENT / "pyvenv.cfg").exists():
        venv.create(ENVIRONMENT, with_pip=True)
    command = [str(PYTHON), "-m", "pip", "install", "--quiet", "--editable", f".{extra}"]
    if subprocess.call(command, cwd=ROOT, stdout=sys.stderr):
        sys.exit("The installation failed; it needs an internet connection the first time.")
    stamp.write_text(wanted, "utf-8")


def main(arguments: list[str]) -> int:
    if arguments[:1] == ["--test"]:
        install("[test]")
        pytest = ["-m", "pytest", "-q", "-n", "auto", "--dist", "loadfile", *arguments[1:]]
        return subprocess.call([str(PYTHON), *pytest], cwd=ROOT)
    install("")
    return subprocess.call([str(PYTHON), "-m", "engine", *arguments])


if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("This needs Python 3.11 or later.")
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
