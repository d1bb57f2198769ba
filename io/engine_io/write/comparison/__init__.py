"""The workbook that `compare` writes."""
