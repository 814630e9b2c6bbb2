"""Charts and drawings in the window."""
