"""The parts of the Tests page."""
