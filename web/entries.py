"""A store's names or patterns as columns, one entry for each key, so that a million are filtered in milliseconds."""

from collections.abc import Iterable
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ..db.decisions import Decision, Kind
from ..db.store import Store

DECISION, IN_USE, NOT_IN_USE = "decision", "in use", "not in use"
"""The sources of an entry that no job has found, and of patterns."""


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

    def __init__(self, found: Iterable[Found], decisions: Iterable[Decision] = ()) -> None:
        """The first that is found of a key gives its text, type and score. A decision on any other key adds it."""
        self.places: dict[str, int] = {}
        texts: list[str] = []
        types, sources = dict[str, int](), dict[str, int]()
        type_ids, scores, seen, source_bits = list[int](), list[float | None](), list[int](), list[int]()

        def add(key: str, text: str, kind: str, score: float | None, count: int, source: str) -> None:
            bit = 1 << sources.setdefault(source, len(sources))
            if (place := self.places.setdefault(key, len(scores))) < len(scores):
                seen[place] = max(seen[place], count)
                source_bits[place] |= bit
                return
            texts.append(key if text == key else text)
            type_ids.append(types.setdefault(kind, len(types)))
            scores.append(score)
            seen.append(count)
            source_bits.append(bit)

        for row in found:
            add(*row)
        for made in decisions:
            if made.key not in self.places:
                add(made.key, made.text, made.type, None, 0, DECISION)
        # The garbage collector would walk lists of this size again and again, and leaves tuples of strings alone.
        self.keys, self.texts = tuple(self.places), tuple(texts)
        self.types, self.sources = list(types), list(sources)
        self.type_ids, self.scores = np.array(type_ids, np.int32), np.array(scores, np.float64)
        self.seen, self._source_bits = np.array(seen, np.int64), np.array(source_bits, np.int64)

    @classmethod
    def of(cls, store: Store, kind: Kind) -> Self:
        return cls(_names(store) if kind == "name" else _patterns(store), store.decisions.on(kind).values())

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
        return (self._source_bits & (1 << self.sources.index(source) if source in self.sources else 0)) > 0

    def have_type(self, kind: str) -> NDArray[np.bool_]:
        """For each entry, whether its best type in the store is this one."""
        return np.equal(self.type_ids, self.types.index(kind) if kind in self.types else -1)


def _names(store: Store) -> Iterable[Found]:
    return ((name.key, name.name, name.type, name.score, name.mentions, name.source) for name in store.names.stored())


def _patterns(store: Store) -> Iterable[Found]:
    best: dict[str, Found] = {}
    for row in sorted(store.patterns.stored(), key=lambda row: (not row.accepted, -row.positive)):
        count, use = row.positive + row.negative + row.error, IN_USE if row.accepted else NOT_IN_USE
        best.setdefault(row.pattern, (row.pattern, row.pattern, row.type, row.precision, count, use))
    return best.values()
