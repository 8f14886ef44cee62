"""k-means from random seeds, by distance or by cosine. scikit-learn's has no cosine, which sparse rows need."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ...runtime.arrays import Floats
from ..embeddings.cooccurrence import unit_rows

STEPS = 6
BLOCK = 8_192
"""Rows compared with the centres at a time, to bound memory."""

Rows: TypeAlias = Floats | sparse.csr_array


def k_means(rows: Rows, count: int, seed: int, *, cosine: bool, fit_on: int | None = None) -> NDArray[np.int16]:
    """Each row's cluster, of at most `count`. The first `fit_on` rows place the centres, and all join the nearest."""
    if not rows.shape[0]:
        return np.zeros(0, np.int16)
    if cosine:
        rows = rows * (1 / np.sqrt((rows * rows).sum(axis=1)).clip(1e-6))[:, None]
        rows = rows.tocsr() if sparse.issparse(rows) else rows
    fitted = rows[:fit_on]
    size = fitted.shape[0]
    centres = _dense(fitted[np.random.default_rng(seed).permutation(size)[:count]])
    for _ in range(STEPS):
        nearest = _nearest(fitted, centres)
        members = sparse.csr_array((np.ones(size, np.float32), (nearest, np.arange(size))), (len(centres), size))
        sums, sizes = _dense(members @ fitted), members.sum(axis=1)
        centres = (unit_rows(sums) if cosine else sums / sizes.clip(1)[:, None])[sizes > 0]
    return _nearest(rows, centres)


def _nearest(rows: Rows, centres: Floats) -> NDArray[np.int16]:
    columns, halves = np.ascontiguousarray(centres.T), np.einsum("ij,ij->i", centres, centres) / 2
    blocks = (rows[first : first + BLOCK] for first in range(0, rows.shape[0], BLOCK))
    return np.concatenate([(block @ columns - halves).argmax(axis=1) for block in blocks]).astype(np.int16)


def _dense(rows: Rows) -> Floats:
    return rows if isinstance(rows, np.ndarray) else np.asarray(rows.toarray(), np.float32)
