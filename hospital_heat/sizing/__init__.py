"""Project in, design out."""
