"""Towns, weather stations, and positions as people type them."""
