"""Writes a minimal xlsb file, as no library or LibreOffice can. After Microsoft's [MS-XLSB]."""

import struct
import zipfile

from support.sheets import Formatted

_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_FORMATS = {"General": 0, "0.0%": 164, "mm-dd-yy": 14}


def _variable(number):
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + _variable(number >> 7)


def _record(kind, data=b""):
    return _variable(kind) + _variable(len(data)) + data


def _text(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def _styles():
    def xf(code):
        return _record(47, struct.pack("<HH12x", 0, code))

    formats = (
        _record(615, struct.pack("<I", 1))
        + _record(44, struct.pack("<H", 164) + _text("0.0%"))
        + _record(616)
    )
    named = _record(626, struct.pack("<I", 1)) + xf(0) + _record(627)
    cells = (
        _record(617, struct.pack("<I", len(_FORMATS)))
        + b"".join(map(xf, _FORMATS.values()))
        + _record(618)
    )
    return _record(278) + formats + named + cells + _record(279)


def save_xlsb(path, rows):
    texts, cells = [], b""
    for row, values in enumerate(rows):
        cells += _record(0, struct.pack("<I21x", row))
        for column, given in enumerate(values):
            value, code = given if isinstance(given, Formatted) else (given, "General")
            head = struct.pack("<II", column, list(_FORMATS).index(code))
            if value == "#DIV/0!":
                cells += _record(3, head + b"\x07")
            elif isinstance(value, str):
                texts.append(value)
                cells += _record(7, head + struct.pack("<I", len(texts) - 1))
            elif isinstance(value, int):
                cells += _record(2, head + struct.pack("<i", value << 2 | 2))
            else:
                cells += _record(5, head + struct.pack("<d", value))
    size = _record(148, struct.pack("<4I", 0, len(rows) - 1, 0, 2))
    sheets = (
        _record(143)
        + _record(156, struct.pack("<II", 0, 1) + _text("rId1") + _text("In"))
        + _record(144)
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(
            "xl/workbook.bin", _record(131) + sheets + _record(157, bytes(26)) + _record(132)
        )
        archive.writestr(
            "xl/_rels/workbook.bin.rels",
            f'<Relationships><Relationship Id="rId1" Type="{_RELATIONS}/worksheet" '
            'Target="worksheets/sheet1.bin"/></Relationships>',
        )
        archive.writestr("xl/styles.bin", _styles())
        archive.writestr(
            "xl/sharedStrings.bin",
            _record(159, struct.pack("<II", len(texts), len(texts)))
            + b"".join(_record(19, b"\0" + _text(each)) for each in texts)
            + _record(160),
        )
        archive.writestr(
            "xl/worksheets/sheet1.bin",
            _record(129) + size + _record(145) + cells + _record(146) + _record(130),
        )
    return path
