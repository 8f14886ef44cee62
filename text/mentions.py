"""Names in a corpus, as arrays of token positions."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from .corpus import Corpus, Integers
from .spans import Span


@dataclass(frozen=True, eq=False)
class Mentions:
    """Mention `m` covers the tokens from `starts[m]` up to `ends[m]`, and has the type `types[type_ids[m]]`."""

    starts: Integers
    ends: Integers
    type_ids: Integers
    types: list[str]

    @classmethod
    def of(cls, corpus: Corpus, spans: Iterable[Sequence[Span]]) -> Self:
        """The mentions that these spans make, given for each sentence of the corpus."""
        placed = [
            Span(first + start, first + end, kind)
            for first, sentence in zip(corpus.bounds[:-1].tolist(), spans, strict=True)
            for start, end, kind in sentence
        ]
        types = sorted({span.type for span in placed})
        rows = np.array([(start, end, types.index(kind)) for start, end, kind in placed], np.int64).reshape(-1, 3)
        return cls(rows[:, 0], rows[:, 1], rows[:, 2], types)

    def __len__(self) -> int:
        return len(self.starts)

    def by_sentence(self, corpus: Corpus) -> list[list[Span]]:
        """The spans of each sentence of the corpus."""
        spans: list[list[Span]] = [[] for _ in range(corpus.sentence_count)]
        sentences = corpus.sentence_of(self.starts)
        first = corpus.bounds[sentences]
        columns = sentences, self.starts - first, self.ends - first, self.type_ids
        for sentence, start, end, kind in zip(*(column.tolist() for column in columns), strict=True):
            spans[sentence].append(Span(start, end, self.types[kind]))
        return spans
