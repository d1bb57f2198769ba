"""Sheets, cells, styles and charts. Nothing here knows finance."""
