"""Lexical pattern generation: the words around each tagged name, cut at punctuation."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...resources.clustering.neighbours import in_reach
from ...resources.matching.patterns import Contexts, Shape
from ...text.corpus import Corpus, Integers
from ...text.mentions import Mentions


class Generated(NamedTuple):
    """How often each pair of a pattern and a type was generated, an example of each, and each type's total."""

    counts: Counter[tuple[str, str]]
    examples: dict[tuple[str, str], str]
    totals: Counter[str]

    def joined(self, other: "Generated") -> "Generated":
        return Generated(self.counts + other.counts, other.examples | self.examples, self.totals + other.totals)


class Windows:
    """Generates patterns from the context windows of names, with up to `width` tokens on each side.

    A side stops at the first punctuation mark, which it includes, and a side that is only a mark is dropped. Each side
    is a pattern of its own, which predicts one boundary of a name. With `whole`, the two sides make one pattern.
    """

    def __init__(self, corpus: Corpus, width: int, whole: bool) -> None:
        self._corpus, self._width, self._whole = corpus, width, whole
        self._contexts = Contexts(corpus, {})
        self._is_mark = np.array([not key[:1].isalnum() for key in corpus.keys], np.bool_)

    def around(self, mentions: Mentions, least_count: int = 1) -> Generated:
        """The patterns of these names. Those generated fewer than `least_count` times count only in the totals."""
        generated = Generated(Counter(), {}, Counter())
        for shape, chosen in self._shapes(mentions):
            for number, kind in enumerate(mentions.types):
                of_type = chosen[mentions.type_ids[chosen] == number]
                starts, ends = mentions.starts[of_type], mentions.ends[of_type]
                which, hashes = self._contexts.hashes(shape, starts, ends)
                _, firsts, counts = np.unique(hashes, return_index=True, return_counts=True)
                generated.totals[kind] += len(which)
                places, counts = which[firsts[counts >= least_count]], counts[counts >= least_count]
                for start, end, count in zip(
                    starts[places].tolist(), ends[places].tolist(), counts.tolist(), strict=True
                ):
                    row = self._contexts.pattern_at(shape, start, end), kind
                    generated.counts[row] = count
                    example = self._corpus.words_between(start - len(shape.before), end + len(shape.after))
                    generated.examples[row] = " ".join(example)
        return generated

    def _shapes(self, mentions: Mentions) -> Iterator[tuple[Shape, Integers]]:
        """Each window size that occurs, with the indices of the mentions whose window has that size."""
        before, after = self._widths(mentions.starts, -1), self._widths(mentions.ends - 1, 1)
        none = np.zeros_like(before)
        for left, right in [(before, after)] if self._whole else [(before, none), (none, after)]:
            for sizes in sorted(set(zip(left.tolist(), right.tolist(), strict=True)) - {(0, 0)}):
                shape = Shape((False,) * sizes[0], (False,) * sizes[1])
                yield shape, np.flatnonzero((left == sizes[0]) & (right == sizes[1]))

    def _widths(self, edges: Integers, direction: int) -> Integers:
        """How many tokens the window has beyond each of these positions, leftwards (-1) or rightwards (1)."""
        widths, growing = np.zeros(len(edges), np.int64), np.ones(len(edges), np.bool_)
        for distance in range(1, self._width + 1):
            growing &= in_reach(self._corpus, edges, direction * distance)
            is_mark = self._is_mark[self._corpus.ids.take(edges + direction * distance, mode="clip")]
            widths += growing & ~is_mark if distance == 1 else growing
            growing &= ~is_mark
        return widths
