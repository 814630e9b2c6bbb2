"""The report's chapters, one a file."""
