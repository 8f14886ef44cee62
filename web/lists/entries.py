"""A store's names or patterns as columns, one entry for each key, so that a million are filtered in milliseconds."""

from collections.abc import Iterable
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ...db.decisions import Kind
from ...db.store import Store

SEED, DECISION = "seed", "decision"
"""The sources of entries that no job has found."""
IN_USE, NOT_IN_USE = "in use", "not in use"
"""The sources of patterns."""


class ReviewEntry(NamedTuple):
    """A name or a pattern with its best type. For a pattern, `score` is precision and `seen` counts examples."""

    key: str
    text: str
    type: str
    score: float | None
    seen: int
    sources: tuple[str, ...]


Found = tuple[str, str, str, float | None, int, str]
"""What one source has of an entry: its key, text, type, score, count and source."""


class Entries:
    """Entry `e` has `keys[e]`, `texts[e]`, the type `types[type_ids[e]]` and so on. A missing score is NaN."""

    def __init__(self, found: Iterable[Found]) -> None:
        self.places: dict[str, int] = {}
        # The garbage collector would walk lists of this size again and again, and leaves tuples of strings alone.
        self.keys: tuple[str, ...] = ()
        self.texts: tuple[str, ...] = ()
        self.types, self.sources = list[str](), list[str]()
        self.type_ids: NDArray[np.int32] = np.zeros(0, np.int32)
        self.scores: NDArray[np.float64] = np.zeros(0)
        self.seen: NDArray[np.int64] = np.zeros(0, np.int64)
        self._source_bits: NDArray[np.int64] = np.zeros(0, np.int64)
        self.add(found)

    @classmethod
    def of(cls, store: Store, kind: Kind) -> Self:
        return cls(_names(store) if kind == "name" else _patterns(store))

    def add(self, found: Iterable[Found]) -> None:
        """The first find of a key gives its text, type and score. A later one adds only its source and count."""
        types, sources = ({name: number for number, name in enumerate(names)} for names in (self.types, self.sources))
        keys, texts, type_ids, scores = list[str](), list[str](), list[int](), list[float | None]()
        places, counts, bits = list[int](), list[int](), list[int]()
        for key, text, kind, score, count, source in found:
            if key not in self.places:
                self.places[key] = len(self.places)
                keys.append(key)
                texts.append(key if text == key else text)
                type_ids.append(types.setdefault(kind, len(types)))
                scores.append(score)
            places.append(self.places[key])
            counts.append(count)
            bits.append(1 << sources.setdefault(source, len(sources)))
        self.types, self.sources = list(types), list(sources)
        if keys:
            self.keys, self.texts = self.keys + tuple(keys), self.texts + tuple(texts)
            self.type_ids = np.append(self.type_ids, np.array(type_ids, np.int32))
            self.scores = np.append(self.scores, np.array(scores, np.float64))
            self.seen, self._source_bits = np.pad(self.seen, (0, len(keys))), np.pad(self._source_bits, (0, len(keys)))
        if places:
            np.maximum.at(self.seen, places, counts)
            np.bitwise_or.at(self._source_bits, places, bits)

    def __len__(self) -> int:
        return len(self.keys)

    def entry(self, place: int) -> ReviewEntry:
        score, bits = float(self.scores[place]), int(self._source_bits[place])
        return ReviewEntry(
            self.keys[place],
            self.texts[place],
            self.types[self.type_ids[place]],
            None if np.isnan(score) else score,
            int(self.seen[place]),
            tuple(source for number, source in enumerate(self.sources) if bits >> number & 1),
        )

    def are_from(self, source: str) -> NDArray[np.bool_]:
        """For each entry, whether this source has it."""
        return (self._source_bits & self._bit(source)) > 0

    def are_only_from(self, *sources: str) -> NDArray[np.bool_]:
        """For each entry, whether no other source has it."""
        return ~((self._source_bits & ~sum(map(self._bit, sources))) > 0)

    def have_type(self, kind: str) -> NDArray[np.bool_]:
        """For each entry, whether its best type in the store is this one."""
        return np.equal(self.type_ids, self.types.index(kind) if kind in self.types else -1)

    def _bit(self, source: str) -> int:
        return 1 << self.sources.index(source) if source in self.sources else 0


def _names(store: Store) -> Iterable[Found]:
    return ((name.key, name.name, name.type, name.score, name.mentions, name.source) for name in store.names.stored())


def _patterns(store: Store) -> Iterable[Found]:
    best: dict[str, Found] = {}
    for row in sorted(store.patterns.stored(), key=lambda row: (not row.accepted, -row.positive)):
        count, use = row.positive + row.negative + row.error, IN_USE if row.accepted else NOT_IN_USE
        best.setdefault(row.pattern, (row.pattern, row.pattern, row.type, row.precision, count, use))
    return best.values()
