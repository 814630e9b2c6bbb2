"""A design in words, shared by the window, the PDF and the command line."""
