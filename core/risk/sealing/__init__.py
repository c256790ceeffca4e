"""Faults that seal."""
