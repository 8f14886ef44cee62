"""Choosing the sentences that a transformer's time is spent on."""

import numpy as np
from numpy.typing import NDArray

from ...text.corpus import Corpus, Integers

SAMPLE_TOKENS = 40_000
"""What an encoder reads of the store's text by default: a few minutes' work for XLM-R base on a CPU."""
SHORTEST, LONGEST = 5, 80
"""Tokens. Other sentences are mostly headings, lists and run-on text, and are drawn last."""
_FAINT = 1e-9
"""The odds of a sentence that is drawn only once all the others have been."""


def draw_sentences(corpus: Corpus, odds: NDArray[np.floating], tokens: int, seed: int) -> Integers:
    """Distinct sentences with about `tokens` in all, drawn by their `odds`, in the corpus's order.

    A sentence's random number depends on the seed and its place alone. So a larger sample holds the smaller one, and
    a small change of the odds keeps most of the sample, whose vectors the cache then has.
    """
    lengths = np.diff(corpus.bounds)
    odds = (odds + _FAINT) * np.where((lengths >= SHORTEST) & (lengths <= LONGEST), 1, _FAINT)
    order = np.argsort(np.random.default_rng(seed).exponential(size=len(odds)) / odds)
    drawn: dict[bytes, int] = {}
    for number in order[lengths[order] > 0].tolist():
        if tokens <= 0:
            break
        words = corpus.ids[corpus.bounds[number] : corpus.bounds[number + 1]]
        if drawn.setdefault(words.tobytes(), number) == number:
            tokens -= len(words)
    return np.array(sorted(drawn.values()), np.intp)
