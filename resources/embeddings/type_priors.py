"""What bootstrapping believes of single words: the chance that each stem is part of a name of each type."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Self

import numpy as np
from numpy.typing import NDArray

from ...text.endings import Endings
from .subwords import Floats

if TYPE_CHECKING:
    from ...db.store import Store

BELIEFS = "word types"
FAINTEST = 0.02
"""Stems with no type above this chance are not kept."""
_STEPS = 255


@dataclass(frozen=True, eq=False)
class Beliefs:
    stems: list[str]
    types: list[str]
    chances: NDArray[np.uint8]

    @classmethod
    def of(cls, stems: Sequence[str], types: list[str], probabilities: Floats) -> Self:
        """From each stem's probability of being no name, followed by that of each type."""
        kept = np.flatnonzero(probabilities[:, 1:].max(axis=1) > FAINTEST)
        return cls(
            [stems[stem] for stem in kept.tolist()], types, np.rint(probabilities[kept, 1:] * _STEPS).astype(np.uint8)
        )

    @classmethod
    def load(cls, store: "Store") -> Self | None:
        stored = store.arrays.get(BELIEFS)
        return None if stored is None else cls(**stored)

    def about(self, keys: Sequence[str], endings: Endings) -> Floats:
        """Each key's chance of each type: its own, or else that of the longest stem that it can be read as."""
        rows = self._rows
        found = [
            rows.get(key) or next(filter(None, (rows.get(stem) for stem, _ in endings.readings(key))), 0)
            for key in keys
        ]
        return np.vstack([np.zeros(len(self.types), np.float32), self.chances / np.float32(_STEPS)])[found]

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {stem: row for row, stem in enumerate(self.stems, 1)}
