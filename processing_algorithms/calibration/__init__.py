"""Calibration against drilled prospects, in the Structural risk group."""
