"""Dealings with the project's layers: what they show, loading and refreshing them, and on which thread."""
