"""The degree-2 polynomial kernel as explicit features, so that a linear solver can train with it.

For binary features, (x·y + 1)² = 1 + 3·(features in common) + 2·(pairs of features in common).
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy import sparse

from ....text.corpus import Integers, ranges
from ...model.serialisation import storable

_SINGLE, _PAIR = np.float32(np.sqrt(3)), np.float32(np.sqrt(2))
CHUNK = 1 << 12
"""Rows that are expanded at a time, which bounds the memory that their pairs take."""


@storable("feature pairs")
@dataclass(frozen=True, eq=False)
class Pairs:
    """The sorted codes of the pairs of columns that training kept. A column paired with itself is the column alone."""

    codes: Integers

    @classmethod
    def learn(cls, matrix: sparse.csr_array, degree: int, least: int) -> Self:
        """Every column that occurs, and for degree 2 every pair that occurs in at least `least` rows."""
        size = matrix.shape[1]
        codes = np.unique(matrix.indices).astype(np.int64) * (size + 1)
        if degree > 1:
            together = sparse.triu(matrix.T @ matrix, 1, "coo")
            often = together.data >= least
            codes = np.sort(np.concatenate([codes, together.row[often].astype(np.int64) * size + together.col[often]]))
        return cls(codes)

    def expand(self, matrix: sparse.csr_array) -> sparse.csr_array:
        """The rows in the kernel's space, without the pairs that were not kept."""
        if matrix.shape[0] > CHUNK:
            chunks = [self.expand(matrix[start : start + CHUNK]) for start in range(0, matrix.shape[0], CHUNK)]
            return sparse.vstack(chunks, "csr")
        matrix = matrix.sorted_indices()
        entries, lengths = np.arange(matrix.nnz), np.diff(matrix.indptr)
        row_ends = matrix.indptr[1:].repeat(lengths)
        left = matrix.indices.repeat(row_ends - entries).astype(np.int64)
        right = matrix.indices[ranges(entries, row_ends)]
        codes = left * matrix.shape[1] + right
        columns = np.searchsorted(self.codes, codes).clip(max=len(self.codes) - 1)
        kept = self.codes[columns] == codes
        edges = np.append(0, np.cumsum(kept))[np.append(0, np.cumsum(lengths * (lengths + 1) // 2))]
        contents = np.where(left == right, _SINGLE, _PAIR)[kept], columns[kept].astype(np.int32), edges.astype(np.int32)
        return sparse.csr_array(contents, (matrix.shape[0], len(self.codes)))
