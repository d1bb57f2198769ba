"""Excel workbooks as zipped XML: xlsx and xlsm."""
