"""Word clusters: the three of Saha et al. (2008, section 3), and those of the word vectors.

The corpus that these functions take is over keys, the commonest first, as `by_frequency` gives it.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ...text.corpus import Corpus, Integers
from ...text.mentions import Mentions
from ..embeddings.vectors import WordVectors
from .kmeans import k_means
from .neighbours import context_positions, in_reach

CLUSTERS = 100
"""The paper's best number (table 4)."""
PROXIMAL_WORDS = 200
"""The commonest words beside names, whose counts around a word are its vector."""
MAX_WORDS = 30_000
"""The commonest words are clustered."""
FITTED_WORDS = 10_000
"""The commonest words place the centres."""
MAX_SENTENCES = 20_000
"""An even sample of this many sentences stands for a larger corpus in `by_sentences`."""

_DIGIT = re.compile("[1-9]")


@dataclass(frozen=True, eq=False)
class WordClusters:
    """The key `words[i]` is in the cluster `ids[i]`."""

    words: list[str]
    ids: NDArray[np.int16]

    def of(self, keys: Sequence[str]) -> list[int | None]:
        """Each key's cluster, or `None`. An unseen number is looked up with zeros for its digits."""
        find = self._clusters.get
        return [find(_DIGIT.sub("0", key)) if (found := find(key)) is None else found for key in keys]

    @cached_property
    def _clusters(self) -> dict[str, int]:
        return dict(zip(self.words, self.ids.tolist(), strict=True))


def by_sentences(corpus: Corpus, count: int = CLUSTERS, seed: int = 0) -> WordClusters:
    """Words that occur in the same sentences, by cosine (section 3.1)."""
    sample = np.arange(0, corpus.sentence_count, corpus.sentence_count // MAX_SENTENCES + 1)
    columns = np.repeat(np.arange(len(sample)), np.diff(corpus.bounds)[sample])
    occurs = _pair_counts(corpus.ids[corpus.positions_in(sample)], columns, len(sample)).sign()
    return _clustered(corpus, occurs, count, seed)


def by_proximal_words(corpus: Corpus, mentions: Mentions, count: int = CLUSTERS, seed: int = 0) -> WordClusters:
    """Words that have the same neighbours, among the 200 commonest on each side of names, by cosine (section 3.2)."""
    sides = []
    for direction in -1, 1:
        offsets = direction, 2 * direction
        around = np.concatenate([context_positions(corpus, mentions, offset)[0] for offset in offsets])
        counts = np.bincount(corpus.ids[around], minlength=len(corpus.words))
        listed = np.argsort(-counts, kind="stable")[: min(PROXIMAL_WORDS, np.count_nonzero(counts))]
        column_of = np.full(len(corpus.words), -1, np.int16)
        column_of[listed] = np.arange(len(listed))
        columns = column_of[corpus.ids]
        places = np.flatnonzero(columns >= 0)
        side = np.zeros(len(corpus.words[:MAX_WORDS]) * PROXIMAL_WORDS, np.float32)
        for offset in offsets:
            near = places[in_reach(corpus, places, -offset)]
            cells = corpus.ids[near - offset].astype(np.int64) * PROXIMAL_WORDS + columns[near]
            side += np.bincount(cells[cells < len(side)], minlength=len(side))
        sides.append(sparse.csr_array(side.reshape(-1, PROXIMAL_WORDS)))
    return _clustered(corpus, sparse.hstack(sides, "csr"), count, seed)


def type_shares(corpus: Corpus, mentions: Mentions, offset: int) -> NDArray[np.float32]:
    """The share of each word's occurrences at `offset` from a name of each type or of none: (words, types + 1)."""
    inside = mentions.positions
    types = np.repeat(mentions.type_ids, mentions.lengths)
    reached = in_reach(corpus, inside, offset)
    totals = corpus.counts[:MAX_WORDS]
    counts = _pair_counts(corpus.ids[inside[reached] + offset], types[reached], len(mentions.types))
    shares = counts[: len(totals)].toarray() / totals.clip(1)[:, None]
    return np.column_stack([shares, 1 - shares.sum(axis=1)]).astype(np.float32)


def by_nearby_names(
    corpus: Corpus, mentions: Mentions, offset: int, count: int = CLUSTERS, seed: int = 0
) -> WordClusters:
    """Words that stand `offset` places from names of the same types, by Euclidean distance (section 3.3)."""
    # Most words are never near a name. Clustering distinct vectors keeps them from taking most of the seeds.
    shares, rows = np.unique(type_shares(corpus, mentions, offset), axis=0, return_inverse=True)
    return WordClusters(corpus.words[:MAX_WORDS], k_means(shares, count, seed, cosine=False)[rows.ravel()])


def by_vectors(vectors: WordVectors, count: int, seed: int = 0) -> WordClusters:
    """Words whose vectors point the same way. As in `vectors.words`, every digit of a key is 0."""
    rows = vectors.word_vectors[:MAX_WORDS].astype(np.float32)
    return WordClusters(vectors.words[:MAX_WORDS], k_means(rows, count, seed, cosine=True, fit_on=FITTED_WORDS))


def _pair_counts(words: Integers, columns: Integers, width: int) -> sparse.csr_array:
    kept = words < MAX_WORDS
    return sparse.csr_array((np.ones(kept.sum(), np.float32), (words[kept], columns[kept])), (MAX_WORDS, width))


def _clustered(corpus: Corpus, vectors: sparse.csr_array, count: int, seed: int) -> WordClusters:
    """A vector of zeros has no cosine with any other, so its word is left out."""
    seen = np.flatnonzero(np.diff(vectors.indptr))
    ids = k_means(vectors[seen], count, seed, cosine=True, fit_on=FITTED_WORDS)
    return WordClusters([corpus.words[word] for word in seen.tolist()], ids)
