"""Editors of the project's tables."""
