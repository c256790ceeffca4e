"""Smoothing that keeps the wells."""
