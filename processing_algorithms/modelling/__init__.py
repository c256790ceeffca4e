"""Seismic-guided modelling."""
