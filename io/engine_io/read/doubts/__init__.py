"""Every doubt about what a file says, by what it is about: cells, tables or values."""
