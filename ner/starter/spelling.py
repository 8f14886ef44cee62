"""Character language models of word lists, which tell whether an unlisted word is spelt like a name."""

from collections.abc import Collection, Sequence

import numpy as np
from numpy.typing import NDArray

from ...runtime.arrays import Floats, code_points
from ...text.corpus import Integers
from ...text.hashing import MULTIPLIER

ORDER = 4
"""A character is predicted from at most the three before it."""
BUCKET_BITS = 18
"""N-grams are counted by their hashes. All the packs together have about a tenth as many n-grams as buckets."""
SMOOTHING = 6.0
"""How many observations the shorter context's estimate is worth."""
ALPHABET_SIZE = 50
"""About that of a Brahmic script. A character that no list has gets one over this as its prior."""
EDGE = 4
"""The characters at each end of a word that are also scored by themselves, since an ending may hide a name."""
SCALE = 0.25
"""Brings log odds into the range of the other evidence, before they are squashed."""


class SpellingModels:
    """An interpolated n-gram model for each word list. The others are set against the first."""

    def __init__(self, lists: Sequence[Collection[str]]) -> None:
        self._counts = [
            np.bincount(_ngrams(words).ravel(), minlength=1 << BUCKET_BITS).astype(np.float32) for words in lists
        ]
        self._lengths = [sum(map(len, words)) + len(words) for words in lists]

    def evidence(self, words: Sequence[str]) -> Floats:
        """Each list's squashed log odds for a whole word, its start and its end: (words, 3 (lists - 1))."""
        ngrams = _ngrams(words)
        background, *others = (
            _log_probabilities(counts[ngrams], length, ngrams[0] == ngrams[0, 0])
            for counts, length in zip(self._counts, self._lengths, strict=True)
        )
        totals = np.zeros((ngrams.shape[1], len(others)))
        np.cumsum(np.column_stack(others) - background[:, None], axis=0, out=totals[1:])
        lengths = np.fromiter(map(len, words), np.intp, len(words)) + 1
        ends = np.cumsum(lengths)
        starts, edge = ends - lengths, np.minimum(lengths, EDGE)
        parts = (starts, ends), (starts, starts + edge), (ends - edge, ends)
        odds = np.hstack([totals[end] - totals[start] for start, end in parts])
        squashed: Floats = np.arcsinh(SCALE * odds, dtype=np.float32)
        return squashed


def _ngrams(words: Collection[str]) -> Integers:
    """The bucket of the n-gram of each order that ends at each character: (ORDER, characters).

    A line end stands before the first word and after each. No n-gram reaches back past one.
    """
    text = "\n".join(["", *words, ""])
    codes = code_points(text).astype(np.uint64)
    opens_word = np.roll(codes, 1) == ord("\n")
    hashes: list[NDArray[np.uint64]] = [codes * MULTIPLIER]
    for order in range(1, ORDER):
        before = np.roll(hashes[-1], 1)
        before[opens_word] = order << 40
        hashes.append(((before >> np.uint64(29)) ^ before ^ codes) * MULTIPLIER)
    return (np.stack(hashes) >> np.uint64(64 - BUCKET_BITS)).astype(np.intp)


def _log_probabilities(counts: Floats, length: int, is_line_end: NDArray[np.bool_]) -> Floats:
    """Of each character but the opening line end, from the counts of the n-grams that end at each."""
    probabilities = (counts[0, 1:] + SMOOTHING / ALPHABET_SIZE) / (length + SMOOTHING)
    for order in range(1, ORDER):
        contexts = np.where(is_line_end, counts[0], counts[order - 1])[:-1]
        probabilities = (np.minimum(counts[order, 1:], contexts) + SMOOTHING * probabilities) / (contexts + SMOOTHING)
    logs: Floats = np.log(probabilities)
    return logs
