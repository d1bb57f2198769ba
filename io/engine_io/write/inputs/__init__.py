"""The sheets with a results workbook's inputs, which a run can read again."""
