"""What a source of labels is, and what it says."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol, Self

import numpy as np
from numpy.typing import NDArray

from ...text.corpus import Corpus, Integers, ranges
from ..lattice import Floats

NO_NAME = 0
"""A vote's label is this, or 1 more than its type's place."""


@dataclass(frozen=True, eq=False)
class Votes:
    """Stretches of a corpus, each with a label and a confidence from 0 to 1. They may overlap."""

    starts: Integers
    ends: Integers
    labels: Integers
    confidences: Floats

    @classmethod
    def of(cls, starts: Integers, ends: Integers, labels: Integers | int, confidences: Floats | float) -> Self:
        return cls(starts, ends, np.full(len(starts), labels, np.intp), np.full(len(starts), confidences, np.float32))

    @classmethod
    def joined(cls, parts: Sequence["Votes"]) -> Self:
        none = np.zeros(0, np.intp)
        columns = zip(*(vars(part).values() for part in [cls.of(none, none, 0, 0), *parts]), strict=True)
        return cls(*map(np.concatenate, columns))

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, which: Integers | NDArray[np.bool_]) -> "Votes":
        return Votes(self.starts[which], self.ends[which], self.labels[which], self.confidences[which])

    def by_token(self, tokens: int, labels: int) -> Floats:
        """For each token and label, the confidence of the surest vote over it."""
        surest, lengths = np.zeros((tokens, labels), np.float32), self.ends - self.starts
        cells = ranges(self.starts, self.ends), np.repeat(self.labels, lengths)
        np.maximum.at(surest, cells, np.repeat(self.confidences, lengths))
        return surest


class LabelSource(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def knows_bounds(self) -> bool:
        """Whether its votes cover whole names. If not, they only say that their words are inside one."""

    def votes(self, corpus: Corpus) -> Votes: ...
