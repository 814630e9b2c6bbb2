"""The open project, its results, the jobs that compute them, and the settings."""
