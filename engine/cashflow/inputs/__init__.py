"""The inputs of the cash-flow model. Aliases are the other labels that people use."""
