"""Operating a built hospital: the settings for given weather, and the effect of failures."""
