"""Bags of numbers, and the sums of their embeddings.

They are sparse matrices of counts in plain NumPy, since importing SciPy's takes longer than tagging a page of text.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Self

import numpy as np
from numpy.typing import NDArray

from ...text.corpus import Integers, ranges

if TYPE_CHECKING:
    from scipy import sparse

BAGS_AT_ONCE = 1 << 10
"""Few enough for their sums to stay in the processor's cache."""


@dataclass(frozen=True, eq=False)
class Bags:
    """Bag `b` holds `members[edges[b] : edges[b + 1]]`, in rising order."""

    edges: Integers
    members: NDArray[np.int32]

    @classmethod
    def of(cls, owners: Integers, members: Integers, count: int, *, repeats: bool = False) -> Self:
        """`count` bags, where bag `owners[i]` holds `members[i]`: once only, unless `repeats` are kept."""
        pairs = np.sort(owners.astype(np.int64) << 32 | members)
        if not repeats:
            is_new = np.ones(len(pairs), np.bool_)
            is_new[1:] = pairs[1:] != pairs[:-1]
            pairs = pairs[is_new]
        sizes = np.bincount(pairs >> 32, minlength=count)
        return cls(np.concatenate([[0], np.cumsum(sizes)]), pairs.astype(np.int32))

    def __len__(self) -> int:
        return len(self.edges) - 1

    @property
    def sizes(self) -> Integers:
        return self.edges[1:] - self.edges[:-1]

    def contents(self, bags: Integers) -> tuple[Integers, Integers]:
        """The members of these bags, after the place in `bags` that each belongs to."""
        starts, ends = self.edges[bags], self.edges[bags + 1]
        return np.repeat(np.arange(len(bags)), ends - starts), self.members[ranges(starts, ends)]

    def sums(self, embeddings: NDArray[np.float32] | NDArray[np.int8]) -> NDArray[np.float32]:
        """The sum of each bag's rows of `embeddings`, with the shape (bags, embedding size)."""
        sizes, sums = self.sizes, np.empty((len(self), embeddings.shape[1]), np.float32)
        fullest_first = np.argsort(-sizes)
        for first in range(0, len(self), BAGS_AT_ONCE):
            bags = fullest_first[first : first + BAGS_AT_ONCE]
            starts, totals = self.edges[bags], np.zeros((len(bags), embeddings.shape[1]), np.float32)
            # The bags that have a member at some depth are always the first `width` of them.
            widths = np.searchsorted(-sizes[bags], -np.arange(sizes[bags[0]]))
            for depth, width in enumerate(widths.tolist()):
                rows = embeddings.take(self.members[starts[:width] + depth], axis=0)
                totals[:width] += rows.astype(np.float32, copy=False)
            sums[bags] = totals
        return sums

    def matrix(self, columns: int) -> "sparse.csr_array":
        """A row for each bag, with a 1 for each member."""
        from scipy import sparse

        ones = np.ones(len(self.members), np.float32)
        return sparse.csr_array((ones, self.members.copy(), self.edges.astype(np.int32)), (len(self), columns))
