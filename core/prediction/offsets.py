"""Logs that read high or low against the other wells all the way down, as a badly calibrated tool does."""

from __future__ import annotations

import warnings

import numpy as np

from .field import Field

_LEAST_WELLS, _LEAST_LEVELS = 4, 30
# An offset is flagged if it is this many times the usual one and this share of the log's scatter about the others; or
# half as many times, and more than all that scatter.
_UNUSUAL, _LEAST_SHARE = 4.0, 0.4


def log_offsets(field: Field) -> np.ndarray:
    """For each well, how far its log lies above the others' at the same levels; NaN unless that is suspect."""
    count, logs = len(field.wells), field.level_logs
    offsets, scatters = np.full((2, count), np.nan)
    logs = logs[np.isfinite(logs).sum(axis=1) >= _LEAST_WELLS - 1]
    if field.groups.max() + 1 < _LEAST_WELLS or len(logs) < _LEAST_LEVELS:
        return offsets
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)  # a level can have no other well
        everyone = np.nanmedian(logs, axis=1)
        for i in range(count):
            others = everyone if count > 30 else np.nanmedian(logs[:, field.groups != field.groups[i]], axis=1)
            misses = (logs[:, i] - others)[np.isfinite(logs[:, i] - others)]
            if len(misses) >= _LEAST_LEVELS:
                offsets[i], scatters[i] = np.median(misses), misses.std()
    if np.isfinite(offsets).sum() < _LEAST_WELLS:
        return offsets + np.nan
    # Beds are thick, so only about one level in eight is a fresh look at the offset.
    luck = scatters * np.sqrt(8 / np.maximum(np.isfinite(logs).sum(axis=0), 1))
    size, usual = (
        np.abs(offsets),
        np.fmax(1.4826 * np.nanmedian(np.abs(offsets)), luck) + 1e-6 * np.nanmax(np.abs(logs)),
    )
    suspect = (size > _UNUSUAL * usual) & (size > _LEAST_SHARE * scatters) | (2 * size > _UNUSUAL * usual) & (
        size > scatters
    )
    return np.where(suspect, offsets, np.nan)


def offset_notes(field: Field, unit: str) -> list[tuple[str, str]]:
    """A headline and a text for each suspect well."""
    return [
        (
            f"The log of well {well.name} is offset",
            f"It reads {f'{abs(offset):.3g} {unit}'.strip()} {'higher' if offset > 0 else 'lower'} than the other "
            "wells at the same levels. If that is calibration and not geology, normalise the log or leave it out.",
        )
        for well, offset in zip(field.wells, log_offsets(field))
        if np.isfinite(offset)
    ]
