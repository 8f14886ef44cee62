"""64-bit fingerprints of tokens, n-grams and sentences, which are the same in every corpus and every process."""

from hashlib import blake2b

import numpy as np
from numpy.typing import NDArray

from .corpus import Corpus
from .hashing import MULTIPLIER

Fingerprints = NDArray[np.uint64]


def token_fingerprints(corpus: Corpus) -> Fingerprints:
    """One for each token. All tokens that start with a digit share one."""
    words = ("0" if word[:1].isdigit() else word for word in corpus.words)
    digests = b"".join(blake2b(word.encode(errors="surrogatepass"), digest_size=8).digest() for word in words)
    return np.frombuffer(digests, np.uint64)[corpus.ids]


def ngram_fingerprints(tokens: Fingerprints, length: int) -> Fingerprints:
    """One for each position at which `length` tokens start."""
    count = max(len(tokens) - length + 1, 0)
    ngrams = np.zeros(count, np.uint64)
    for offset in range(length):
        ngrams = ngrams * MULTIPLIER + tokens[offset : offset + count]
    return ngrams


def sentence_fingerprints(corpus: Corpus, tokens: Fingerprints) -> Fingerprints:
    """One for each sentence, from the fingerprints of its tokens and their places in it."""
    places = np.arange(len(corpus)) - np.repeat(corpus.bounds[:-1], np.diff(corpus.bounds))
    weighted = tokens * MULTIPLIER ** places.astype(np.uint64)
    running_total = np.concatenate([np.zeros(1, np.uint64), np.cumsum(weighted)])
    return np.diff(running_total[corpus.bounds])
