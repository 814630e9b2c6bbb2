"""Figures that the window and the PDF share."""
