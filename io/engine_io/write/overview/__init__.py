"""The sheets that only a workbook of several cases has: Overview, Budget and one per case."""
