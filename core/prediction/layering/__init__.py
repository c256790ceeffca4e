"""Layering from the seismic: levels that follow its reflections, and horizons tracked from seeds."""
