"""Where the quantities of one case stand."""

from typing import NamedTuple

from engine_io.write.toolkit.page import Page


class Place(NamedTuple):
    page: Page
    row: int
    column: int | None  # None for a row of years
    name: str = ""
    last_row: int | None = None  # for a run of cells down a column


class Places(dict[str, Place]):
    """By key. Cases of one model have most of them in the same cells of their own sheets."""

    _borrowed: tuple[Page, "Places"] | None = None

    def borrow(self, own_sheet: Page, other: "Places") -> None:
        """Lets go of those on its own sheet that `other` has too, and looks there from now on."""
        kept = {
            key: place
            for key, place in self.items()
            if place.page is not own_sheet or key not in other or other[key][1:] != place[1:]
        }
        self.clear()
        self.update(kept)
        self._borrowed = own_sheet, other

    def __missing__(self, key: str) -> Place:
        if self._borrowed is None:
            raise KeyError(key)
        own_sheet, other = self._borrowed
        return Place(own_sheet, *other[key][1:])
