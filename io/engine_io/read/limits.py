"""Limits, far above real use, that keep a wrong file from exhausting time or memory."""

from engine import InputError
from engine.cases.case import refusal

MB = 2**20
FILE_BYTES = 100 * MB
UNPACKED_BYTES = 1024 * MB
PART_BYTES = 64 * MB  # a part that is held whole, such as the workbook's texts
FILLED_CELLS = 5_000_000
TABLE_CELLS = 500_000
CASES = 500  # side by side
COLUMNS = 16_384  # as in Excel


def refuse(file: str, found: str, limit: str) -> InputError:
    return refusal("limit", f"found {found}; expected at most {limit}.", file)


def too_many_cells(file: str) -> InputError:
    return refuse(file, "too many filled cells", f"{FILLED_CELLS:,}")


def protected(file: str) -> InputError:
    return refusal(
        "file", "the file is password-protected; expected a copy saved without a password.", file
    )


def too_many_cases(file: str, count: int) -> InputError:
    return refuse(
        file,
        f"{count:,} cases side by side",
        f"{CASES}. A table with one case per row may have more, and then gives values only",
    )
