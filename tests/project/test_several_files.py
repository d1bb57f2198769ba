"""Several inputs on one command line, as when they are dropped on run.bat."""

import pytest

from starter.launch import dropped
from support.cases import ROOT
from support.sheets import command, save, save_text, table


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save(tmp_path / "R&D.xlsx", table())
    return tmp_path


def results_in(folder):
    return sorted(each.name for each in folder.glob("*-results.xlsx"))


@pytest.mark.slow
def test_a_bad_file_does_not_hold_up_the_next(folder):
    save(folder / "bad.xlsx", table({"Economic life": ("yr", "long")}))
    save(folder / "last.xlsx", table())
    ran = command("R&D.xlsx", "bad.xlsx", "last.xlsx")
    assert (ran.status, results_in(folder)) == (2, ["R&D-results.xlsx", "last-results.xlsx"])
    assert ran.err.endswith("No results for 1 of 3 files: bad.xlsx\n")
    assert command("R&D.xlsx", "last.xlsx").status == 0


@pytest.mark.slow
def test_no_result_replaces_another_result_or_an_input(folder):
    save_text(folder / "R&D.csv", table())
    ran = command("R&D.xlsx", "R&D.csv")
    assert (ran.status, "holds the results of R&D.xlsx" in ran.err) == (2, True)
    edited = save(folder / "R&D-results.xlsx", table({"Economic life": ("yr", 25)})).read_bytes()
    assert command("R&D.xlsx", "R&D-results.xlsx").status == 2
    assert (folder / "R&D-results.xlsx").read_bytes() == edited


@pytest.mark.parametrize("more", [["out.xlsx"], ["R&D.xlsx", "--json"], ["R&D.xlsx", "-oa.xlsx"]])
def test_usage_errors_write_nothing(folder, more):
    assert (command("R&D.xlsx", *more).status, results_in(folder)) == (2, [])


@pytest.mark.parametrize(
    ("tail", "names"),
    [
        (r"C:\R&D.xlsx", [r"C:\R&D.xlsx"]),
        (
            r'"C:\R&D Jiří\a b.xlsx" C:\50%^!(1),2;=.csv',
            [r"C:\R&D Jiří\a b.xlsx", r"C:\50%^!(1),2;=.csv"],
        ),
        ('C:\\a\u00a0b.xlsx "C:\\c d.xlsx"', ["C:\\a\u00a0b.xlsx", "C:\\c d.xlsx"]),
        ("", []),
        ("a.xlsx > log.txt", []),
    ],
)
def test_the_names_in_explorers_line(tail, names):
    assert dropped(rf'C:\WINDOWS\system32\cmd.exe /c ""{ROOT / "run.bat"}" {tail}"') == names


def test_the_line_of_another_script_that_calls_run_bat_is_not_ours(folder):
    (folder / "run.bat").touch()
    assert dropped(f'cmd.exe /c ""{folder / "run.bat"}" monday"') == []


def test_run_bat_reads_the_same_under_every_code_page():
    content = (ROOT / "run.bat").read_bytes()
    assert content.isascii()
    assert content.count(b"\n") == content.count(b"\r\n") > 0
