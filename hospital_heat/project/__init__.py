"""The input model, its file and its catalogues."""
