"""What is left to find, and where to drill for it."""
