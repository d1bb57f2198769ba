"""The styles of an ods file (OpenDocument 1.3 part 3, chapters 16 and 20), put in Excel's terms."""

import re
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from engine_io.read.cells.number_format import DIVIDED_BY
from engine_io.read.cells.style import WHITE, Font, Style
from engine_io.read.formats.shared.xml_stream import attributes, local

_POINTS = {"pt": 1, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4, "pc": 12, "px": 0.75}
_DATE_CODES = {"day": "d", "month": "m", "hours": "h", "minutes": "m", "seconds": "s"}
_DATE_CODES |= dict.fromkeys(("day-of-week", "quarter", "week-of-year", "era"), "d")
# The conditions that the sections of an Excel format have without saying so.
_IMPLIED = ([">=0"], [">0", "<0"], [">0", "<0", "=0"])
_DEEPEST = 20  # parents of a style; a file could make them a circle


@dataclass
class Styles:
    _elements: dict[tuple[str, str], Element] = field(default_factory=dict)  # by family and name
    _properties: dict[tuple[str, str], dict[str, str]] = field(default_factory=dict)
    _of_cells: dict[str, Style] = field(default_factory=dict)

    def add(self, element: Element) -> None:
        given = attributes(element)
        if given.get("name"):
            self._elements[given.get("family", "data"), given["name"]] = element
        elif local(element.tag) == "default-style" and given.get("family") == "table-cell":
            self._elements["table-cell", ""] = element  # the parent of those that name none

    def properties(self, family: str, name: str, depth: int = 0) -> dict[str, str]:
        """Those of a style, with what it inherits."""
        if (family, name) not in self._properties:
            element = self._elements.get((family, name))
            if element is None or depth > _DEEPEST:
                return {}
            own = attributes(element)
            for child in element:
                own |= attributes(child)
            above = own.get("parent-style-name", "")
            parent = self.properties(family, above, depth + 1) if name else {}
            self._properties[family, name] = parent | own
        return self._properties[family, name]

    def points(self, family: str, name: str, size: str) -> float | None:
        match = re.fullmatch(r"(\d*\.?\d+)([a-z]{2})", self.properties(family, name).get(size, ""))
        return float(match[1]) * _POINTS[match[2]] if match and match[2] in _POINTS else None

    def of_cell(self, name: str) -> Style:
        if name not in self._of_cells:
            given = self.properties("table-cell", name) or self.properties("table-cell", "")
            fill = given.get("background-color", "transparent")
            self._of_cells[name] = Style(
                self._number_format(given.get("data-style-name", "")),
                _changed_font(Font(), given),
                WHITE if fill == "transparent" else fill.lstrip("#").upper(),
            )
        return self._of_cells[name]

    def font_in(self, family: str, element: Element, around: Font) -> Font:
        """Of a paragraph or a stretch of it."""
        name = attributes(element).get("style-name")
        return _changed_font(around, self.properties(family, name)) if name else around

    def hides_if_protected(self, name: str) -> bool:
        return self.properties("table-cell", name).get("cell-protect") == "hidden-and-protected"

    def _number_format(self, name: str) -> str:
        """A data style names the styles for other values; itself, it is the last section."""
        element = self._elements.get(("data", name))
        if element is None:
            return ""
        maps = [attributes(child) for child in element if local(child.tag) == "map"]
        conditions = [
            re.sub(r"value\(\)|\s", "", mapping.get("condition", "")).replace("!=", "<>")
            for mapping in maps
        ]
        marks = ["" if conditions in _IMPLIED else f"[{condition}]" for condition in conditions]
        if len(marks) == 3 and local(element.tag) == "text-style":
            marks[2] = ""  # the style itself is for text, so no number is left to it
        sections = [
            mark + _section(self._elements.get(("data", mapping.get("apply-style-name", ""))))
            for mark, mapping in zip(marks, maps, strict=True)
        ]
        return ";".join([*sections, _section(element)])


def _changed_font(font: Font, given: dict[str, str]) -> Font:
    lines = [given.get(f"text-line-through-{aspect}") for aspect in ("style", "type")]
    if any(lines):
        font = font._replace(struck="none" not in lines)
    if position := given.get("text-position", "").partition(" ")[0]:
        lowered = position.startswith(("sub", "-"))
        font = font._replace(raised=not lowered and bool(position.strip("0.%")), lowered=lowered)
    if given.get("use-window-font-color") == "true":
        return font._replace(colour=None)
    return font._replace(colour=given["color"].lstrip("#").upper()) if "color" in given else font


def _section(style: Element | None) -> str:
    if style is None:
        return "General"
    code = ""
    for part in style:
        tag, given = local(part.tag), attributes(part)
        text = "".join([part.text or "", *(padding.tail or "" for padding in part)])
        if tag == "number":
            code += _digits(given)
        elif tag in ("scientific-number", "fraction", "boolean"):
            code += "General"
        elif tag == "text":
            percent = "%" if local(style.tag) == "percentage-style" else r"\%"
            code += "".join(percent if sign == "%" else f"\\{sign}" for sign in text)
        elif tag == "currency-symbol":
            code += f"[${text}]"
        elif tag == "text-content":
            code += "@"
        elif tag == "year":
            code += "yyyy" if given.get("style") == "long" else "yy"
        elif tag == "text-properties" and "color" in given:
            code += "[White]" if given["color"].upper() == f"#{WHITE}" else "[Red]"
        else:
            code += _DATE_CODES.get(tag, "")
    return code or '""'


def _digits(given: dict[str, str]) -> str:
    factor = float(given.get("display-factor", 1))
    scale = f"[{DIVIDED_BY}{factor}]" if factor > 0 and factor != 1 else ""
    if "decimal-places" not in given:
        return scale + "General"
    return scale + ("0." + "0" * min(int(given["decimal-places"]), 30)).rstrip(".")
