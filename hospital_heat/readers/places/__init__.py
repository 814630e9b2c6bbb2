"""Weather stations, and positions as people type them."""
