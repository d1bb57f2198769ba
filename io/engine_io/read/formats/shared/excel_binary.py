"""What xls and xlsb store alike: error values, and text in several fonts."""

from engine_io.read.cells.style import Font, Run

ERROR_CODES = {
    0x00: "#NULL!",
    0x07: "#DIV/0!",
    0x0F: "#VALUE!",
    0x17: "#REF!",
    0x1D: "#NAME?",
    0x24: "#NUM!",
    0x2A: "#N/A",
}


def runs_from(text: str, starts: list[tuple[int, Font]]) -> list[Run]:
    """The binary formats say at which UTF-16 unit each font starts."""
    units = text.encode("utf-16-le", "surrogatepass")
    marks = [(0, None), *starts]
    ends = [*(start for start, _font in starts), len(units)]
    return [
        Run(units[2 * start : 2 * end].decode("utf-16-le", "replace"), font)
        for (start, font), end in zip(marks, ends, strict=True)
    ]
