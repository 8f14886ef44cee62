"""Ridge regression that scores each article without having seen its label, so that a wrong label can be undone."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, cg

from ....runtime.arrays import Floats

PENALTY = 1.0
"""The L2 penalty. Rows have unit length, so it weighs as much as one example."""
TOLERANCE = 0.02
"""The solver's relative residual. It can be loose, since each round starts from the last one's solution."""
FOLDS = 5
"""Each model learns from four fifths of the examples. More folds would cost time in proportion."""
EVERY_FOLD = -1
"""In place of a fold, for an example that no model leaves out."""


class CrossFit(NamedTuple):
    """One model for each fold, learned from the examples of all the others."""

    weights: Floats
    """(features, folds, classes)"""
    dual: Floats
    """What each example adds to the weights: (examples, folds, classes)."""

    def scores(self, matrix: sparse.csr_array, fold: NDArray[np.intp]) -> Floats:
        """Each row's scores by the model of its fold: (rows, classes)."""
        by_fold: Floats = (matrix @ self.weights.reshape(len(self.weights), self.dual[0].size)).reshape(
            len(fold), FOLDS, -1
        )
        return by_fold[np.arange(len(fold)), fold]


def cross_fit(
    examples: sparse.csr_array, targets: Floats, importance: Floats, fold: NDArray[np.intp], start: CrossFit | None
) -> CrossFit:
    """Solve all folds and classes as one block-diagonal system, by conjugate gradients from an earlier solution."""
    shape = len(fold), FOLDS, targets.shape[1]
    scale = ((fold[:, None] != np.arange(FOLDS)) * np.sqrt(importance)[:, None])[:, :, None].astype(np.float32)
    transposed = examples.T.tocsr()

    def primal(dual: Floats) -> Floats:
        weights: Floats = transposed @ (dual.reshape(shape) * scale).reshape(len(fold), -1)
        return weights

    def multiply(dual: Floats) -> Floats:
        product: Floats = ((examples @ primal(dual)).reshape(shape) * scale).ravel() + PENALTY * dual
        return product

    right = (targets[:, None, :] * scale).ravel().astype(np.float32)
    system = LinearOperator((right.size, right.size), multiply, dtype=np.float32)
    dual, _ = cg(system, right, None if start is None else start.dual.ravel(), rtol=TOLERANCE)
    return CrossFit(primal(dual).reshape(examples.shape[1], *shape[1:]), dual.reshape(shape))
