"""Reads and edits the cells of an .xlsx file in its XML, many times faster than openpyxl."""

import re
from functools import lru_cache
from html import escape, unescape
from io import BytesIO
from xml.etree import ElementTree
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.utils import column_index_from_string, coordinate_to_tuple

from engine_io.read.formats.xlsx.shared_formulas import shared_formula

_TEXTS = "xl/sharedStrings.xml"
_VALUE = re.compile(
    r'<c r="([A-Z]+)(\d+)"([^>/]*)>(?:<f[^>/]*(?:/>|>[^<]*</f>))?'
    r"(?:<v>([^<]*)</v>|<v ?/>|<is>(.*?)</is>)?(</c>)?",
    re.S,
)
_FORMULA = re.compile(
    r'<c r="([A-Z]+)(\d+)"[^>/]*><f(?:[^>]*? si="(\d+)")?[^>/]*(?:/>|>([^<]*)</f>)'
)
_STORED_VALUE = re.compile(rb'<v>(?:(?<=</f><v>)|(?<="/><v>))[^<]+</v>')
_TYPE_OF_A_FORMULA = re.compile(rb' t="\w+"><f')
_COPY_OF_A_FORMULA = re.compile(rb'<f t="shared" si="\d+"/>')


def _parts(path):
    with ZipFile(path) as package:
        return {name: package.read(name) for name in package.namelist()}


def _sheet_parts(parts):
    """The name of each sheet's part, by the name of the sheet."""
    targets = {
        link.get("Id"): link.get("Target").removeprefix("/xl/")
        for link in ElementTree.fromstring(parts["xl/_rels/workbook.xml.rels"])
    }
    return {
        sheet.get("name"): f"xl/{targets[value]}"
        for sheet in ElementTree.fromstring(parts["xl/workbook.xml"]).iterfind("{*}sheets/*")
        for attribute, value in sheet.items()
        if attribute.endswith("}id")
    }


def _text(xml):
    return unescape("".join(re.findall("<t(?: [^>]*)?>([^<]*)</t>", xml)))


@lru_cache(maxsize=4)
def _shared_texts(xml):
    return [_text(item) for item in re.findall("<si>(.*?)</si>", xml.decode(), re.S)]


@lru_cache(maxsize=64)
def _sheet_values(sheet, xml, shared_xml):
    """Cached by content: an edit leaves most sheets as they were."""
    texts, values = _shared_texts(shared_xml), {}
    for column, row, kind, stored, inline, end in _VALUE.findall(xml.decode()):
        place = sheet, int(row), column_index_from_string(column)
        assert end, f"{place} has a form that is not known here"
        if inline:
            values[place] = _text(inline)
        elif not stored:
            continue
        elif 't="s"' in kind:
            values[place] = texts[int(stored)]
        elif 't="str"' in kind or 't="e"' in kind:
            values[place] = unescape(stored)
        else:
            values[place] = int(stored) if stored.lstrip("-").isdigit() else float(stored)
    return values


@lru_cache(maxsize=64)
def _without_results(xml):
    return _TYPE_OF_A_FORMULA.sub(b"><f", _STORED_VALUE.sub(b"<v/>", xml))


@lru_cache(maxsize=64)
def _sheet_formulas(sheet, xml):
    """Give it a sheet without results: like cases then have most of their sheets in common."""
    formulas, shared = {}, {}
    found = _FORMULA.findall(xml.decode())
    assert len(found) == xml.count(b"<f>") + xml.count(b"<f "), f"{sheet} has an unknown form"
    for letters, number, index, formula in found:
        place = _, row, column = sheet, int(number), column_index_from_string(letters)
        if formula:
            formulas[place] = f"={unescape(formula)}"
            if index:
                shared[index] = shared_formula(formulas[place], row, column)
        elif index:
            formulas[place] = shared[index].at(row, column)
    return formulas


def cells_of(path, data_only):
    """By (sheet, row, column), as openpyxl reads them: with stored values, or with formulas."""
    cells, parts = {}, _parts(path)
    for sheet, part in _sheet_parts(parts).items():
        values = _sheet_values(sheet, parts[part], parts.get(_TEXTS, b""))
        if not data_only:
            values = sorted(
                (values | _sheet_formulas(sheet, _without_results(parts[part]))).items()
            )
        cells.update(values)
    return cells


def formula_cells(path):
    cells, parts = {}, _parts(path)
    for sheet, part in _sheet_parts(parts).items():
        cells.update(_sheet_formulas(sheet, _without_results(parts[part])))
    return cells


def has_stored_results(path):
    parts = _parts(path)
    return any(_STORED_VALUE.search(parts[part]) for part in _sheet_parts(parts).values())


def styled(path, *sheets):
    """As openpyxl loads it, for the looks of these sheets or of all. The others are left empty.

    A copy of a shared formula reads `=copy`, as openpyxl is slow to spell it out.
    """
    parts, lighter = _parts(path), BytesIO()
    for sheet, part in _sheet_parts(parts).items():
        if sheet in sheets or not sheets:
            parts[part] = _COPY_OF_A_FORMULA.sub(b"<f>copy</f>", parts[part])
        else:
            parts[part] = b"<worksheet/>"
    _save(parts, lighter)
    return load_workbook(lighter)


def _save(parts, target):
    with ZipFile(target, "w") as package:
        for name, content in parts.items():
            package.writestr(name, content)


def addresses_of(path, names):
    """The sheet and address of each defined name, or of a cell given as `Sheet!A1`."""
    with ZipFile(path) as package:
        book = ElementTree.fromstring(package.read("xl/workbook.xml"))
    defined = {name.get("name"): name.text for name in book.iterfind(".//{*}definedName")}
    homes = ((name if "!" in name else defined[name]).rpartition("!") for name in names)
    return [(sheet.strip("'"), cell.replace("$", "")) for sheet, _, cell in homes]


def edit(source, target, **cells):
    """Types into cells, given by name or as `Sheet!A1`, and drops every formula's stored value."""
    parts = _parts(source)
    sheet_parts = _sheet_parts(parts)
    for part in sheet_parts.values():
        parts[part] = _without_results(parts[part])
    for (sheet, address), value in zip(addresses_of(source, cells), cells.values(), strict=True):
        xml = _unshared(parts[sheet_parts[sheet]].decode(), address)
        parts[sheet_parts[sheet]] = _typed_into(xml, address, value).encode()
    _save(parts, target)
    return target


def _unshared(xml, address):
    """If this cell spells out a shared formula, each cell of its range gets a text of its own."""
    first = re.search(rf'<f t="shared" ref="{address}:\w+" si="(\d+)">([^<]*)</f>', xml)
    if not first:
        return xml
    formula = shared_formula(unescape(first[2]), *coordinate_to_tuple(address))

    def spelled_out(cell):
        return f"{cell[1]}<f>{escape(formula.at(*coordinate_to_tuple(cell[2])), quote=False)}</f>"

    return re.sub(rf'(<c r="(\w+)"[^>]*>)<f t="shared" si="{first[1]}"/>', spelled_out, xml)


def _typed_into(xml, address, value):
    """The cell keeps its style; a cell or a row that is not there yet is put in its place."""
    row, column = coordinate_to_tuple(address)
    later_rows = (tag for tag in re.finditer(r'<row r="(\d+)"[^>]*>', xml) if int(tag[1]) >= row)
    tag = next(later_rows, None)
    if not tag or int(tag[1]) > row:
        start = tag.start() if tag else xml.index("</sheetData>")
        return f'{xml[:start]}<row r="{row}">{_cell(address, "", value)}</row>{xml[start:]}'
    if tag[0].endswith("/>"):
        return f"{xml[: tag.end() - 2]}>{_cell(address, '', value)}</row>{xml[tag.end() :]}"
    row_end = xml.index("</row>", tag.end())
    start, end, style = row_end, row_end, ""
    any_cell = re.compile(r'<c r="([A-Z]+)\d+"( s="\d+")?[^>]*?(?:/>|>.*?</c>)', re.S)
    for cell in any_cell.finditer(xml, tag.end(), row_end):
        if (found := column_index_from_string(cell[1])) >= column:
            start = cell.start()
            end, style = (cell.end(), cell[2] or "") if found == column else (start, "")
            break
    return xml[:start] + _cell(address, style, value) + xml[end:]


def _cell(address, style, value):
    start = f'<c r="{address}"{style}'
    if value is None:
        return f"{start}/>"
    if isinstance(value, bool):
        return f'{start} t="b"><v>{value:d}</v></c>'
    if not isinstance(value, str):
        return f"{start}><v>{value}</v></c>"
    if value.startswith("="):
        return f"{start}><f>{escape(value[1:], quote=False)}</f><v/></c>"
    text = f'<t xml:space="preserve">{escape(value, quote=False)}</t>'
    return f'{start} t="inlineStr"><is>{text}</is></c>'
