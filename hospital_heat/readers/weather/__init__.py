"""Hourly weather."""

SUFFIXES = (".epw", ".zip", ".gz", ".csv", ".tsv", ".txt", ".xlsx")
"""How weather files' names end. What a file holds is told by its content."""
