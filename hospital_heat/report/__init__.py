"""Figures, the PDF and the exports."""
