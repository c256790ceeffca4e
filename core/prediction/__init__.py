"""Predicting a log between wells, by kriging of equivalent models."""
