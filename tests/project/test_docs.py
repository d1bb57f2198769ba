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


def test_links_to_a_heading():
    def anchors(page):
        headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
        return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}

    links = [
        (page.parent / (target or page.name), anchor)
        for page in PAGES
        for target, anchor in re.findall(r"\]\(([^)#]*)#([^)]+)\)", page.read_text("utf-8"))
    ]
    assert len(links) > 20
    assert [(page.name, anchor) for page, anchor in links if anchor not in anchors(page)] == []


def test_the_readme_leads_to_every_page():
    readme, *pages = PAGES
    text = readme.read_text("utf-8")
    assert [page for page in pages if f"({page.relative_to(ROOT).as_posix()})" not in text] == []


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
    assert "9 of the 13" in text_of("advice.md") and "funds 9 of the 13" in printed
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


def test_the_guide_to_one_project_quotes_todays_figures():
    (case,) = engine_io.read(ROOT / "samples" / "netherlands-2008.xlsx").cases
    results = engine.evaluate(case).results
    for key in ("financial_gap", "lcoe", "break_even_tariff"):
        assert f"| {results[key]:.1f} €/MWh |" in text_of("one-project.md")


def test_the_guide_for_lenders_quotes_todays_figures():
    (case,) = engine_io.read(ROOT / "samples" / "solar-two-loans.xlsx").cases
    guide = text_of("lenders.md")
    for output, cover in [(None, None), (0.9, None), (0.9, 1.2), (0.9, 1.5)]:
        results = engine.evaluate(case.with_inputs(sizing_output=output, target_dscr=cover)).results
        row = "| {tariff:,.0f} | {share:.1f} % | {min_dscr:.2f} | {sizing_dscr:.2f} |"
        assert row.format(share=results["gearing"] * 100, **results) in guide
    stressed = case.with_inputs(tariff_is="given", feed_in_tariff=10.394, currency_loss=0.08)
    results = engine.evaluate(stressed).results
    cover, earned = results["min_dscr"], results["equity_irr"] * 100
    assert f"falls to {cover:.2f} and the owners earn {earned:.1f} %" in guide


def test_the_glossary_quotes_todays_figures():
    plant = {"unit_size": 10_000, "full_load_hours": 2500, "economic_life": 20}
    costs = {"investment": 1500, "fixed_om": 40, "national_tax": 0.25, "depreciation_period": 15}
    capital = {"equity_share": 0.3, "equity_return": 0.1, "debt_rate": 0.05, "loan_duration": 15}
    farm = engine.Case(plant | costs | capital | {"market_price": 0.05, "support_period": 15})
    glossary = text_of("glossary.md")

    def results(**changes):
        return engine.evaluate(farm.with_inputs(**changes)).results

    premium = results(feed_in_tariff=0.015)
    for label, key in [
        ("Levelized cost", "lcoe"),
        ("Levelized cost at the WACC", "wacc_lcoe"),
        ("Levelized cost to society", "societal_lcoe"),
        ("Financial gap", "financial_gap"),
        ("Break-even tariff", "break_even_tariff"),
        ("Required tariff", "required_tariff"),
    ]:
        assert f"| {label} | {premium[key]:.1f} |" in glossary
    for price in (50, 80):
        sliding = results(
            support_scheme="sliding premium", tariff_is="cost price", market_price=price / 1000
        )
        solved = sliding["break_even_tariff"]
        shown = "none needed" if solved is None else f"{solved:.1f}"
        assert f"| {price} | {shown} | {sliding['tariff']:.1f} |" in glossary
    grant = results(grant_is="solved")
    assert f"| Funding gap | {grant['funding_gap'] / 1e6:.1f} |" in glossary
    assert f"| Break-even grant | {grant['support_cost'] / 1e6:.1f} |" in glossary


def test_pandas_tables():
    result = engine.evaluate(dutch())
    assert result.results_table().loc["lcoe"].tolist() == [
        "Levelized electricity generation cost",
        pytest.approx(93.0799, abs=1e-4),
        "€/MWh",
    ]
    assert result.years_table().loc[0, "fcfe"] == -3_975_000
