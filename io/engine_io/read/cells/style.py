"""How a cell looks, in the same terms for every format."""

from functools import lru_cache
from typing import NamedTuple

# A colour is six hexadecimal digits, or else a name that is only equal to itself.
WHITE, BLACK = "FFFFFF", "000000"
_ALIKE = 16  # of 255 in each channel


class Font(NamedTuple):
    struck: bool = False
    raised: bool = False
    lowered: bool = False
    colour: str | None = None  # None is automatic


class Style(NamedTuple):
    number_format: str = ""
    font: Font = Font()
    fill: str | None = WHITE  # None for a pattern or a gradient


class Run(NamedTuple):
    """A stretch of a cell's text. Without a font of its own, it has the cell's."""

    text: str
    font: Font | None = None


PLAIN = Style()


@lru_cache(maxsize=1024)
def look_alike(first: str | None, second: str | None) -> bool:
    if first is None or second is None:
        return False
    try:
        channels = zip(bytes.fromhex(first), bytes.fromhex(second), strict=True)
        return all(abs(one - other) <= _ALIKE for one, other in channels)
    except ValueError:
        return first == second
