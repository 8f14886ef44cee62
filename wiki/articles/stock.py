"""Stock sentences, which a bot writes into thousands of articles with other names and numbers, counted once."""

import numpy as np
from numpy.typing import NDArray

from ...runtime.arrays import Flags
from ...text.corpus import Corpus
from ...text.fingerprints import Fingerprints, ngram_fingerprints, sentence_fingerprints, token_fingerprints

PHRASE_LENGTH = 4
"""Tokens."""
LEAST_REPEATS = 10
"""Times that a phrase must occur in one text to be a stock phrase. Bots write their articles one after another."""
STOCK_SHARE = 0.6
"""The share of its tokens that stock phrases cover in a stock sentence."""


class StockFilter:
    """Takes a dump's texts in order, and remembers their sentences and stock phrases. All numbers count as the same."""

    def __init__(self) -> None:
        self._sentences: Fingerprints = np.zeros(0, np.uint64)
        self._phrases: Fingerprints = np.zeros(0, np.uint64)

    def fresh_sentences(self, corpus: Corpus) -> NDArray[np.intp]:
        """The sentences that repeat no earlier one, and are no stock sentence unless they bring a new stock phrase."""
        tokens = token_fingerprints(corpus)
        return np.flatnonzero(self._is_first(corpus, tokens) & ~self._is_stock(corpus, tokens))

    def _is_first(self, corpus: Corpus, tokens: Fingerprints) -> Flags:
        distinct, first = np.unique(sentence_fingerprints(corpus, tokens), return_index=True)
        is_new = ~_is_among(distinct, self._sentences)
        self._sentences = _merged(self._sentences, distinct[is_new])
        is_first = np.zeros(corpus.sentence_count, np.bool_)
        is_first[first[is_new]] = True
        return is_first

    def _is_stock(self, corpus: Corpus, tokens: Fingerprints) -> Flags:
        sentence_of_token = np.repeat(np.arange(corpus.sentence_count), np.diff(corpus.bounds))
        phrases = ngram_fingerprints(tokens, PHRASE_LENGTH)
        starts = np.flatnonzero(sentence_of_token[: len(phrases)] == sentence_of_token[PHRASE_LENGTH - 1 :])
        # `which` has one entry for each of `starts`, and the other arrays one for each distinct phrase.
        distinct, first, which, counts = np.unique(phrases[starts], True, True, True)
        is_known = _is_among(distinct, self._phrases)
        is_new = (counts >= LEAST_REPEATS) & ~is_known
        self._phrases = _merged(self._phrases, distinct[is_new])

        is_covered = np.zeros(len(corpus), np.bool_)
        stock_starts = starts[(is_known | is_new)[which]]
        for offset in range(PHRASE_LENGTH):
            is_covered[stock_starts + offset] = True
        covered = np.bincount(sentence_of_token[is_covered], minlength=corpus.sentence_count)
        is_stock: Flags = covered >= STOCK_SHARE * np.diff(corpus.bounds)
        is_stock[sentence_of_token[starts[first[is_new]]]] = False
        return is_stock


def _is_among(values: Fingerprints, ordered: Fingerprints) -> Flags:
    is_among: Flags = ordered.searchsorted(values, "right") > ordered.searchsorted(values, "left")
    return is_among


def _merged(ordered: Fingerprints, more: Fingerprints) -> Fingerprints:
    """Two sorted arrays as one."""
    return np.insert(ordered, ordered.searchsorted(more), more)
