"""The results of a long list of cases, as values."""
