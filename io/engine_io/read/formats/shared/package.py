"""The zip archive of an xlsx, xlsb or ods file, guarded against archives that unpack too large."""

import io
import posixpath
import zipfile
from collections.abc import Collection, Iterator
from typing import NamedTuple
from urllib.parse import unquote

from engine_io.read import limits
from engine_io.read.formats.shared.xml_stream import Nested, elements, local

_CHUNK = 2**16


class Link(NamedTuple):
    kind: str  # the last word of its type, in which Strict and Transitional Open XML agree
    part: str


def _key(name: str) -> str:
    """Part names are not case sensitive (ECMA-376 part 2), and some writers use backslashes."""
    return posixpath.normpath("/" + unquote(name).replace("\\", "/").lstrip("/")).lower()


class Package:
    def __init__(self, content: bytes, file: str) -> None:
        self.file = file
        self._archive = zipfile.ZipFile(io.BytesIO(content))
        parts = self._archive.infolist()
        if (size := sum(part.file_size for part in parts)) > limits.UNPACKED_BYTES:
            raise limits.refuse(
                file,
                f"{size // limits.MB} MB when unpacked",
                f"{limits.UNPACKED_BYTES // limits.MB} MB",
            )
        self._parts = {_key(part.filename): part for part in parts}
        if "encrypted-package" in self or any(part.flag_bits & 1 for part in parts):
            raise limits.protected(file)

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._parts

    def size(self, part: str) -> int:
        return self._parts[_key(part)].file_size

    def chunks(self, part: str, size: int = _CHUNK) -> Iterator[bytes]:
        with self._archive.open(self._parts[_key(part)]) as stream:
            yield from iter(lambda: stream.read(size), b"")

    def limited_chunks(self, part: str) -> Iterator[bytes]:
        """Refuses a part that is too large to hold in memory. A missing part is empty."""
        if part not in self:
            return iter(())
        if (size := self.size(part)) > limits.PART_BYTES:
            raise limits.refuse(
                self.file,
                f"a part ({part.lstrip('/')}) of {size // limits.MB} MB",
                f"{limits.PART_BYTES // limits.MB} MB",
            )
        return self.chunks(part)

    def read(self, part: str) -> bytes:
        return b"".join(self.limited_chunks(part))

    def xml(self, part: str, containers: Collection[str] = ()) -> Iterator[Nested]:
        if part in self and self.size(part):
            yield from elements(self.limited_chunks(part), containers, self.file)

    def text_of(self, part: str, name: str) -> str:
        found = (
            element for _path, element in self.xml(part, {"meta"}) if local(element.tag) == name
        )
        return next((element.text or "" for element in found), "")

    def links(self, part: str = "") -> dict[str, Link]:
        """The relationships of a part, or of the package itself, by their id."""
        folder, name = posixpath.split(part)
        return {
            link.get("Id", ""): Link(
                link.get("Type", "").rpartition("/")[2],
                posixpath.join(folder, link.get("Target", "").replace("\\", "/")),
            )
            for _path, link in self.xml(f"{folder}/_rels/{name}.rels")
        }

    def linked(self, part: str, kind: str, *usual: str) -> str:
        """The part of a kind that another links to; else one with a usual name; else blank."""
        links = (link.part for link in self.links(part).values() if link.kind == kind)
        return next((name for name in (*links, *usual) if name in self), "")

    def origin(self) -> tuple[str, str]:
        """The program that saved an Open XML file, and the comments among its properties."""
        return (
            self.text_of(self.linked("", "extended-properties", "docProps/app.xml"), "Application"),
            self.text_of(self.linked("", "core-properties", "docProps/core.xml"), "description"),
        )
