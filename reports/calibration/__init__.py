"""The reports of calibration against drilled prospects."""
