"""Warm-up, outage and season."""
