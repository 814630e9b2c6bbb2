"""The screen "Plan a hospital": from a few answers to a recommended design."""
