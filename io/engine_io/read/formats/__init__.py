"""The file formats that are read: a folder for each, and a line in `FORMATS`.

A format's `reader.py` has `open_file`, which takes a `RawFile` and gives a `Source` of rows. It
hands what the file stores for a cell to `cells.shown.shown_cell`, which does the rest.
"""

from collections.abc import Callable
from importlib import import_module

from engine.cases.case import refusal
from engine_io.read.formats.shared import foreign
from engine_io.read.formats.shared.source import RawFile, Source

# By folder, how a file of that format is told by its content. The first that fits is taken.
FORMATS: dict[str, Callable[[RawFile], bool]] = {
    "xlsb": lambda file: file.workbook_part.lower().endswith(".bin"),
    "xlsx": lambda file: bool(file.workbook_part),
    "ods": lambda file: file.is_zip and "content.xml" in file.package,
    "xls": lambda file: file.start.startswith(b"\xd0\xcf\x11\xe0"),
    "text": lambda file: not file.is_zip,
}
EXPECTED = "expected an xlsx, xlsm, xls, xlsb or ods workbook, or delimited text"


def source_of(file: RawFile) -> Source:
    """Opens the file. Only the reader of its own format is loaded."""
    if file.is_zip and (name := foreign.zipped_format(file.package)):
        raise foreign.not_read(file.path.name, name)
    for folder, fits in FORMATS.items():
        if fits(file):
            source: Source = import_module(f"{__name__}.{folder}.reader").open_file(file)
            return source
    raise refusal(
        "file",
        f"found a zip archive that is not a workbook; {EXPECTED}. If the input is inside it, "
        "extract it first.",
        file.path.name,
    )
