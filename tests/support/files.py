"""Makes files as other programs write them, and reads their cells."""

import zipfile

from engine_io.read.input_file import InputFile


def opened(path):
    file = InputFile(path, lambda text: False)
    rows = [row for row in file.rows(lambda sheet: True) if isinstance(row, list)]
    return file, {cell.address: cell for row in rows for cell in row}


def cells_in(path):
    return opened(path)[1]


def parts_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(path, parts):
    """A part is text, bytes, or chunks of bytes."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            content = content.encode() if isinstance(content, str) else content
            with archive.open(name, "w") as file:
                file.writelines([content] if isinstance(content, bytes) else content)
    return path


def repack(source, target, part, change):
    parts = parts_of(source)
    return zipped(target, parts | {part: change(parts[part])})


def save_ods(path, body, styles="", program="LibreOffice/7.4", **parts):
    spaces = " ".join(
        f'xmlns:{short}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for short, name in {
            **{each: each for each in ("office", "table", "text", "style", "meta")},
            "number": "datastyle",
            "gnm": "gnumeric",
        }.items()
    )
    return zipped(
        path,
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "meta.xml": f"<office:document-meta {spaces}><office:meta><meta:generator>{program}"
            "</meta:generator></office:meta></office:document-meta>",
            "content.xml": f"<office:document-content {spaces}><office:automatic-styles>{styles}"
            "</office:automatic-styles><office:body><office:spreadsheet>"
            f'<table:table table:name="In">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
            **{f"{name}.xml": content for name, content in parts.items()},
        },
    )
