"""From a report to a workbook."""
