"""The kriging weights of the well cells in a smoothing window, beside the window's average."""

from __future__ import annotations

import numpy as np

from ...kernels.jit import inline, kernel

# Close well cells make the Gaussian system all but singular, and its weights wild. The ridge grows from this until
# the absolute weights sum to no more than the gain.
RIDGE, MOST_GAIN = 1e-4, 3.0
# Wells more alike than this get the excess as a nugget, or their difference would be carried on as a slope.
_CROWDED = 0.8


def axis_covariances(reach: np.ndarray) -> np.ndarray:
    """By axis and lag. The covariance of two cells is the product over the axes."""
    return np.exp(-3 * (np.arange(2 * reach.max() + 1) / np.maximum(reach, 1)[:, None]) ** 2)


@kernel
def well_weights(
    cells: np.ndarray, nodes: np.ndarray, covariances: np.ndarray, spread: np.ndarray, centre: np.ndarray,
    own: np.ndarray,
) -> np.ndarray:  # fmt: skip
    """The weights, shape (nodes, cells), for nodes whose windows all hold the same well `cells`.

    The covariance of each node's average is `spread` with the cells, `centre` with the node, and `own` with itself.
    Only the covariances among the cells are factorised, once for all the nodes. That leaves two unknowns a node: the
    average's weight phi, and the Lagrange multiplier.
    """
    count = len(cells)
    system = np.empty((count, count))
    for a in range(count):
        closest = 0.0
        for b in range(count):
            system[a, b] = _covariance(covariances, cells, a, cells, b)
            if cells[a, 0] != cells[b, 0] or cells[a, 1] != cells[b, 1]:
                closest = max(closest, system[a, b])
        system[a, a] += RIDGE + max(closest - _CROWDED, 0.0)

    weights, gains = np.zeros((len(nodes), count)), np.full(len(nodes), np.inf)
    ones, near, mean = np.empty(count), np.empty(count), np.empty(count)
    ridge, waiting = RIDGE, len(nodes)
    while waiting:
        lower = np.linalg.cholesky(system)
        lower, upper = np.ascontiguousarray(lower), np.ascontiguousarray(lower.T)
        ones[:] = 1.0
        _forward(upper, ones)
        for node in range(len(nodes)):
            if gains[node] <= MOST_GAIN:
                continue
            for a in range(count):
                near[a], mean[a] = _covariance(covariances, cells, a, nodes, node), spread[node, a]
            _forward(upper, near)
            _forward(upper, mean)
            shared, total, rest = 1 - _dot(ones, mean), _dot(ones, ones), own[node] - _dot(mean, mean)
            first, second = 1 - _dot(ones, near), _dot(mean, near) - centre[node]
            determinant = shared * shared + total * rest
            phi = (shared * first - total * second) / determinant
            multiplier = (shared * second + rest * first) / determinant
            for a in range(count):
                near[a] += multiplier * ones[a] - phi * mean[a]
            _backward(lower, near)
            gain = abs(phi)
            for a in range(count):
                gain += abs(near[a])
            # Stopping part of the way to the last ridge keeps the weights continuous from node to node.
            back = (MOST_GAIN - gain) / (gains[node] - gain) if gain <= MOST_GAIN else 0.0
            for a in range(count):
                weights[node, a] = near[a] + (weights[node, a] - near[a]) * back
            gains[node] = gain
            waiting -= gain <= MOST_GAIN
        for a in range(count):
            system[a, a] += 3 * ridge
        ridge *= 4
    return weights


@inline
def _covariance(covariances: np.ndarray, these: np.ndarray, a: int, those: np.ndarray, b: int) -> float:
    product = 1.0
    for axis in range(3):
        product *= covariances[axis, abs(these[a, axis] - those[b, axis])]
    return product


@inline
def _dot(a: np.ndarray, b: np.ndarray) -> float:
    total = 0.0
    for i in range(len(a)):
        total += a[i] * b[i]
    return total


@inline
def _forward(upper: np.ndarray, x: np.ndarray) -> None:
    """Solve with the transpose of `upper`, in place."""
    for a in range(len(x)):
        x[a] = value = x[a] / upper[a, a]
        row, later = upper[a, a + 1 :], x[a + 1 :]
        for b in range(len(later)):
            later[b] -= value * row[b]


@inline
def _backward(lower: np.ndarray, x: np.ndarray) -> None:
    """Solve with the transpose of `lower`, in place."""
    for a in range(len(x) - 1, -1, -1):
        x[a] = value = x[a] / lower[a, a]
        for b in range(a):
            x[b] -= value * lower[a, b]
