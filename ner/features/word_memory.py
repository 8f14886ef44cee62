"""The features of words that earlier texts had. In a short text, working them out takes longer than all else."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...resources.embeddings.bags import Bags
from ...runtime.arrays import Floats
from ...text.rules import LONGEST_REMEMBERED, REMEMBERED_WORDS


class WordFeatures(NamedTuple):
    """For each word, a bag of attributes and a row of `vectors`."""

    attributes: Bags
    vectors: Floats


class WordMemory:
    """Remembers the features of up to `capacity` words, and then starts afresh. Threads may share it."""

    def __init__(self, capacity: int = REMEMBERED_WORDS) -> None:
        self._capacity, self._known = capacity, dict[str, tuple[bytes, bytes]]()

    def __len__(self) -> int:
        return len(self._known)

    def features(self, words: Sequence[str], work_out: Callable[[list[str]], WordFeatures]) -> WordFeatures:
        """The features of one word or more. `work_out` is asked only for those that are not remembered."""
        rows = list(map(self._known.get, words))
        new = [word for word, row in zip(words, rows, strict=True) if row is None]
        learned = dict(zip(new, _as_rows(work_out(new)), strict=True)) if new else {}
        if len(self._known) + len(learned) > self._capacity:
            self._known.clear()
        self._known.update((word, row) for word, row in learned.items() if len(word) <= LONGEST_REMEMBERED)
        bags, vectors = zip(*[row or learned[word] for word, row in zip(words, rows, strict=True)], strict=True)
        members = np.frombuffer(b"".join(bags), np.int32)
        edges = np.fromiter([0, *map(len, bags)], np.intp).cumsum() // members.itemsize
        return WordFeatures(Bags(edges, members), np.frombuffer(b"".join(vectors), np.float32).reshape(len(words), -1))


def _as_rows(features: WordFeatures) -> list[tuple[bytes, bytes]]:
    """Bytes take less room than small arrays do, and are joined more quickly."""
    bags, vectors = features
    members, edges = bags.members.tobytes(), (bags.edges * bags.members.itemsize).tolist()
    rows = vectors.astype(np.float32, copy=False)
    return [(members[start:end], row.tobytes()) for (start, end), row in zip(pairwise(edges), rows, strict=True)]
