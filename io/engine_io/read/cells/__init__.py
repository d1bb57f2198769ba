"""What a cell holds and what it shows, in the same terms for every file format."""

from engine_io.read.cells.cell import DATE, UNSTORED, Cell, MergedRange, Rows

__all__ = ["DATE", "UNSTORED", "Cell", "MergedRange", "Rows"]
