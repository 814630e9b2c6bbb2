"""Traced outlines of casts."""
