"""Files that users bring: weather, logs, outlines."""
