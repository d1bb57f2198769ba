"""Fills in a blank template as a user would: by the labels and heads that it shows."""

import openpyxl

from engine_io import write_template


class Form:
    def __init__(self, path, **options):
        write_template(path, **options)
        self.path, self.book = path, openpyxl.load_workbook(path)

    def row(self, sheet, label):
        """The first with this label, by the heads of its columns."""
        label = "Market price (other revenues)" if label == "Other revenues" else label
        heads = [cell.value for cell in self.book[sheet][4]]
        cells = next(row for row in self.book[sheet].iter_rows(min_row=5) if row[0].value == label)
        return dict(zip(heads, cells, strict=True))

    def enter(self, sheet, label, cells):
        row = self.row(sheet, label)
        for head, value in cells.items():
            row[head].value = value

    def values(self, sheet, values):
        for label, value in values.items():
            self.enter(sheet, label, {"Value": value})

    def save(self):
        self.book.save(self.path)
        return self.path
