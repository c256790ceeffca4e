"""A small, turned survey whose every sample says where it is, so that a misplaced pixel shows."""

import numpy as np

from seiskrig.core.data.survey import Axis
from seiskrig.formats.segy.writer import SegyWriter, put_field

AXIS, BIN = Axis(1000.0, 4.0, 51), 25.0
INLINES, CROSSLINES = 100 + 2 * np.arange(20), 300 + np.arange(30)
PAIRS = np.array([(inline, crossline) for inline in INLINES for crossline in CROSSLINES])


def place(inline, crossline):
    """Crossline numbers rise to the west-south-west, and inline numbers to the north-north-west."""
    local = BIN * (-(np.asarray(crossline) - 300) + 1j * (np.asarray(inline) - 100) / 2)
    point = 500_000 + 6_000_000j + np.exp(0.2j) * local
    return np.stack([point.real, point.imag], axis=-1)


def code(inline, crossline, position):
    return 10_000 * (inline - 99) + 100 * (crossline - 300) + (position - 1000) / 4


def write_cube(path, values=code, pairs=PAIRS, axis=AXIS, notes=("Test",), numbered=True, shift=0.0):
    headers = np.zeros((len(pairs), 240), np.uint8)
    put_field(headers, 71, "i2", -100)
    columns = [*np.rint(100 * (place(*pairs.T) + shift)).T, *(pairs.T if numbered else ())]
    for byte, column in zip((181, 185, 189, 193), columns):
        put_field(headers, byte, "i4", column)
    samples = np.broadcast_to(values(pairs[:, :1], pairs[:, 1:], axis.positions), (len(pairs), axis.count))
    SegyWriter.create(path, axis, notes).write(0, headers, np.array(samples, np.float32))
    return path


def titled(result, *more):
    return (f"SeisKrig 0.1.0: PHIE, {result}", *more)
