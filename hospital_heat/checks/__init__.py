"""Design in, findings out."""
