"""Ties: how the wells' logs match the seismic."""
