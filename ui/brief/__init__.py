"""File, New: from a brief to a project."""
