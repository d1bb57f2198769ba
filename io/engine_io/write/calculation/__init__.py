"""The model on paper: its lines as formulas, and the Statement that sums them up."""
