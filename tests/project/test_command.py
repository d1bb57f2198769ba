"""The command line: what it prints, its exit status, and the files it leaves."""

import os
import subprocess
import sys

import openpyxl
import pytest

from engine import __version__
from engine_io.write import results
from support.cases import DATA, ROOT
from support.recalculation import cells_of, formula_cells
from support.sheets import ROWS, assert_is_dutch_2008, command, save, table
from support.workbooks import styled


@pytest.fixture
def source(tmp_path):
    return save(tmp_path / "in.xlsx", table())


def names_in(folder):
    return sorted(each.name for each in folder.iterdir())


def as_a_process(*arguments, **environment):
    environment = (
        os.environ | {"PYTHONPATH": os.pathsep.join([str(ROOT), str(ROOT / "io")])} | environment
    )
    return subprocess.run(
        [sys.executable, "-m", "engine", *arguments],
        env=environment,
        capture_output=True,
        check=False,
    )


@pytest.mark.parametrize(
    ("year", "ours", "published"), [(2008, "93.08", "94.00"), (2007, "91.09", "91.00")]
)
def test_the_levelized_cost_stands_beside_the_published_one(year, ours, published, tmp_path):
    ran = command(DATA / f"ecn-nl-{year}.xlsx", "-o", tmp_path / "out.xlsx")
    assert ran.status == 0
    assert any(ours in line and published in line for line in ran.out.splitlines())
    assert "No support period is given" not in ran.err  # a default left on purpose


def test_json_is_one_document_and_the_workbook_is_still_written(source):
    (case,) = command(source, "--json").json["cases"]
    assert (
        case["inputs"]["investment"],
        case["inputs"]["equity_share"],
        round(case["results"]["lcoe"], 2),
    ) == (1325, 0.2, 93.08)
    assert all(
        len(case["years"][key]) == 21
        for key in ("production", "ebitda", "interest", "principal", "depreciation", "tax", "fcfe")
    )
    assert names_in(source.parent) == ["in-results.xlsx", "in.xlsx"]


def test_help_version_and_usage():
    assert command("--version").out.strip() == __version__
    assert all(word in command("--help").out for word in ("template", "compare", "--json"))
    assert [
        command(*arguments).status for arguments in ([], ["missing.xlsx"], ["compare", "a"], ["."])
    ] == [2] * 4


def test_bad_input_writes_nothing(tmp_path):
    ran = command(save(tmp_path / "in.xlsx", table({"Economic life": ("yr", "long")})))
    assert (ran.status, ran.out, names_in(tmp_path)) == (2, "", ["in.xlsx"])


@pytest.mark.parametrize(
    ("output", "said"),
    [
        ("in.xlsx", "never overwritten"),
        ("out.txt", "ends in .xlsx"),
        ("nowhere/out.xlsx", "does not exist"),
    ],
)
def test_bad_output_names(source, output, said):
    before = source.read_bytes()
    ran = command(source, "-o", source.parent / output)
    assert (ran.status, source.read_bytes(), names_in(source.parent)) == (2, before, ["in.xlsx"])
    assert said in ran.err


def test_an_output_that_excel_holds_open(source):
    command(source)
    (source.parent / "~$in-results.xlsx").touch()
    ran = command(source)
    assert ran.status == 2
    assert "in-results.xlsx: it is open in Excel" in ran.err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("failure", "status", "said"),
    [
        (OSError(28, "No space left"), 2, "No space left"),
        (PermissionError(13, "Denied"), 2, "open in Excel"),
        (KeyboardInterrupt(), 130, "Stopped"),
    ],
)
def test_a_failed_or_interrupted_write_leaves_the_earlier_result_whole(
    source, monkeypatch, failure, status, said
):
    command(source)
    earlier = (source.parent / "in-results.xlsx").read_bytes()

    def fail(book):
        book._path.write_bytes(b"half a file")
        raise failure

    monkeypatch.setattr(results.Book, "close", fail)
    ran = command(source)
    assert (ran.status, names_in(source.parent)) == (status, ["in-results.xlsx", "in.xlsx"])
    assert said in ran.err
    assert (source.parent / "in-results.xlsx").read_bytes() == earlier


def test_a_template_filled_in_gives_the_case(tmp_path):
    path = tmp_path / "template.xlsx"
    assert command("template", path).status == 0
    assert "Unit size (unit_size) is missing" in command(path).err
    book = openpyxl.load_workbook(path)
    for label, _, _, value, *_ in book["Inputs"].iter_rows():
        name = label.value and label.value.replace(
            "Market price (other revenues)", "Other revenues"
        )
        if name in ROWS:
            value.value = ROWS[name][1]
    book.save(path)
    assert assert_is_dutch_2008(path).warnings == []
    assert command("template", path).status == 2
    assert_is_dutch_2008(path)


@pytest.mark.slow
@pytest.mark.parametrize(
    "text",
    [
        "=1+1",
        '=HYPERLINK("x")',
        "+A1",
        "@SUM(1)",
        "<r>x</r>",
        "a & <b>",
        "#N/A",
        "{=A1}",
        "http://localhost/x",
    ],
)
def test_users_text_stays_text(text, tmp_path):
    rows = table(
        {
            "Project name": (None, text),
            "Unit size": ("kW", 15000, text),
            f"Investment: {text}": ("€/kW", 1325),
        }
    )
    rows[0].append("Source")
    book = openpyxl.load_workbook(save(tmp_path / "in.xlsx", rows))
    for cell in (cell for row in book.active.iter_rows() for cell in row if cell.value == text):
        cell.data_type = "s"
    book.save(tmp_path / "in.xlsx")
    assert command(tmp_path / "in.xlsx").status == 0
    written = styled(tmp_path / "in-results.xlsx")
    cells = [
        cell
        for sheet in written
        for row in sheet.iter_rows()
        for cell in row
        if str(cell.value).strip() == text
    ]
    assert len(cells) == 2
    assert not any(
        text in formula
        for formula in formula_cells(tmp_path / "in-results.xlsx").values()
        if formula != text and text != "+A1"
    )
    assert all(cell.data_type == "s" and not cell.hyperlink for cell in cells)
    assert cells_of(tmp_path / "in-results.xlsx", True)["Summary", 1, 1].strip() == text


@pytest.mark.slow
def test_the_same_bytes_from_another_process_on_a_console_without_the_euro_sign(source):
    outputs = [source.parent / f"{seed}.xlsx" for seed in "12"]
    for path in outputs:
        ran = as_a_process(source, "-o", path, PYTHONHASHSEED=path.stem, PYTHONIOENCODING="ascii")
        assert (ran.returncode, b"93.08" in ran.stdout) == (0, True)
    assert outputs[0].read_bytes() == outputs[1].read_bytes()


def test_progress_shows_on_a_terminal(monkeypatch, capsys, tmp_path):
    from engine_io.cli import main

    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    main(
        [
            str(ROOT / "samples" / "netherlands-2008-uncertainty.xlsx"),
            "-o",
            str(tmp_path / "out.xlsx"),
        ]
    )
    assert "Monte Carlo draws: " in capsys.readouterr().err
