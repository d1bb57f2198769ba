"""From a file to a study: cells, then tables, then values, then cases."""
