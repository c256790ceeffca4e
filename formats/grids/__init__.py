"""Horizons and other maps."""
