"""Field tests, evaluated."""
