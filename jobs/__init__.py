"""Whole runs from files to results, with no QGIS. A job holds plain values, and its `run` does the work."""
