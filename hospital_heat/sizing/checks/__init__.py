"""What is wrong with a design, and what would mend it."""
