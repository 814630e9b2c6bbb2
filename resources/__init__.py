"""Catalogues, examples, stations, icon and translations."""
