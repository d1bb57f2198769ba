"""Small expressions that NumPy evaluates and that print as spreadsheet formulas or as words."""
