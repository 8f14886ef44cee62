"""How much each word of a text is like the words of a type's known terms, by its use, its company and its spelling."""

from collections.abc import Sequence

import numpy as np
from scipy import linalg, sparse

from ...runtime.arrays import Floats
from ...text.corpus import Integers
from ..embeddings.cooccurrence import unit_rows
from ..embeddings.subwords import hashed_grams
from ..embeddings.vectors import WordVectors
from .phrases import EDGE, Phrases

GRAM_BITS = 18
"""Character n-grams are hashed into 2 to this power buckets, among which clashes are rare."""
BACKGROUND = 600
"""Words drawn at random, which stand for all that is not of the type."""
COMPANY_WEIGHT = 0.5
"""Of the vectors of a word's left neighbours, right neighbours and sentences, each beside the word's own."""
SPELLING_WEIGHT = 0.7
"""Chosen on the two open sets. At 1.3, a few seeds brought mostly the words that rhyme with them."""
RIDGE = 2.0
"""About the squared length of a word's features, so that no single answer moves the scores far."""
COMMON = 1e-3
"""A word with this share of the text counts half in its sentence's topic (Arora et al., 2017)."""


class WordSpace:
    """Each word's `vectors`, its `company` and its `spellings`, in the order of the phrases' keys."""

    def __init__(self, phrases: Phrases, vectors: WordVectors) -> None:
        self._learned, tokens = vectors, phrases.tokens
        self.vectors = vectors.of(phrases.keys)
        self.spellings = hashed_grams(phrases.keys, GRAM_BITS)
        size, stems = len(phrases.keys), phrases.stems
        followers = _counted(stems[:-1], tokens[1:], (size, size))
        leaders = _counted(stems[1:], tokens[:-1], (size, size))
        in_sentences = _counted(stems, phrases.sentences, (size, phrases.sentences.max() + 1))
        rarity = (COMMON / (COMMON + phrases.word_counts / len(tokens))).astype(np.float32)
        self.topics = _centred(in_sentences.T @ (self.vectors * rarity[:, None]))
        company = [
            _centred(leaders @ self.vectors),
            _centred(followers @ self.vectors),
            _centred(in_sentences @ self.topics),
        ]
        self._dense = np.hstack([self.vectors, *(COMPANY_WEIGHT * part for part in company)])
        self._stems = np.arange(size)
        self._stems[tokens] = stems
        weights = np.sqrt(np.bincount(stems, minlength=size)) * (np.arange(size) != EDGE)
        self._background = np.unique(np.random.default_rng(0).choice(size, BACKGROUND, p=weights / weights.sum()))

    def likeness(self, members: Integers, others: Integers, absent: Sequence[str]) -> Floats:
        """A score for each word, by ridge regression from the `members` to 1, and from the `others` to 0.

        `absent` are members that the text lacks. No word's own label counts in its score, so that the words of known
        terms score as a new term's would.
        """
        members = np.unique(self._stems[members])
        words = np.append(members, np.setdiff1d(np.append(self._stems[others], self._background), members))
        dense = np.vstack(
            [self._dense[words], np.pad(self._learned.of(absent), ((0, 0), (0, 3 * self.vectors.shape[1])))]
        )
        spelt = sparse.vstack([self.spellings[words], hashed_grams(absent, GRAM_BITS)], "csr") * SPELLING_WEIGHT
        targets = np.repeat(np.array([1, 0, 1], np.float32), [len(members), len(words) - len(members), len(absent)])
        targets -= targets.mean()
        inverse = linalg.inv(
            dense @ dense.T + (spelt @ spelt.T).toarray() + RIDGE * np.eye(len(targets), dtype=np.float32)
        )
        duals = inverse @ targets
        scores: Floats = self._dense @ (duals @ dense) + self.spellings @ (SPELLING_WEIGHT * (duals @ spelt))
        scores[words] = (targets - duals / inverse.diagonal())[: len(words)]
        scores = (scores - scores[self._background].mean()) / max(scores[self._background].std(), 1e-6)
        scores[EDGE] = 0
        by_word: Floats = scores[self._stems]
        return by_word


def _counted(rows: Integers, columns: Integers, shape: tuple[int, int]) -> sparse.csr_array:
    return sparse.csr_array((np.ones(len(rows), np.float32), (rows, columns)), shape)


def _centred(vectors: Floats) -> Floats:
    vectors = unit_rows(vectors)
    return unit_rows(vectors - vectors.mean(axis=0))
