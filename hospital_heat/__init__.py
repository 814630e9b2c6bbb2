"""Sizes the heating of a field hospital."""
