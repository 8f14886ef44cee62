"""Word vectors learned from raw text. A rare, inflected or unseen word gets one from its character n-grams."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import TYPE_CHECKING, Self

import numpy as np
from numpy.typing import NDArray

from ...runtime.arrays import Floats
from ...text.corpus import Corpus
from .cooccurrence import context_vectors, unit_rows
from .products import product
from .subwords import Hashes, common_grams, fit_gram_vectors, gram_bags, gram_matrix

if TYPE_CHECKING:
    from ...db.store import Store

DIMENSIONS = 128
MAX_WORDS = 120_000
"""Words with a vector of their own, which bounds a model's size whatever the corpus."""
LEAST_COUNT = 2
"""A word seen once has too little context, and gets its vector from its character n-grams."""
SPELLING_WORDS = 60_000
"""The n-grams' vectors are fitted to those of this many of the commonest words."""
SPELLING_WEIGHT = 3
"""A word's spelling counts for as much as this many of its occurrences."""

_DIGIT = re.compile("[1-9]")


@dataclass(frozen=True, eq=False)
class WordVectors:
    """Vectors for `words`, the commonest first, and for n-grams. Each is kept as bytes, scaled to fill their range."""

    words: list[str]
    counts: NDArray[np.int64]
    word_vectors: NDArray[np.int8]
    grams: Hashes
    gram_vectors: NDArray[np.int8]

    @classmethod
    def learn(cls, corpus: Corpus, *, seed: int = 0, threads: int = 1) -> Self:
        """Vectors for the corpus's words. Numbers with equally many digits share one."""
        corpus = _by_frequency(corpus)
        size = min(int((corpus.counts >= LEAST_COUNT).sum()), MAX_WORDS)
        words, counts = corpus.words[:size], corpus.counts[:size]
        vectors = np.zeros((0, DIMENSIONS), np.float32)
        if size:
            vectors = context_vectors(corpus, size, DIMENSIONS, seed, threads)
        trust = (counts / (counts + SPELLING_WEIGHT)).astype(np.float32)
        fitted = slice(SPELLING_WORDS)
        grams = common_grams(words[fitted])
        spellings = gram_matrix(words, grams)
        gram_vectors = fit_gram_vectors(spellings[fitted], vectors[fitted], trust[fitted], threads)
        vectors *= trust[:, None]
        vectors += product(spellings, gram_vectors, threads) * (1 - trust[:, None])
        return cls(words, counts, _as_bytes(unit_rows(vectors)), grams, _as_bytes(gram_vectors))

    @classmethod
    def load(cls, store: "Store") -> Self | None:
        """The store's vectors, if a job has learned any."""
        stored = store.arrays.get("vectors")
        return None if stored is None else cls(**stored)

    def save(self, store: "Store", source: str = "patterns") -> None:
        store.arrays.put("vectors", {field.name: getattr(self, field.name) for field in fields(self)}, source)

    def of(self, keys: Sequence[str], rows: NDArray[np.intp] | None = None) -> Floats:
        """Unit vectors with the shape (keys, dimensions). A key without any known n-gram gets zeros."""
        rows = self.rows_of(keys) if rows is None else rows
        vectors = np.zeros((len(keys), self.word_vectors.shape[1]), np.float32)
        vectors[rows >= 0] = self.word_vectors[rows[rows >= 0]]
        unknown = np.flatnonzero(rows < 0).tolist()
        vectors[unknown] = gram_bags([_zeroed(keys[row]) for row in unknown], self.grams).sums(self.gram_vectors)
        return unit_rows(vectors)

    def rows_of(self, keys: Sequence[str]) -> NDArray[np.intp]:
        """Each key's place in `words`, or -1."""
        row = self._rows.get
        return np.array([row(key) or row(_zeroed(key), -1) for key in keys], np.intp)

    @cached_property
    def _rows(self) -> dict[str, int]:
        return dict(zip(self.words, range(len(self.words)), strict=True))


def _zeroed(key: str) -> str:
    return _DIGIT.sub("0", key)


def _by_frequency(corpus: Corpus) -> Corpus:
    """The corpus over keys with zeroed digits, the commonest first."""
    numbers: dict[str, int] = {}
    merged = np.array([numbers.setdefault(_zeroed(key), len(numbers)) for key in corpus.keys], np.int32)
    order = np.argsort(-np.bincount(merged, corpus.counts), kind="stable")
    words = list(numbers)
    ranks = np.argsort(order).astype(np.int32)
    return Corpus([words[number] for number in order.tolist()], ranks[merged][corpus.ids], corpus.bounds)


def _as_bytes(vectors: Floats) -> NDArray[np.int8]:
    """Only directions are ever read, so the scale need not be kept."""
    largest = max(float(np.abs(vectors).max(initial=0)), 1e-6)
    rounded: NDArray[np.int8] = np.rint(vectors * (127 / largest)).astype(np.int8)
    return rounded
