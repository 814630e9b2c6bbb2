"""The table of all modules."""
