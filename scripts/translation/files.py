"""The template of the catalogues, the catalogues, and their compiled forms."""

import re
from datetime import UTC, datetime
from pathlib import Path
from string import Formatter

from babel.messages.catalog import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

from engine.wording import ENGLISH
from engine_io.vocabulary.languages import LANGUAGES
from translation import extract

FOLDER = Path("io/engine_io/vocabulary/locale")
CODES = [each.code for each in LANGUAGES.values() if each is not ENGLISH]
_DATE = datetime(2000, 1, 1, tzinfo=UTC)  # so that the same texts give the same bytes


def has_words(text: str) -> bool:
    """Unlike “{0} × {1}”, which needs no translation."""
    return any(map(str.isalpha, re.sub(r"\{\w*\}", "", text)))


def places_in(text: str) -> set[str]:
    return {name for _text, name, *_rest in Formatter().parse(text) if name is not None}


def _empty(code: str | None) -> Catalog:
    return Catalog(
        locale=code,
        header_comment="# Model-made and unreviewed. See docs/reference/languages.md.",
        project="financial-gap-engine",
        version="",
        msgid_bugs_address=" ",
        creation_date=_DATE,
        revision_date=_DATE,
        last_translator="model-made",
        language_team="none",
        fuzzy=False,
    )


def extracted() -> Catalog:
    files: dict[str, dict[str, None]] = {}
    roles: dict[str, set[str]] = {}
    for found in (each for each in extract.texts() if has_words(each.text)):
        files.setdefault(str(found.text), {})[found.file] = None
        roles.setdefault(found.text, set()).add(found.role)
    catalogue = _empty(None)
    for text, names in files.items():
        locations = [(name, None) for name in names if name]
        catalogue.add(text, locations=locations, auto_comments=sorted(roles[text] - {""}))
    return catalogue


def read(path: Path) -> Catalog:
    with path.open("rb") as file:
        return read_po(file, abort_invalid=True)


def translations(path: Path) -> dict[str, str]:
    """An entry that an editor has marked as fuzzy counts as none."""
    entries = read(path) if path.exists() else ()
    return {each.id: each.string for each in entries if each.id and each.string and not each.fuzzy}


def save(template: Catalog, folder: Path, code: str | None, said: dict[str, str]) -> None:
    """The template's entries, in its order and no others; without a code, the template itself."""
    catalogue = _empty(code)
    for each in (each for each in template if each.id):
        added = catalogue.add(
            each.id, said.get(each.id, ""), each.locations, auto_comments=each.auto_comments
        )
        # Babel would take “% of” for a format code.
        added.flags = {"python-brace-format"} if "{" in each.id else set()
    with (folder / (f"{code}.po" if code else "messages.pot")).open("wb") as file:
        write_po(file, catalogue, width=100, include_lineno=False)
    if code:
        with (folder / f"{code}.mo").open("wb") as file:
            write_mo(file, catalogue)


def update(root: Path) -> None:
    """Writes under `root`, with the translations that the project has."""
    template, folder = extracted(), root / FOLDER
    folder.mkdir(parents=True, exist_ok=True)
    save(template, folder, None, {})
    for code in CODES:
        save(template, folder, code, translations(extract.ROOT / FOLDER / f"{code}.po"))
