"""What the sheets of every part build on: the ledger of cells, and how figures are shown."""
