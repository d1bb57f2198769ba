"""Formats that we do not read, so that a refusal can name them."""

import re
import zlib

from engine import InputError
from engine.cases.case import refusal
from engine_io.read.formats.shared.package import Package

_BY_START = {
    rb"\s*%PDF-": "a PDF document",
    rb"\0\0\x02\0[\x04-\x06]\x04|\0\0\x1a\0[\0-\x05]\x10": "a Lotus 1-2-3 worksheet",
    rb"\0\0\x02\0(?:[\x20\x21]\x51|[\x01-\x07]\x10)": "a Quattro Pro worksheet",
    rb"\xff\0\x02\0\x04\x04": "a Microsoft Works spreadsheet",
    rb"\x09[\0\x02\x04\x08][\x04-\x10]\0..[\x05\x10]\0": "an early Excel worksheet (BIFF)",
    rb"[\x03\x30\x31\x83\x8b\xf5].[\x01-\x0c][\x01-\x1f]...\0": "a dBase table",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*": "an image",
    rb"7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|BZh\d1AY": "a compressed archive",
    rb"SQLite format 3": "an SQLite database",
    rb"\0\x01\0\0Standard (?:Jet|ACE)": "an Access database",
    rb"PAR1\x15": "a Parquet file",
    rb"\x85PGP|-----BEGIN PGP|age-encryption|Salted__": "an encrypted file",
}
_BY_MARKUP = {
    r"urn:schemas-microsoft-com:office:spreadsheet": "an XML Spreadsheet 2003 file",
    r"<office:document\b": "a flat OpenDocument file (fods)",
    r"gnumeric\.org/": "a Gnumeric workbook",
    r"<(?:!doctype html|html|table|body|head|meta|div)\b": "a web page (HTML)",
    r"\A<\?xml|</\w+>": "an XML file",
}
_BY_TEXT = {
    r"ID;P.*\n(?s:.*?)^[CF];(?:.*;)?[XY]\d+": "a SYLK file",
    r"TABLE\s*\n0,1\s*\n": "a DIF file",
    r"\{\\rtf": "a Rich Text (RTF) document",
    r"MIME-Version:": "a web archive (MHTML)",
    r"socialcalc:version": "a SocialCalc sheet",
    r'(?:\[\s*)?\{\s*"[^"\n]*"\s*:|\[\s*\[': "a JSON file",
}
_BY_STREAM = {
    "WordDocument": "a Word document",
    "PowerPoint Document": "a PowerPoint presentation",
    "__substg1.0_": "an Outlook message",
    "DRMContent": "a file encrypted by rights management",
    "NativeContent_MAIN": "a Quattro Pro workbook",
    "PerfectOffice_MAIN": "a Quattro Pro workbook",
    "WksSSWorkBook": "a Microsoft Works spreadsheet",
    "StarCalcDocument": "a StarCalc workbook",
}
_BY_PART = {
    "word/document.xml": "a Word document",
    "ppt/presentation.xml": "a PowerPoint presentation",
    "Index/Document.iwa": "an Apple Numbers or other iWork document",
    "Index.zip": "an Apple Numbers or other iWork document",
    "index.xml": "an Apple Numbers or other iWork document",
    "FixedDocumentSequence.fdseq": "an XPS document",
}
_BY_MEDIA_TYPE = {
    "opendocument.text": "an OpenDocument text document",
    "opendocument.presentation": "an OpenDocument presentation",
    "opendocument.graphics": "an OpenDocument drawing",
    "sun.xml": "an OpenOffice.org 1 document",
}


def not_read(file: str, name: str) -> InputError:
    return refusal(
        "file",
        f"found {name}, which this program does not read; expected a workbook or "
        "delimited text. Open the table in a spreadsheet program and save it as xlsx.",
        file,
    )


def binary_format(start: bytes) -> str | None:
    if start.startswith(b"\x1f\x8b"):
        inside = zlib.decompressobj(wbits=31).decompress(start, 1000)
        return "a Gnumeric workbook" if b"gnumeric" in inside else "a compressed archive (gzip)"
    names = (name for mark, name in _BY_START.items() if re.match(mark, start, re.DOTALL))
    return next(names, None)


def text_format(start: str) -> str | None:
    start = start.lstrip("\ufeff \t\r\n")
    if start.startswith("<"):
        names = (name for mark, name in _BY_MARKUP.items() if re.search(mark, start, re.IGNORECASE))
    else:
        names = (name for mark, name in _BY_TEXT.items() if re.match(mark, start, re.MULTILINE))
    return next(names, None)


def compound_format(content: bytes) -> str | None:
    """Of a file in the container that xls shares with other old Office formats."""
    names = (name for stream, name in _BY_STREAM.items() if stream.encode("utf-16-le") in content)
    return next(names, None)


def zipped_format(package: Package) -> str | None:
    media_type = package.read("mimetype").decode("ascii", "replace")
    names = [name for part, name in _BY_PART.items() if part in package]
    names += [name for kind, name in _BY_MEDIA_TYPE.items() if kind in media_type]
    return next(iter(names), None)
