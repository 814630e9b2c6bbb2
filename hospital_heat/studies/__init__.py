"""Studies of a finished design: warm-up, outage, season, probability and operation."""
