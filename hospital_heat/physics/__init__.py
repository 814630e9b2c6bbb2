"""Correlations and geometry: pure functions of SI numbers, one topic a file."""
