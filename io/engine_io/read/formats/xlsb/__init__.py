"""Excel workbooks as zipped binary records."""
