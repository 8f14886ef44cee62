"""The product of a sparse matrix and a dense one, which is most of the work of learning vectors."""

from __future__ import annotations

import numpy as np
import scipy
from numpy.typing import NDArray

from ...runtime.threads import map_on_threads

COLUMNS = 32
"""Multiplied at a time. So narrow a slice stays in the processor's cache, and the slices can go to several threads."""


def product(matrix: scipy.sparse.sparray, dense: NDArray[np.float32], threads: int = 1) -> NDArray[np.float32]:
    """`matrix @ dense`, the same to the last bit on any number of threads."""
    result = np.empty((matrix.shape[0], dense.shape[1]), np.result_type(matrix.dtype, dense.dtype))

    def fill(first: int) -> None:
        result[:, first : first + COLUMNS] = matrix @ dense[:, first : first + COLUMNS]

    map_on_threads(fill, range(0, dense.shape[1], COLUMNS), threads)
    return result
