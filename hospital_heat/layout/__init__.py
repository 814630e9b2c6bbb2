"""Where heaters hang and modules stand."""
