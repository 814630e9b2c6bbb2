"""What happens over time: a cold start, an outage and a heating season."""
