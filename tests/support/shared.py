"""Files that many tests look at, made once in a run for all of its processes."""

import os
import pickle
from functools import cache
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

from engine import analyse, evaluate
from engine_io import read, write_workbook


def made_once(name, make):
    """The shared file of this name, which `make(path)` writes if it is not there. Never edit it."""
    path = Path(os.environ["SHARED_TEST_FILES"], name)
    if not path.exists():
        # Two processes may both make it, but neither sees it half written.
        with TemporaryDirectory(dir=path.parent) as folder:
            make(Path(folder, name))
            Path(folder, name).replace(path)
    return path


@cache
def study_in(source):
    """What a file in samples/ or tests/data says."""
    return read(source)


@cache
def report_on(source):
    return analyse(study_in(source))


def results_of(source):
    """The results workbook of a file in samples/ or tests/data."""
    return made_once(
        f"{source.stem}-results.xlsx", lambda path: write_workbook(report_on(source), path)
    )


def workbook_of(case):
    """The results workbook of one case, without analyses."""
    name = f"{sha256(pickle.dumps(case)).hexdigest()[:16]}.xlsx"
    return made_once(name, lambda path: write_workbook(evaluate(case), path))
