"""The company that words and phrases keep, as features for a classifier."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from scipy import sparse

from ...resources.embeddings.subwords import Floats
from ...resources.morphology.stems import Stemmed
from ...text.corpus import Integers

BLOCK = 1 << 21
"""Tokens counted at a time, to bound memory."""


@dataclass(frozen=True, eq=False)
class Company:
    """For each unit (a stem or a phrase), how often each stem stands just before it and just after it.

    A case ending parts its word from the next, so that pair is not counted.
    """

    before: sparse.csr_array
    after: sparse.csr_array
    counts: Integers

    @classmethod
    def of_stems(cls, text: Stemmed) -> Self:
        pairs = sparse.csr_array((len(text), len(text)), dtype=np.float32)
        for start in range(0, len(text.ids), BLOCK):
            firsts = start + np.flatnonzero(text.goes_on[start : start + BLOCK])
            pairs += _tally(text.ids[firsts], text.ids[firsts + 1], pairs.shape)
        return cls(pairs.T.tocsr(), pairs, text.counts)

    @classmethod
    def of_phrases(cls, text: Stemmed, phrases: Integers, starts: Integers, ends: Integers, count: int) -> Self:
        """The company of `count` phrases, from the phrase, the start and the end of each of their occurrences."""
        shape, left, right = (count, len(text)), text.goes_on[starts - 1], text.goes_on[ends - 1]
        before = _tally(phrases[left], text.ids[starts[left] - 1], shape)
        return cls(before, _tally(phrases[right], text.ids[ends[right]], shape), np.bincount(phrases, minlength=count))

    def __getitem__(self, units: Integers) -> "Company":
        return Company(self.before[units], self.after[units], self.counts[units])

    def means(self, values: Floats) -> Floats:
        """The mean of the stems' `values` before each unit, and beside it that after. Rare units' shrink towards 0."""
        sums: Floats = np.hstack([self.before @ values, self.after @ values])
        return sums * self._shrinkage

    def weighed_means(self, values: Floats, weights: Floats) -> Floats:
        """`means(values) @ weights`, without the wide matrix between them."""
        left, right = np.split(weights, 2)
        sums: Floats = self.before @ (values @ left) + self.after @ (values @ right)
        return sums * self._shrinkage

    @cached_property
    def _shrinkage(self) -> Floats:
        return (1 / (self.counts[:, None] + 1)).astype(np.float32)


def _tally(rows: Integers, columns: Integers, shape: tuple[int, int]) -> sparse.csr_array:
    return sparse.csr_array((np.ones(len(rows), np.float32), (rows, columns)), shape)
