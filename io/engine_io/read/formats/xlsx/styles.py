"""The styles and texts of an xlsx file. Whatever does not bear on a value is not looked at."""

import re
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple
from xml.etree.ElementTree import Element

from engine_io.read.cells.style import WHITE, Font, Run, Style
from engine_io.read.formats.shared.excel_styles import BUILT_IN, indexed_colour, theme_colour
from engine_io.read.formats.shared.package import Package
from engine_io.read.formats.shared.xml_stream import children, local

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_LISTS = ("numFmts", "fonts", "fills", "cellXfs", "colors", "indexedColors")


class Styles(NamedTuple):
    by_number: dict[float, Style]
    palette: dict[int, str]


def is_on(value: str | None) -> bool:
    return value is not None and value.strip() in ("1", "true", "True", "on")


def number_in(element: Element, name: str) -> float | None:
    try:
        return float(element.attrib[name])
    except (KeyError, ValueError):
        return None


def unescaped(text: str) -> str:
    """A character that XML cannot hold is written _xHHHH_, as a unit of UTF-16."""
    if "_x" not in text:
        return text
    units = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)
    return units.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")


def read_styles(package: Package, part: str) -> Styles:
    lists = defaultdict[str, list[Element]](list)
    for path, element in package.xml(part, _LISTS):
        lists[local(path[-1].tag)].append(element)
    palette = {
        index: element.get("rgb", "")[-6:].upper()
        for index, element in enumerate(lists["indexedColors"])
    }
    codes = dict[float | None, str](BUILT_IN.items()) | {
        number_in(element, "numFmtId"): unescaped(element.get("formatCode", ""))
        for element in lists["numFmts"]
    }
    fonts = dict[float, Font](enumerate(_font(element, palette) for element in lists["fonts"]))
    fills = dict[float, str | None](
        enumerate(_fill(element, palette) for element in lists["fills"])
    )
    by_number: dict[float, Style] = {
        at: Style(
            codes.get(number_in(element, "numFmtId") or 0, ""),
            fonts.get(number_in(element, "fontId") or 0, Font()),
            fills.get(number_in(element, "fillId") or 0, WHITE),
        )
        for at, element in enumerate(lists["cellXfs"])
    }
    return Styles(by_number, palette)


def rich_text(element: Element, palette: Mapping[int, str]) -> str | list[Run]:
    """A shared or inline string, less its phonetic guides."""
    runs = []
    for child in element:
        if local(child.tag) == "t":
            runs.append(Run(unescaped(child.text or "")))
        elif local(child.tag) == "r" and "t" in (parts := children(child)):
            font = _font(parts["rPr"], palette) if "rPr" in parts else None
            runs.append(Run(unescaped(parts["t"].text or ""), font))
    return runs[0].text if len(runs) == 1 and runs[0].font is None else runs


def _font(element: Element, palette: Mapping[int, str]) -> Font:
    parts = children(element)
    position = parts["vertAlign"].get("val") if "vertAlign" in parts else None
    return Font(
        struck="strike" in parts and is_on(parts["strike"].get("val", "1")),
        raised=position == "superscript",
        lowered=position == "subscript",
        colour=_colour(parts.get("color"), palette),
    )


def _fill(element: Element, palette: Mapping[int, str]) -> str | None:
    pattern = children(element).get("patternFill")
    if pattern is None:
        return None if len(element) else WHITE
    kind = pattern.get("patternType", "none")
    if kind == "solid":
        return _colour(children(pattern).get("fgColor"), palette)
    return WHITE if kind == "none" else None


def _colour(element: Element | None, palette: Mapping[int, str]) -> str | None:
    if element is None:
        return None
    if (theme := number_in(element, "theme")) is not None:
        return theme_colour(int(theme), number_in(element, "tint") or 0)
    if rgb := element.get("rgb"):
        return rgb[-6:].upper()
    index = number_in(element, "indexed")
    return None if index is None else indexed_colour(int(index), palette)
