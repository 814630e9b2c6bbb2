"""The parts of the Field tests page."""
