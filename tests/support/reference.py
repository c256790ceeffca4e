"""Kriging of equivalent models, one point at a time in float64, straight from the equations."""

import numpy as np
from scipy.optimize import nnls


def bordered(gram, c, members):
    count = len(members)
    system = np.ones((count + 1, count + 1))
    system[:count, :count], system[count, count] = gram[np.ix_(members, members)], 0
    solution = np.linalg.solve(system, np.r_[c[members], 1])
    return solution[:count], solution[count]


def solve(gram, c, c00, drop_negative):
    """Weights and mu. The optimum's wells are found by scipy's NNLS."""
    members = np.arange(len(c))
    if not drop_negative:
        factor = np.linalg.cholesky(gram - c - c[:, None] + c00 + 1 + 1e-12 * np.eye(len(c)))
        members = np.flatnonzero(nnls(factor.T, np.linalg.solve(factor, np.ones(len(c))))[0] > 0)
    while (solution := bordered(gram, c, members))[0].min() < -1e-12:
        members = members[solution[0] >= 0]
    weights = np.zeros(len(c))
    weights[members] = solution[0]
    return weights, solution[1]


def corresponding(position, here, there):
    """H_i: where a position under the horizons `here` lies under the horizons `there`."""
    if len(here) == 0:
        return position
    if position <= here[0] or position >= here[-1]:
        end = 0 if position <= here[0] else -1
        return there[end] + position - here[end]
    zone = np.searchsorted(here, position) - 1
    return there[zone] + (position - here[zone]) / (here[zone + 1] - here[zone]) * (there[zone + 1] - there[zone])


def nearest_by_sector(offsets, radius, sectors, per_sector):
    distance = np.hypot(*offsets.T)
    sector = (np.degrees(np.arctan2(*offsets.T)) % 360 * sectors // 360).astype(int)
    order = [i for i in np.argsort(distance) if distance[i] <= radius]
    return np.array([i for s in range(sectors) for i in [j for j in order if sector[j] == s][:per_sector]], int)


def predict(case, trace, position, samples, drop_negative=False, blend=0.0, reach=1.0, search=None, near=(0, 1)):
    """The value and the three error measures at one point of a `support.synthetic.Case` with vertical wells."""
    times, step = case.axis.positions, case.axis.step
    horizons = np.array(case.horizons).reshape(-1, len(case.xy)).T
    places = np.array([corresponding(position, horizons[trace], horizons[i]) for i in case.drilled])
    parts = step * (np.arange(400) + 0.5) / 400 - step / 2
    logs = np.array(
        [np.interp(h + parts, w.log.positions, w.log.values, np.nan, np.nan).mean() for h, w in zip(places, case.wells)]
    )
    used = np.flatnonzero(np.isfinite(logs))
    if search:
        used = used[nearest_by_sector(case.xy[case.drilled[used]] - case.xy[trace], *search)]
    if not len(used):
        return dict.fromkeys(("value", "lagrange", "misfit", "unknown_share"), np.nan)

    offsets = step * (np.arange(samples) - samples // 2)
    at = [(trace, position), *zip(case.drilled[used], places[used])]
    windows = np.array(
        [
            np.concatenate([np.interp(h + offsets, times, cube[i]) / case.deviation(cube) for cube in case.cubes])
            for i, h in at
        ]
    )
    xy = case.xy[[i for i, _ in at]]
    seismic = windows @ windows.T / samples / (len(case.cubes) if blend else 1)
    distance, (nugget, short) = np.linalg.norm(xy[:, None] - xy, axis=2), near
    spatial = (1 - nugget) * np.exp(-distance / reach) + nugget * np.exp(-distance / short)
    covariance = (1 - blend) * seismic + blend * spatial
    gram, c, c00 = covariance[1:, 1:], covariance[0, 1:], covariance[0, 0]
    weights, mu = solve(gram, c, c00, drop_negative)
    active = np.flatnonzero(weights > 1e-9)
    share = -mu * np.linalg.solve(gram[np.ix_(active, active)], np.ones(len(active))).sum()
    return {
        "value": weights @ logs[used],
        "lagrange": mu,
        "misfit": (c00 - weights @ c - mu) / c00,
        "unknown_share": np.clip(share, 0, 1),
    }
