"""Ridge regression that scores each article without having seen its label, so that a wrong label can be undone."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, cg

Floats = NDArray[np.float32]

PENALTY = 1.0
TOLERANCE = 0.01
FEWEST_FOLDS, MOST_FOLDS = 3, 20
FOLDED_ROWS = 10_000
"""Rows times folds. A small wiki can spare few of its examples, and can afford many folds."""


class Fit(NamedTuple):
    scores: Floats
    """For each row and class."""
    weights: Floats
    """For each column and class, averaged over the folds."""


def cross_fit(matrix: sparse.csr_array, rows: NDArray[np.intp], targets: Floats, importance: Floats) -> Fit:
    """Learn the `targets` of these rows, each of which is scored by a model that left it out. Rows are dealt to the
    folds in turn. All folds and classes are one block-diagonal system, solved by conjugate gradients."""
    folds = int(np.clip(FOLDED_ROWS // len(rows), FEWEST_FOLDS, MOST_FOLDS))
    fold_of = np.arange(len(rows)) % folds
    shape = len(rows), folds, targets.shape[1]
    scale = ((fold_of[:, None] != np.arange(folds)) * np.sqrt(importance)[:, None])[:, :, None]
    taught = matrix[rows]
    transposed = taught.T.tocsr()

    def primal(dual: Floats) -> Floats:
        weights: Floats = transposed @ (dual.reshape(shape) * scale).reshape(len(rows), -1)
        return weights

    def multiply(dual: Floats) -> Floats:
        product: Floats = ((taught @ primal(dual)).reshape(shape) * scale).ravel() + PENALTY * dual
        return product

    right = (targets[:, None, :] * scale).ravel()
    dual, _ = cg(LinearOperator((right.size, right.size), multiply, dtype=np.float32), right, rtol=TOLERANCE)
    by_fold = primal(dual)
    weights = by_fold.reshape(-1, *shape[1:]).mean(axis=1)
    scores = matrix @ weights
    scores[rows] = (taught @ by_fold).reshape(shape)[np.arange(len(rows)), fold_of]
    return Fit(scores, weights)
