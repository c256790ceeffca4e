"""Inputs of the calibration tools."""
