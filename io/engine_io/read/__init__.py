"""Reads a file in four stages: cells, tables, meaning and cases.

`input_file.py` gives the cells, by way of `formats`, and `draft.py` runs the other stages in order.
"""
