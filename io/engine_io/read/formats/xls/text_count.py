"""Some programs miscount the table of texts in an xls. Spreadsheets do not mind, but xlrd does."""

import io
import struct
from bisect import bisect
from collections.abc import Iterator
from itertools import takewhile

from xlrd.book import unpack_SST_table
from xlrd.compdoc import CompDoc

_END, _PASSWORD, _CONTINUED, _TEXTS = 0x0A, 0x2F, 0x3C, 0xFC
_SHORTEST_TEXT = 3  # bytes


def records(stream: bytes, at: int) -> Iterator[tuple[int, bytes, int]]:
    """The kind, content and start of each record, up to the end of a sheet or of the book's own."""
    kind = None
    while kind != _END and at + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, at)
        yield kind, stream[at + 4 : at + 4 + size], at + 4
        at += 4 + size


def with_texts_counted(content: bytes) -> bytes:
    """The file as it is or, if its count is wrong, its workbook stream with the right one."""
    memory, base, size = CompDoc(content, logfile=io.StringIO()).locate_named_stream("Workbook")
    stream = (memory or b"")[base : base + size]
    following = records(stream, 0)
    found = next((record for record in following if record[0] in (_TEXTS, _PASSWORD)), None)
    if found is None or found[0] == _PASSWORD:
        return content
    _kind, first, start = found
    continued = takewhile(lambda record: record[0] == _CONTINUED, following)
    pieces = [first, *(piece for _kind, piece, _start in continued)]

    def is_too_many(count: int) -> bool:
        try:
            unpack_SST_table(pieces, count)
        except (AssertionError, IndexError, struct.error):
            return True
        return False

    (stated,) = struct.unpack_from("<i", first, 4)
    if is_too_many(stated + 1) and not is_too_many(stated):
        return content
    most = sum(map(len, pieces)) // _SHORTEST_TEXT
    count = bisect(range(1, most + 1), False, key=is_too_many)
    return bytes(stream[: start + 4] + struct.pack("<i", count) + stream[start + 8 :])
