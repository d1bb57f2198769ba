"""Answers to "what if" and "why": each evaluates a case many times and returns a table."""
