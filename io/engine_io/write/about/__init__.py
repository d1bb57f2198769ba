"""The About sheet."""
