"""All that exists only so that files of format 1 keep running."""
