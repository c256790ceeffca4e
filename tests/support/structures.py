"""Depth maps with known closures."""

import numpy as np

from .files import write_surface

X0, Y0 = 500_000.0, 6_000_000.0


def dome(x, y):
    """30 m high and closed at a radius of 1000 m, where it meets the edge of a map 2 km wide."""
    return 2000 - 30 * (1 - ((x - X0) ** 2 + (y - Y0) ** 2) / 1000**2)


def two_highs(x, y):
    """On a gentle slope: a high of 30 m in the west, and one of 9 m in the east."""
    west, east = (np.exp(-((x - X0 - shift) ** 2 + (y - Y0) ** 2) / 350**2) for shift in (-700, 800))
    return 2000 - 30 * west - 9 * east + 0.004 * (y - Y0)


def write_dome(path, surface=dome, cell=10.0, **options):
    return write_surface(path, surface, (X0 - 1000, Y0 - 1001), (X0 + 1001, Y0 + 1000), cell, **options)


def write_wide(path, surface=two_highs, cell=50.0):
    return write_surface(path, surface, (X0 - 1800, Y0 - 1201), (X0 + 1801, Y0 + 1200), cell)


def square(x, y, half):
    return [[(X0 + x + half * i, Y0 + y + half * j) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1))]]
