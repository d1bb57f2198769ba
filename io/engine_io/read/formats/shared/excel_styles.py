"""The number formats and colours that Excel's files give by number only."""

from collections.abc import Mapping

from engine_io.read.cells.style import BLACK, WHITE

# Those from 27 on depend on the locale, but not in their kind.
BUILT_IN = {
    **dict.fromkeys((1, 3, 5, 6, 37, 38, 41, 42, 59, 61), "0"),
    **dict.fromkeys((2, 4, 7, 8, 39, 40, 43, 44, 60, 62), "0.00"),
    **dict.fromkeys((9, 67), "0%"),
    **dict.fromkeys((10, 68), "0.00%"),
    **dict.fromkeys(
        (*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59), *range(71, 82)), "d-m-y"
    ),
}
_PALETTE = {0: BLACK, 1: WHITE, 8: BLACK, 9: WHITE, 65: WHITE}


def theme_colour(index: int, tint: float) -> str:
    """The first two of a theme are its white and its black; a tint makes them grey."""
    if index > 1:
        return f"theme {index} {tint:.2f}"
    lightness = 1 + min(tint, 0) if index == 0 else max(tint, 0)
    return f"{round(255 * lightness):02X}" * 3


def indexed_colour(index: int, palette: Mapping[int, str]) -> str | None:
    return palette.get(index) or _PALETTE.get(index) or (f"index {index}" if index < 64 else None)
