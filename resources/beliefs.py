"""What bootstrapping believes of single words: the chance that each stem is part of a name of each type."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Self

import numpy as np
from numpy.typing import NDArray

from .lexicon import Lexicon
from .subwords import Floats

if TYPE_CHECKING:
    from ..db.store import Store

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
        return cls([stems[stem] for stem in kept], types, np.rint(probabilities[kept, 1:] * _STEPS).astype(np.uint8))

    @classmethod
    def load(cls, store: "Store") -> Self | None:
        stored = store.arrays.get(BELIEFS)
        return None if stored is None else cls(**stored)

    def about(self, keys: Sequence[str], lexicon: Lexicon) -> Floats:
        """Each key's chance of each type."""
        rows = {stem: row for row, stem in enumerate(self.stems)}
        chances = np.vstack([self.chances, np.zeros(len(self.types))]).astype(np.float32) / _STEPS
        return chances[[rows.get(lexicon.split_key(key)[0], -1) for key in keys]]
