"""Softmax regression on soft labels, with dense and sparse features side by side, fitted by SciPy's L-BFGS.

scikit-learn's takes neither soft labels nor a mix of blocks, and would copy the features in double precision.
"""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, sparse

from ..runtime.arrays import Floats

Matrix: TypeAlias = Floats | sparse.csr_array
MEMORY = 3
"""The steps from which L-BFGS estimates the curvature. Each costs a pass over all the weights."""
BIAS_INPUT = 3
"""The constant feature. It is above 1 so that the penalty holds the bias back less than the other weights."""
LEAST_ROWS = 2
"""A sparse feature that fewer examples have gets no weight. It could only learn one example by heart."""


def fit_softmax(blocks: Sequence[Matrix], targets: Floats, weights: Floats, penalty: float, steps: int) -> list[Floats]:
    """The weights of each block, (columns, types), and then the bias, (1, types). "No name" always scores 0.

    `targets` is (rows, types) and `weights` is (rows,). The loss is the weighed cross-entropy plus
    `penalty / 2` times the sum of the squared weights. It is evaluated about `steps` times.
    """
    types, total = targets.shape[1], weights.sum()
    prior = (weights @ targets + 0.5) / (total + 1)
    start = np.log(prior / max(1 - prior.sum(), 1e-3)).astype(np.float32)[:, None]
    blocks = [*blocks, np.full((len(targets), 1), BIAS_INPUT, np.float32)]
    fitted = [np.zeros((block.shape[1], types), np.float32) for block in blocks]
    used = [_used_columns(block) for block in blocks]
    blocks = [block[:, own] if sparse.issparse(block) else block for block, own in zip(blocks, used, strict=True)]
    cuts = np.cumsum([block.shape[1] for block in blocks])[:-1]
    wanted = np.ascontiguousarray(targets.T)  # (types, rows), so that sums over the types are quick
    # Each weight is scaled by its curvature at the start, which makes the first steps nearly Newton's.
    curvature = np.concatenate([weights @ (block * block) for block in blocks])[:, None] * prior + penalty
    scale = (curvature**-0.5).astype(np.float32)

    def loss_and_gradient(point: NDArray[np.float64]) -> tuple[float, Floats]:
        values = point.reshape(scale.shape).astype(np.float32) * scale
        by_block = [block @ part for block, part in zip(blocks, np.split(values, cuts), strict=True)]
        scores = (np.ascontiguousarray(np.add.reduce(by_block).T) + start).clip(-30, 30)
        odds = np.exp(scores)
        totals = 1 + odds.sum(axis=0)
        loss = weights @ (np.log(totals) - (scores * wanted).sum(axis=0)) + penalty / 2 * np.vdot(values, values)
        errors = np.ascontiguousarray(((odds / totals - wanted) * weights).T)
        return float(loss), ((np.vstack([block.T @ errors for block in blocks]) + penalty * values) * scale).ravel()

    options = {"maxcor": MEMORY, "maxfun": steps, "maxiter": steps}
    best = optimize.minimize(loss_and_gradient, np.zeros(scale.size), method="L-BFGS-B", jac=True, options=options)
    for whole, own, part in zip(fitted, used, np.split(best.x.reshape(scale.shape) * scale, cuts), strict=True):
        whole[own] = part
    return [*fitted[:-1], BIAS_INPUT * fitted[-1] + start.T]


def _used_columns(block: Matrix) -> NDArray[np.intp]:
    if isinstance(block, np.ndarray):
        return np.arange(block.shape[1])
    return np.flatnonzero(np.bincount(block.indices) >= LEAST_ROWS)
