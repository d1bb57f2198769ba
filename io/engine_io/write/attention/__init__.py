"""The Attention sheet, and the list of points for attention on the first sheet."""
