"""Workbooks in a language that writes in Cyrillic: a Latin word in one bypassed the catalogue."""

import re
import string
import zipfile
from xml.etree import ElementTree

import openpyxl
import pytest

from engine.cases.methods import INPUTS, METHODS
from engine.wording import Language
from engine_io.vocabulary import results_format, translations
from engine_io.vocabulary.languages import LANGUAGES
from support.cases import ROOT, SAMPLES
from support.shared import study_in
from support.sheets import ROWS, command, save, table
from translation import files

pytestmark = pytest.mark.slow

CYRILLIC = "абцдефгхийклмнопюрстувшжыз"
LETTERS = str.maketrans(string.ascii_letters, CYRILLIC + CYRILLIC.upper())
# The same in every language.
KEPT = (
    results_format.MARK,
    results_format.CALCULATED_MARK,
    *(word for name, word in vars(results_format).items() if name.startswith("RECORD_")),
)
UNITS = {"kWh", "MWh", "GWh", "TWh", "CZK", "FRF", "KES", "TWD"}
# Most cells: a number, alone or from a formula without quotes.
WORDLESS = re.compile(rb'<c [^>/]*>(?:<f[^>/]*(?:/>|>[^<"&]*</f>))?<v>[-0-9.]*</v></c>')


@pytest.fixture(scope="module")
def extracted():
    return {each.id for each in files.extracted()}


@pytest.fixture
def looked_up(monkeypatch):
    texts = set()

    def marked(text):
        texts.add(text)
        return re.sub(r"(\{\w*\})|.", lambda found: found[1] or found[0].translate(LETTERS), text)

    monkeypatch.setattr(
        translations, "LANGUAGES", dict(LANGUAGES)
    )  # the reader keeps the real ones
    monkeypatch.setitem(LANGUAGES, "Dutch", Language("nl", marked, ",", "."))
    return texts


def texts_in(path):
    """Of cells, formulas, input rules, charts, footers, sheet tabs and the file's properties."""
    with zipfile.ZipFile(path) as archive:
        names = [each for each in archive.namelist() if each.endswith(".xml")]
        parts = [ElementTree.fromstring(WORDLESS.sub(b"", archive.read(name))) for name in names]
    for element in (each for part in parts for each in part.iter()):
        tag = element.tag.rpartition("}")[2]
        if tag in ("t", "v", "oddFooter", "oddHeader", "title", "description"):
            yield element.text or ""
        elif tag in ("f", "formula", "formula1") and '"' in (element.text or ""):
            yield from re.findall(r'"((?:[^"]|"")*)"', element.text)
        elif tag == "sheet":
            yield element.get("name")
        for name in ("error", "errorTitle", "prompt", "promptTitle", "descr", "display"):
            yield element.get(name, "")


def own_words(source):
    study = study_in(source)
    words = [study.title, source.name, study.checksum, *(each.source for each in study.uncertainty)]
    for case in study.cases:
        words += [*case.name.split("/"), *case.sources.values(), *case.scenarios, case.currency]
        words += [each.label for each in (*case.own_costs, *case.own_lines)]
    sheets = openpyxl.load_workbook(source, read_only=True).sheetnames
    return [*words, *(f"{each}!" for each in sheets), *(f"{each}'!" for each in sheets)]


def bypasses(path, own=()):
    own = sorted(filter(None, (*own, *KEPT)), key=len, reverse=True)
    declared = (*INPUTS.values(), *(each for of in METHODS.values() for each in of.results))
    allowed = {*UNITS, *(word for each in declared for word in each.symbol.split())}
    allowed |= {"Com", "Cvu", "Teq"}  # symbols of lines
    found = set()
    for text in set(texts_in(path)) - {"solve", "cost price"}:  # a cell takes these in English too
        if text.startswith('{"kind": '):  # a reading, as the next run takes it over
            continue
        is_cut_short = text.endswith("…") and any(each.startswith(text[:-1]) for each in own)
        rest = "" if is_cut_short else text
        for words in own:
            rest = rest.replace(words, " ")
        rest = re.sub(r"\$?[A-Z]+\$?\d+", " ", rest)  # cells
        is_a_symbol = rest.isupper() and " " not in rest
        if set(re.findall(r"[A-Za-z]{3,}", rest)) - allowed and not is_a_symbol:
            found.add(text)
    return sorted(found)


@pytest.fixture
def check(looked_up, extracted, tmp_path):
    def run(*arguments, own=()):
        target = tmp_path / "out.xlsx"
        where = [target] if arguments[0] == "template" else ["-o", target]
        ran = command(*arguments, *where, "--language", "Dutch")
        assert ran.status < 2, ran.err
        assert len(looked_up) > 10
        lacking = sorted(filter(files.has_words, looked_up - extracted))
        assert (bypasses(target, own), lacking) == ([], [])

    return run


@pytest.mark.parametrize(
    "source", [each for each in SAMPLES if each.stem != "advice-2027"], ids=lambda each: each.stem
)
def test_results(source, check):
    check(source, own=own_words(source))


def test_the_name_of_a_scenario_stays_the_users(looked_up, tmp_path):
    years = range(1, 21)
    prices = [["Parameter", "Unit", *years], ["Market price: Low", "€/MWh", *(40 for _ in years)]]
    source = save(tmp_path / "1.xlsx", table({"Other revenues": None}), Prices=prices)
    command(source, "-o", tmp_path / "a.xlsx", "--language", "Dutch")
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx")["Inputs".translate(LETTERS)]
    rows = {row[0]: row[3] for row in sheet.values}
    assert rows["Scenario".translate(LETTERS)] == "Low"


@pytest.mark.parametrize("method", METHODS)
def test_templates(method, check):
    check("template", "--method", method)


@pytest.mark.parametrize(
    "names",
    [
        ("advice-2026", "advice-2027"),
        ("netherlands-2007", "netherlands-2008"),
        ("offshore-wind", "geothermal-heat"),
        ("index-france-2001", "index-carbon-credits"),
    ],
    ids=lambda each: each[0],
)
def test_comparisons(names, check):
    a, b = (ROOT / "samples" / f"{name}.xlsx" for name in names)
    check("compare", a, b, own=[*own_words(a), *own_words(b)])


def test_a_list(check, tmp_path):
    units, values = zip(*ROWS.values(), strict=True)
    rows = [["Case", *ROWS], ["Unit", *units], ["1", *values], ["2", 9e9, *values[1:]]]
    source = save(tmp_path / "1.xlsx", rows)
    check(source, own=[source.name])


def test_points_for_attention(check, tmp_path):
    rows = table({"Investment costs": ("€/kW", 13), "Harbour dues": ("€", 5)})
    source = save(tmp_path / "1.xlsx", rows, B=[[1, 2], [3, 4]])
    check(source, own=[*own_words(source), "Harbour dues"])


def test_an_english_workbook_would_fail(tmp_path):
    command("template", tmp_path / "a.xlsx")
    assert {"Unit size", "Not a valid input", "Plant"} <= set(bypasses(tmp_path / "a.xlsx"))
