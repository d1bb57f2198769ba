"""The checks, and the master check that they roll up into."""
