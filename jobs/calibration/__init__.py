"""The jobs of calibration against drilled prospects."""
