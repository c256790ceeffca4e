"""Depth conversion of time horizons, layer by layer."""
