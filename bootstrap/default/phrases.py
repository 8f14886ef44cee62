"""Stretches of a corpus, grouped into the distinct phrases that they spell."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from ...resources.embeddings.subwords import Floats
from ...resources.morphology.stems import Flags, Stemmed
from ...text.corpus import Integers, ranges

_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)


@dataclass(frozen=True, eq=False)
class Phrases:
    """Stretch `s` runs from `starts[s]` up to `ends[s]` and spells the phrase `ids[s]`, whatever its case ending."""

    starts: Integers
    ends: Integers
    ids: Integers
    firsts: Integers
    """Each phrase's first stretch."""

    @classmethod
    def of(cls, text: Stemmed, starts: Integers, ends: Integers) -> Self:
        hashes, lengths = np.zeros(len(starts), np.uint64), ends - starts
        longer: Integers = np.arange(len(starts))
        for offset in range(int(lengths.max(initial=0))):
            longer = longer[lengths[longer] > offset]
            hashes[longer] = (hashes[longer] + (text.ids[starts[longer] + offset] + 1).astype(np.uint64)) * _MULTIPLIER
        _, firsts, ids = np.unique(hashes, return_index=True, return_inverse=True)
        return cls(starts, ends, ids, firsts)

    def __len__(self) -> int:
        """The number of distinct phrases."""
        return len(self.firsts)

    @cached_property
    def counts(self) -> Integers:
        return np.bincount(self.ids, minlength=len(self))

    def totals(self, values: Floats | Flags) -> Floats:
        """For each phrase, the sum of its stretches' values."""
        return np.bincount(self.ids, values, len(self)).astype(np.float32)

    def over_words(self, combine: np.ufunc, values: Floats | Integers) -> Floats:
        """For each stretch, its tokens' values combined."""
        lengths = self.ends - self.starts
        combined: Floats = combine.reduceat(values[ranges(self.starts, self.ends)], np.cumsum(lengths) - lengths)
        return combined.astype(np.float32, copy=False)


@dataclass(frozen=True, eq=False)
class Found:
    """Mentions of names. Each has its name's label, and its name's score from 0 to 1."""

    starts: Integers
    ends: Integers
    labels: Integers
    scores: Floats

    @classmethod
    def joined(cls, parts: "list[Found]") -> Self:
        return cls(*(np.concatenate(column) for column in zip(*(vars(part).values() for part in parts), strict=True)))

    def __getitem__(self, which: Integers | Flags) -> "Found":
        return Found(self.starts[which], self.ends[which], self.labels[which], self.scores[which])

    def covered(self, token_count: int) -> Flags:
        flags = np.zeros(token_count, np.bool_)
        flags[ranges(self.starts, self.ends)] = True
        return flags
