"""Reads a results workbook back as input."""
