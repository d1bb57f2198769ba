"""The first sheet of a workbook of one case."""
