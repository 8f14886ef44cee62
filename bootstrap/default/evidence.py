"""Named features of words, spans or phrases, in the form that a scorer reads."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ...runtime.arrays import Floats
from ...text.corpus import Integers

Columns = dict[str, NDArray[Any]]
"""Features by name. One with the shape (rows,) is shared by the types, and one with (rows, types) is typed."""
_BLOCK = 1 << 12
"""Rows that are worked on together."""


@dataclass(frozen=True, eq=False)
class Evidence:
    """`shared` has the shape (rows, shared features), and `typed` the shape (rows, types, typed features)."""

    shared_names: list[str]
    shared: Floats
    typed_names: list[str]
    typed: Floats

    @classmethod
    def of(cls, columns: Mapping[str, NDArray[Any]], type_count: int) -> Self:
        rows = len(next(iter(columns.values())))
        shared, typed = ([name for name in columns if columns[name].ndim == axes] for axes in (1, 2))
        shared_values = _interleaved([columns[name] for name in shared], (rows,))
        return cls(shared, shared_values, typed, _interleaved([columns[name] for name in typed], (rows, type_count)))

    @classmethod
    def side_by_side(cls, parts: Sequence["Evidence"]) -> Self:
        """All the parts' features of the same rows."""
        return cls(
            [name for part in parts for name in part.shared_names],
            np.concatenate([part.shared for part in parts], axis=1),
            [name for part in parts for name in part.typed_names],
            np.concatenate([part.typed for part in parts], axis=2),
        )

    def __len__(self) -> int:
        return len(self.shared)

    def rows(self, which: Integers, prefix: str = "") -> "Evidence":
        """The features of these rows. A prefix tells them from the same features of other rows."""
        shared_names, typed_names = (
            [prefix + name for name in names] for names in (self.shared_names, self.typed_names)
        )
        return Evidence(shared_names, self.shared.take(which, axis=0), typed_names, self.typed.take(which, axis=0))

    def column(self, name: str) -> Floats:
        if name in self.shared_names:
            return self.shared[:, self.shared_names.index(name)]
        return self.typed[:, :, self.typed_names.index(name)]


def _interleaved(columns: Sequence[NDArray[Any]], shape: tuple[int, ...]) -> Floats:
    """Columns of this shape, along a new last axis. A block of rows at a time stays in the processor's cache."""
    table = np.empty((*shape, len(columns)), np.float32)
    for first in range(0, len(table) if columns else 0, _BLOCK):
        block = np.array([column[first : first + _BLOCK] for column in columns], np.float32)
        table[first : first + _BLOCK] = np.moveaxis(block, 0, -1)
    return table


def log_odds(probabilities: Floats) -> Floats:
    """Probabilities stretched to between about -2 and 2, so that a scorer can tell 0.01 from 0.05."""
    return np.asarray(np.log((probabilities + 0.003) / (1.003 - probabilities)) / 3, np.float32)


def sums_by(groups: Integers, values: Floats, group_count: int = 0) -> Floats:
    """The sum of each group's rows of `values`, which is (rows, types). The result is (groups, types)."""
    return np.stack([np.bincount(groups, column, group_count) for column in values.T], axis=1, dtype=np.float32)
