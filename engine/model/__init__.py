"""What a model is made of, and how it is evaluated for many cases at once."""
