"""The one heat and flow balance: room, heaters and hoses."""
