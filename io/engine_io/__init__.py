"""Reads inputs and writes workbooks. The names below are the public API."""

from engine_io.read.study import read
from engine_io.write.comparison.workbook import write_comparison
from engine_io.write.results import write_workbook
from engine_io.write.template import write_template

__all__ = ["read", "write_comparison", "write_template", "write_workbook"]
