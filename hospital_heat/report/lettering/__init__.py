"""Text in any script, measured and shaped once for the PDF and the figures."""
