"""The one kernel that applies a refinement, against its equations in plain float64."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.ndimage import correlate1d
from support.synthetic import layered

from seiskrig.core.prediction.fitting.applying import refine
from seiskrig.core.prediction.fitting.correction import FADE, RISE
from seiskrig.core.prediction.fitting.regression import hilbert_taps
from seiskrig.core.prediction.settings import Settings


def filtered(row, taps, mode="constant"):
    return correlate1d(np.asarray(row, float), np.asarray(taps, float), mode=mode)


def held(row):
    """Through a gap, the value above it; at the top, the first value."""
    known = np.isfinite(row)
    return row[np.maximum.accumulate(np.where(known, np.arange(len(row)), known.argmax()))]


def plain_change(refinement, kriged, seismic, deeper, carried, levels, variance):
    """On one trace."""
    correction, shares, usable = refinement.correction, refinement.shares, np.isfinite(kriged)
    wavelets, ratio = correction.wavelets, variance / correction.typical_variance
    spread, mean, pooled, *usual = (
        np.interp(levels, np.arange(len(table)), table) for table in (correction.level_spread, *refinement.means.tables)
    )

    def known(row):
        return np.where(usable, row, 0)

    fade, gain = (
        known(np.sqrt(np.clip(part * np.minimum(ratio / FADE, 1) + RISE * np.maximum(ratio - 1, 0), 0, 1)))
        for part in (1, spread)
    )
    terms = [(weight, known(pull)) for pull in (mean - kriged, pooled - mean) for weight in (fade, gain)]
    terms.append((fade, known(np.where(np.abs(deeper) > 0.5, deeper, 0))))
    shrinking = sum(weight * filtered(row, taps) for (weight, row), taps in zip(terms, refinement.shrinking))
    for own, theirs in zip(map(known, seismic), map(known, usual)):
        louder = np.subtract(*(np.hypot(one, filtered(one, hilbert_taps(refinement.half))) for one in (own, theirs)))
        terms += [(gain, own - theirs), (gain, theirs), (gain, louder)]
    assert len(terms) == len(refinement.regression)
    regression = sum(weight * filtered(row, taps) for (weight, row), taps in zip(terms, refinement.regression))
    change = (1 - shares.kriged) * shrinking + shares.regression * regression

    targets = seismic - wavelets.intercepts[:, None]
    targets[correction.carries > 0] -= correction.carries[correction.carries > 0, None] * carried
    start = log = held(kriged + shrinking - wavelets.centre)
    for step, share in zip(correction.passes, correction.shares):
        residuals = [known(target - filtered(log, taps, "nearest")) for target, taps in zip(targets, wavelets.taps)]
        log = log + gain * sum(map(filtered, residuals, step.filters))
        log = log + gain * np.interp(log, np.linspace(*correction.curve_span, len(step.curve)), step.curve)
        change = change + share * (log - start)
    return change


@pytest.mark.parametrize("gap", [slice(0), slice(0, 11), slice(40, 47), slice(70, None)], ids=str)
@pytest.mark.parametrize("cubes", [1, 2])
def test_the_kernel_follows_the_equations(cubes, gap):
    case, random = layered(9, 2), np.random.default_rng(3)
    recurring = 1.5 * np.sin(case.axis.positions / 3) + layered(9, 2, noise=0.5).cubes[0]
    model = case.but(cubes=[case.cubes[0], recurring][:cubes]).model(Settings(passes=3, layering=1))
    refinement, field = model.refinement, model.field
    if cubes == 2:  # only the second cube carries
        refinement = replace(refinement, correction=replace(refinement.correction, carries=np.float32([0, 0.6])))

    shape = field.sample_logs.shape
    kriged = (field.sample_logs + 0.01 * random.normal(size=shape)).astype(np.float32)
    kriged[1::2, gap] = np.nan
    deeper, carried = (
        random.normal(size=size).astype(np.float32)
        for size in (shape, (np.count_nonzero(refinement.correction.carries), *shape))
    )
    variance = (refinement.correction.typical_variance * random.uniform(0, 2, shape)).astype(np.float32)
    levels, seismic = field.sample_levels, field.sample_seismic
    fast = refine(refinement.recipe, kriged, seismic, 0, deeper, carried, levels, variance)
    for i, row in enumerate(fast):
        plain = plain_change(refinement, kriged[i], seismic[i].copy(), deeper[i], carried[:, i], levels[i], variance[i])
        assert np.abs(plain).max() > 0.01
        np.testing.assert_allclose(row, plain, atol=2e-6)
