"""Packed sequences: many sentences interleaved, so that one NumPy call takes a time step in all of them."""

from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

import numpy as np

from ...text.corpus import Integers

WIDTH = 384
"""Sentences in a batch: enough for a step to hide Python's overhead, and few enough for the processor's cache."""


class Packing:
    """Tokens in a new order: every sentence's first, then every sentence's second, and so on.

    Longer sentences come earlier, so those that reach a step are always the first few of the step before.
    """

    def __init__(self, starts: Integers, lengths: Integers) -> None:
        order = np.argsort(-lengths, kind="stable")[: np.count_nonzero(lengths)]
        self._starts, self._lengths = starts[order], lengths[order]
        widths = np.cumsum(np.bincount(self._lengths)[::-1])[::-1][1:]
        self.edges = np.concatenate([[0], np.cumsum(widths)]).astype(np.intp)
        """The first row of each step, and then the number of rows."""
        self._step = np.repeat(np.arange(len(widths)), widths)
        self._lane = np.arange(len(self._step)) - self.edges[self._step]
        self.positions: Integers = self._starts[self._lane] + self._step
        """The corpus position of each row."""
        self.width = len(order)
        """The number of sentences, and so of rows in the first step."""

    def __len__(self) -> int:
        return len(self.positions)

    @cached_property
    def steps(self) -> list[slice]:
        """The rows of each step."""
        return [slice(start, end) for start, end in pairwise(self.edges.tolist())]

    @cached_property
    def links(self) -> list[tuple[slice, slice]]:
        """For each step but the first, the rows of the tokens just before it, and its own."""
        return [(slice(old.start, old.start + new.stop - new.start), new) for old, new in pairwise(self.steps)]

    @cached_property
    def previous(self) -> Integers:
        """The row of the token before each of those after the first step."""
        return self.edges[self._step[self.width :] - 1] + self._lane[self.width :]

    @cached_property
    def last(self) -> Integers:
        """The row of each sentence's last token."""
        return self.edges[self._lengths - 1] + np.arange(self.width)

    @cached_property
    def mirror(self) -> Integers:
        """The row that each token would have if its sentence were reversed."""
        rows: Integers = self.edges[self._lengths[self._lane] - 1 - self._step] + self._lane
        return rows


def batches(bounds: Integers, size: int = 1 << 16) -> Iterator[Packing]:
    """A corpus in packings of about `WIDTH` sentences or `size` tokens, those of like length together."""
    lengths = np.diff(bounds)
    room = np.where(lengths > 0, lengths.clip(size // WIDTH), 0)  # A short sentence still takes up a whole lane.
    for group in groups_of(np.argsort(lengths, kind="stable"), room, size):
        yield Packing(bounds[group], lengths[group])


def groups_of(sentences: Integers, lengths: Integers, size: int) -> list[Integers]:
    """These sentences in order, cut into groups of about `size` tokens. Empty ones are left out."""
    sentences = sentences[lengths[sentences] > 0]
    cuts = np.flatnonzero(np.diff(np.cumsum(lengths[sentences]) // size)) + 1
    return np.split(sentences, cuts) if len(sentences) else []
