"""Imports run one way, generated files are current, and old files keep their results."""

import ast
import json
import os
import subprocess
import sys

import pytest
from babel.messages.mofile import read_mo
from babel.messages.pofile import read_po

from engine import evaluate_all
from engine_io import read
from engine_io.read.formats import FORMATS
from support.cases import ROOT, near
from support.recalculation import cells_of

LAYERS = [
    "engine.version",
    "engine.wording",
    "engine.messages",
    "engine.expr",
    "engine.model",
    "engine.cashflow",
    "engine.index",
    "engine.cases",
    "engine.analysis",
    "engine",
    "engine_io.spool",
    "engine_io.vocabulary",
    "engine_io.read.limits",
    "engine_io.read.addresses",
    "engine_io.read.doubts.of_cells",
    "engine_io.read.cells",
    "engine_io.read.formats.shared",
    "engine_io.read.formats",
    "engine_io.read.replay",
    "engine_io.read.input_file",
    "engine_io.read.row",
    "engine_io.read.log",
    "engine_io.read.tables",
    "engine_io.read.meaning",
    "engine_io.read.cases",
    "engine_io.read.doubts",
    "engine_io.read.readings",
    "engine_io.read.build",
    "engine_io.read.lists",
    "engine_io.read.unused",
    "engine_io.read.draft",
    "engine_io.read.results",
    "engine_io.read.retry",
    "engine_io.read.older_files",
    "engine_io.read",
    "engine_io.write.toolkit",
    "engine_io.write.common",
    "engine_io.write.inputs",
    "engine_io.write.calculation",
    "engine_io.write.checks",
    "engine_io.write.attention",
    "engine_io.write.analyses",
    "engine_io.write.about",
    "engine_io.write.summary",
    "engine_io.write.overview",
    "engine_io.write.comparison",
    "engine_io.write.case_list",
    "engine_io.write.template",
    "engine_io.write",
    "engine_io",
    "engine_io.cli",
    "engine.__main__",
]
OUTSIDE = {"openpyxl", "xlsxwriter", "xlrd", "pyxlsb", "pathlib", "csv", "sys", "argparse"}
FIXTURES = ROOT / "tests" / "fixtures"


def layer(module):
    return max(
        (name for name in LAYERS if f"{module}.".startswith(f"{name}.")), key=len, default=None
    )


def imports_of(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_imports_run_one_way():
    modules = {
        path: ".".join(path.relative_to(root).with_suffix("").parts)
        for root, package in ((ROOT, "engine"), (ROOT / "io", "engine_io"))
        for path in (root / package).rglob("*.py")
    }
    assert len(modules) > 50
    for path, module in modules.items():
        own = LAYERS.index(layer(module))
        for imported in imports_of(path):
            assert layer(imported) is None or LAYERS.index(layer(imported)) <= own, (
                module,
                imported,
            )
            assert own > LAYERS.index("engine") or imported.partition(".")[0] not in OUTSIDE, (
                module,
                imported,
            )


def test_each_file_format_has_a_folder_that_imports_no_other_format():
    root = ROOT / "io" / "engine_io" / "read" / "formats"
    assert {path.parent.name for path in root.glob("*/reader.py")} == set(FORMATS)
    for path in root.glob("*/*.py"):
        parts = (imported.split(".") for imported in imports_of(path))
        folders = {names[3] for names in parts if names[:3] == ["engine_io", "read", "formats"]}
        assert folders <= {path.parent.name, "shared"}, path


@pytest.mark.slow
def test_a_valid_input_loads_no_other_format_and_nothing_for_older_files():
    program = "import sys, engine_io; engine_io.read(sys.argv[1]); print(*sys.modules)"
    loaded = subprocess.check_output(
        [sys.executable, "-c", program, ROOT / "samples" / "offshore-wind.xlsx"],
        env=os.environ | {"PYTHONPATH": os.pathsep.join([str(ROOT), str(ROOT / "io")])},
        text=True,
    ).split()
    readers = [name for name in FORMATS if f"engine_io.read.formats.{name}.reader" in loaded]
    assert readers == ["xlsx"] and "engine_io.read.older_files" not in loaded


def entries_of(catalogue):
    """Without the header, which names Babel's version."""
    with catalogue.open("rb") as file:
        entries = (read_mo if catalogue.suffix == ".mo" else read_po)(file)
    return [(entry.id, entry.string, entry.locations) for entry in entries if entry.id]


@pytest.mark.slow
def test_generated_files_are_current(tmp_path):
    subprocess.run([sys.executable, ROOT / "scripts" / "generate.py", tmp_path], check=True)
    for fresh in tmp_path.rglob("*.*"):
        kept = ROOT / fresh.relative_to(tmp_path)
        if fresh.suffix in (".pot", ".po", ".mo"):
            assert entries_of(kept) == entries_of(fresh), f"{kept}: run scripts/generate.py"
        elif fresh.suffix == ".md":
            assert kept.read_text("utf-8") == fresh.read_text("utf-8"), (
                f"{kept}: run scripts/generate.py"
            )
        else:
            assert cells_of(kept, False) == cells_of(fresh, False), (
                f"{kept}: run scripts/generate.py"
            )
    assert len(list(tmp_path.rglob("*.xlsx"))) > 20 and len(list(tmp_path.rglob("*.mo"))) == 3


@pytest.mark.parametrize("name", ["format-1-input.xlsx", "format-1-results.xlsx"])
def test_files_of_format_1_keep_their_results(name):
    expected = json.loads((FIXTURES / "format-1.json").read_text("utf-8"))
    study = read(FIXTURES / name)
    (result,) = evaluate_all(study.cases)
    for part in ("inputs", "results"):
        assert {key: getattr(result, part)[key] for key in expected[part]} == near(
            expected[part], rel=1e-9
        )
    assert (len(study.uncertainty), len(result.case.own_costs), list(result.case.published)) == (
        1,
        1,
        ["lcoe"],
    )


@pytest.mark.parametrize(
    ("version", "kind"), [(2, "project"), (2, "advice"), (3, "aid"), (3, "lenders"), (3, "guesses")]
)
@pytest.mark.parametrize("form", ["input", "results"])
def test_files_of_later_formats_keep_their_results(version, kind, form):
    """The project has construction, scenarios and an own line; the advice is in Dutch.

    Format 3 has a counterfactual, two loans in French, and open readings in Dutch.
    """
    expected = json.loads((FIXTURES / f"format-{version}.json").read_text("utf-8"))[kind]
    results = evaluate_all(read(FIXTURES / f"format-{version}-{kind}-{form}.xlsx").cases)
    assert [result.name for result in results] == [case["name"] for case in expected]
    for result, wanted in zip(results, expected, strict=True):
        figures = {key: result.results[key] for key in wanted["results"]}
        assert figures == near(wanted["results"], rel=1e-8, abs=1e-4)
        assert set(wanted["shared"]) <= result.case.shared
        assert list(result.case.scenarios) == wanted["scenarios"]
        assert len(result.attention) == wanted["attention_points"]
