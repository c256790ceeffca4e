"""Anisotropy that varies over the map."""
