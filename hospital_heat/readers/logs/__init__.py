"""Temperature logs."""
