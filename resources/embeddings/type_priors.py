"""Type priors: the probability that a stem is part of a name of each type, whatever its context."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Self

import numpy as np
from numpy.typing import NDArray

from ...runtime.arrays import Floats
from ...text.endings import Endings

if TYPE_CHECKING:
    from ...db.store import Store

TYPE_PRIORS = "word types"
"""Their name in the store."""
FAINTEST = 0.02
"""Stems with no type above this chance are not kept."""
_STEPS = 255
"""A probability is stored in one byte."""


@dataclass(frozen=True, eq=False)
class TypePriors:
    """`chances` has the shape (stems, types), and holds probabilities in steps of 1/255."""

    stems: list[str]
    types: list[str]
    chances: NDArray[np.uint8]

    @classmethod
    def of(cls, stems: Sequence[str], types: list[str], probabilities: Floats) -> Self:
        """From probabilities with the shape (stems, types)."""
        kept = np.flatnonzero(probabilities.max(axis=1) > FAINTEST)
        return cls(
            [stems[stem] for stem in kept.tolist()], types, np.rint(probabilities[kept] * _STEPS).astype(np.uint8)
        )

    @classmethod
    def load(cls, store: "Store") -> Self | None:
        stored = store.arrays.get(TYPE_PRIORS)
        return None if stored is None else cls(**stored)

    def about(self, keys: Sequence[str], endings: Endings) -> Floats:
        """The priors of each key, or else of its longest known stem, with the shape (keys, types)."""
        found = [self._rows.get(endings.look_up(key, self._rows), 0) for key in keys]
        return self._priors[found]

    @cached_property
    def _priors(self) -> Floats:
        """A row of zeros, and then one for each stem."""
        return np.vstack([np.zeros(len(self.types), np.float32), self.chances / np.float32(_STEPS)])

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {stem: row for row, stem in enumerate(self.stems, 1)}
