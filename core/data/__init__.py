"""The data types that every subject shares."""
