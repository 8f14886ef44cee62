"""The one container for spans of a corpus, and the one way of choosing among spans that overlap."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from .corpus import Corpus, Integers, ranges
from .spans import Span


@dataclass(frozen=True, eq=False)
class Mentions:
    """Mention `m` covers the tokens from `starts[m]` up to `ends[m]`, and has the type `types[type_ids[m]]`.

    Mentions may overlap, and come in any order, unless the function that gives them says otherwise.
    """

    starts: Integers
    ends: Integers
    type_ids: Integers
    types: list[str]
    scores: NDArray[np.float32] = field(default_factory=lambda: np.ones(0, np.float32))
    """The probability that each mention is right. They are all 1 unless given."""

    def __post_init__(self) -> None:
        if not len(self.scores):
            object.__setattr__(self, "scores", np.ones(len(self.starts), np.float32))

    @classmethod
    def of(cls, corpus: Corpus, spans: Iterable[Sequence[Span]]) -> Self:
        """The mentions that these spans make, given for each sentence of the corpus."""
        by_sentence = zip(corpus.bounds[:-1].tolist(), spans, strict=True)
        return cls.at(
            [Span(first + start, first + end, kind) for first, own in by_sentence for start, end, kind in own]
        )

    @classmethod
    def at(cls, placed: Sequence[Span]) -> Self:
        """The mentions of spans that count their tokens from the corpus's start."""
        types = sorted({span.type for span in placed})
        rows = np.array([(start, end, types.index(kind)) for start, end, kind in placed], np.int64).reshape(-1, 3)
        return cls(rows[:, 0], rows[:, 1], rows[:, 2], types)

    @classmethod
    def joined(cls, parts: Iterable["Mentions"], types: list[str]) -> Self:
        """The parts' mentions of these types, one part after another."""
        none = np.zeros(0, np.intp)
        parts = [cls(none, none, none, types), *(part.among(types) for part in parts)]
        columns = zip(*((part.starts, part.ends, part.type_ids, part.scores) for part in parts), strict=True)
        starts, ends, type_ids, scores = map(np.concatenate, columns)
        return cls(starts, ends, type_ids, types, scores)

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, which: Integers | NDArray[np.bool_]) -> "Mentions":
        return Mentions(self.starts[which], self.ends[which], self.type_ids[which], self.types, self.scores[which])

    @property
    def lengths(self) -> Integers:
        return self.ends - self.starts

    @property
    def positions(self) -> Integers:
        """The tokens of every mention, one mention after another."""
        return ranges(self.starts, self.ends)

    @property
    def places(self) -> Integers:
        """A number for each mention that is equal where two cover the same tokens."""
        return self.starts.astype(np.int64) << 20 | self.lengths

    def scored(self, scores: NDArray[np.floating[Any]] | float) -> Self:
        """The same mentions with a new score for each, or one for all."""
        return replace(self, scores=np.full(len(self), scores, np.float32))

    def among(self, types: list[str]) -> "Mentions":
        """The mentions of these types, numbered by their place in that list."""
        return self.retyped(dict(zip(types, types, strict=True)), types)

    def retyped(self, new_types: Mapping[str, str], types: list[str] | None = None) -> "Mentions":
        """The mentions with each type renamed. Those with no new type, or one that is not in `types`, are left out."""
        types = sorted(set(new_types.values())) if types is None else types
        numbers = {kind: number for number, kind in enumerate(types)}
        new_ids = np.array([numbers.get(new_types.get(kind, ""), -1) for kind in self.types], np.intp)[self.type_ids]
        return replace(self, type_ids=new_ids, types=types)[new_ids >= 0]

    def without_overlaps(self, merits: NDArray[np.floating[Any]] | None = None) -> "Mentions":
        """The mentions in order, less each that overlaps a better one that is kept.

        The better one has the higher merit, which by default is its length. Of two equals it is the one that ends
        later, and then the one with the higher score.
        """
        order = np.argsort(self.starts, kind="stable")
        starts, ends = self.starts[order], self.ends[order]
        overlaps_earlier = starts[1:] < np.maximum.accumulate(ends)[:-1]
        is_kept = np.ones(len(self), np.bool_)
        is_kept[order[1:][overlaps_earlier]] = is_kept[order[:-1][overlaps_earlier]] = False
        # Only the few mentions that overlap another need Python's loop.
        rivals, merit = np.flatnonzero(~is_kept), self.lengths if merits is None else merits
        rivals = rivals[np.lexsort((-self.scores[rivals], -self.ends[rivals], -merit[rivals]))]
        taken = bytearray(int(ends.max(initial=0)))
        for number, start, end in np.column_stack([rivals, self.starts[rivals], self.ends[rivals]]).tolist():
            if taken.find(1, start, end) < 0:
                taken[start:end] = b"\1" * (end - start)
                is_kept[number] = True
        return self[order[is_kept[order]]]

    def by_token(self, token_count: int) -> NDArray[np.float32]:
        """The highest score of a mention of each type over each token, with the shape (tokens, types)."""
        highest = np.zeros((token_count, len(self.types)), np.float32)
        cells = self.positions, np.repeat(self.type_ids, self.lengths)
        np.maximum.at(highest, cells, np.repeat(self.scores, self.lengths))
        return highest

    def by_sentence(self, corpus: Corpus) -> list[list[Span]]:
        """The spans of each sentence of the corpus."""
        spans: list[list[Span]] = [[] for _ in range(corpus.sentence_count)]
        sentences = corpus.sentence_of(self.starts)
        first = corpus.bounds[sentences]
        columns = sentences, self.starts - first, self.ends - first, self.type_ids
        for sentence, start, end, kind in zip(*(column.tolist() for column in columns), strict=True):
            spans[sentence].append(Span(start, end, self.types[kind]))
        return spans


def moved(mentions: Mentions, corpus: Corpus, sentences: Integers, offset: int = 0) -> Mentions:
    """The mentions that lie in these sentences, at their places in a corpus that has those sentences from `offset`."""
    kept, places = corpus.positions_in(sentences), np.full(len(corpus), -1)
    places[kept] = offset + np.arange(len(kept))
    starts = places[mentions.starts]
    return replace(mentions, starts=starts, ends=starts + mentions.lengths)[starts >= 0]
