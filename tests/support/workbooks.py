"""Reads and edits the cells of an .xlsx file in its XML, many times faster than openpyxl."""

import re
from functools import lru_cache
from html import escape, unescape
from xml.etree import ElementTree
from zipfile import ZipFile

from openpyxl.utils import column_index_from_string, coordinate_to_tuple

from engine_io.read.formats.xlsx.shared_formulas import shared_formula

_TEXTS = "xl/sharedStrings.xml"
_CELL = re.compile(
    r'<c r="([A-Z]+)(\d+)"([^>/]*)>'
    r'(?:<f(?:[^>]*? si="(\d+)")?[^>]*?(?:/>|>([^<]*)</f>))?'
    r"(?:<v>([^<]*)</v>|<v ?/>|<is>(.*?)</is>)?(</c>)?",
    re.S,
)
_STORED_VALUE = re.compile(r'(</f>|"/>)<v>[^<]*</v>')
_TYPE_OF_A_FORMULA = re.compile(r' t="\w+"><f')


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
def _sheet_cells(sheet, xml, shared_xml):
    """Stored values and formulas. Cached by content: an edit leaves most sheets as they were."""
    texts, values, formulas = _shared_texts(shared_xml), {}, {}
    shared = {}
    for column, row, kind, index, formula, stored, inline, end in _CELL.findall(xml.decode()):
        place = sheet, int(row), column_index_from_string(column)
        assert end, f"{place} has a form that is not known here"
        if formula:
            formulas[place] = f"={unescape(formula)}"
            if index:
                shared[index] = shared_formula(formulas[place], *place[1:])
        elif index:
            formulas[place] = shared[index].at(*place[1:])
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
    return values, formulas


def _sheets(path):
    parts = _parts(path)
    for sheet, part in _sheet_parts(parts).items():
        yield _sheet_cells(sheet, parts[part], parts.get(_TEXTS, b""))


def cells_of(path, data_only):
    """By (sheet, row, column), as openpyxl reads them: with stored values, or with formulas."""
    cells = {}
    for values, formulas in _sheets(path):
        cells.update(values if data_only else sorted((values | formulas).items()))
    return cells


def formula_cells(path):
    cells = {}
    for _values, formulas in _sheets(path):
        cells.update(formulas)
    return cells


def has_stored_results(path):
    parts = _parts(path)
    return any(
        re.search(rb'(</f>|"/>)<v>[^<]', parts[part]) for part in _sheet_parts(parts).values()
    )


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
    sheets = {
        sheet: _TYPE_OF_A_FORMULA.sub("><f", _STORED_VALUE.sub(r"\1<v/>", parts[part].decode()))
        for sheet, part in sheet_parts.items()
    }
    for (sheet, address), value in zip(addresses_of(source, cells), cells.values(), strict=True):
        sheets[sheet] = _typed_into(_unshared(sheets[sheet], address), address, value)
    with ZipFile(target, "w") as package:
        for name, content in (parts | {sheet_parts[s]: xml for s, xml in sheets.items()}).items():
            package.writestr(name, content)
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
