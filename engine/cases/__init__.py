"""A case from its inputs to its results: build, validate, evaluate."""
