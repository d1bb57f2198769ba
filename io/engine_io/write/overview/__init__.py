"""The first sheet of a workbook of several cases, its Budget, and each case's printed page."""
