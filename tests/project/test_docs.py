"""The commands and the code in the docs are run, and their links lead somewhere."""

import re
import shlex
import shutil

import pytest

import engine
import engine_io
from engine_io.vocabulary import labels
from support.cases import ROOT, SAMPLES, dutch
from support.sheets import command

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def text_of(name):
    (page,) = (ROOT / "docs").rglob(name)
    return " ".join(page.read_text("utf-8").split())


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


@pytest.mark.slow
@pytest.mark.parametrize(
    "page", [each for each in PAGES if blocks(each, "(?:sh|python)")], ids=lambda each: each.name
)
def test_commands_and_code(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "samples", tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    for line in "".join(blocks(page, "sh")).splitlines():
        # Those are what runs these tests.
        if not line.startswith("python start.py --test"):
            arguments = shlex.split(re.fullmatch(r"python (?:-m engine|start\.py) (.*)", line)[1])
            assert command(*arguments).status == (arguments[0] == "compare"), line
    exec("\n".join(blocks(page, "python")), {})
    assert list(tmp_path.rglob("*.xlsx"))[len(SAMPLES) :]


def test_links():
    links = [
        (page, target)
        for page in PAGES
        for target in re.findall(r'(?:\]\(|src=")([^)"#]+)', page.read_text("utf-8"))
    ]
    assert len(links) > 20
    assert [target for page, target in links if not (page.parent / target).exists()] == []


def test_the_manual_names_the_whole_api_every_sample_and_every_pasted_line():
    assert [
        name
        for name in (*engine.__all__, *engine_io.__all__)
        if f"`{name}" not in text_of("python.md")
    ] == []
    assert [each.stem for each in SAMPLES if f"`{each.stem}`" not in text_of("template.md")] == []
    assert [
        each.label for each in labels.PASTED_LINES if each.label not in text_of("comparing.md")
    ] == []


@pytest.mark.slow
def test_the_walks_quote_todays_figures(tmp_path):
    printed = command(ROOT / "samples" / "advice-2026.xlsx", "-o", tmp_path / "a.xlsx").out
    assert "9 of the 12" in text_of("advice.md") and "funds 9 of the 12" in printed
    (case,) = engine_io.read(ROOT / "samples" / "offshore-wind.xlsx").cases
    for name in case.scenarios:
        results = engine.evaluate(case.with_inputs(scenario=name)).results
        price, cost = results["break_even_tariff"], results["support_cost"] / 1e9
        assert f"| {name} | {price:.2f} | {cost:.2f} |" in text_of("strike-price.md")
    assert f"{engine.evaluate(case).results['gearing'] * 100:.1f} %" in text_of("strike-price.md")


@pytest.mark.parametrize(
    ("sample", "keys"),
    [
        ("electrolyser-grant", ["npv_without_aid", "funding_gap", "support_cost", "aid_value"]),
        ("wind-five-years-on", ["support_so_far", "overcompensation"]),
    ],
)
def test_the_guide_to_a_funding_gap_quotes_todays_figures(sample, keys):
    result = engine.evaluate_all(engine_io.read(ROOT / "samples" / f"{sample}.xlsx").cases)[0]
    for key in keys:
        assert f"| {result.results[key] / 1e6:.1f} million € |" in text_of("funding-gap.md")


def test_pandas_tables():
    result = engine.evaluate(dutch())
    assert result.results_table().loc["lcoe"].tolist() == [
        "Levelized electricity generation cost",
        pytest.approx(93.0799, abs=1e-4),
        "€/MWh",
    ]
    assert result.years_table().loc[0, "fcfe"] == -3_975_000
