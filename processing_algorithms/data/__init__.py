"""Loading and looking at data."""
