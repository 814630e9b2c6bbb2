"""The plan editors."""
