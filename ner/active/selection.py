"""Choosing the sentences that teach most for the time that they take, with variety and without near-repeats."""

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ...runtime.arrays import Floats
from ...text.corpus import Corpus, Integers
from ...text.keys import key
from ...text.tokens import is_word

OVERHEAD = 5
"""Tokens. A sentence costs the person its length and this much more."""
LONG = 40
"""Tokens. Beyond this length a sentence tires the eye, and its worth is cut in proportion."""
FRAGMENT = 0.5
"""The share of its worth that a sentence keeps if it lacks a final stop, in a text where most have one."""
FULL_SENTENCE = 6
"""Words. A sentence with fewer loses worth in proportion."""
SEEN_AGAIN = 0.3
"""A word keeps this share of its worth for each chosen sentence that has it."""
NEAR_REPEAT = 0.6
"""A sentence is a near-repeat if one other has this share of its pairs of neighbouring words."""


class Repeats:
    """Tells whether a sentence is much like one of those that were added. All numbers count as one word."""

    def __init__(self, sentences: Iterable[Sequence[str]] = ()) -> None:
        self._having: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
        self._count = 0
        for words in sentences:
            self.add(words)

    def add(self, words: Sequence[str]) -> None:
        for pair in _pairs(words):
            self._having[pair].append(self._count)
        self._count += 1

    def has(self, words: Sequence[str]) -> bool:
        pairs = _pairs(words)
        shared = Counter(other for pair in pairs for other in self._having.get(pair, ()))
        return max(shared.values(), default=0) >= NEAR_REPEAT * len(pairs)


def ranked_sentences(
    corpus: Corpus, errors: Floats, candidates: Integers, answered: Iterable[Sequence[str]] = ()
) -> Iterator[int]:
    """The numbers of the `candidates`, each the best one to add to those before it and to the `answered` sentences.

    A sentence is worth the expected `errors` of its distinct words, for each token of its cost. A common word counts
    for more, since the text will need it again, and a word that was already chosen counts for less. Worth only falls
    as sentences are chosen, so a sentence is valued anew only when it reaches the top of the heap (lazy greedy).
    """
    keyed, repeats = corpus.keyed(), Repeats(answered)
    word_worth = np.log1p(keyed.counts).astype(np.float64)
    lengths = np.diff(corpus.bounds)
    costs = (lengths + OVERHEAD) * np.maximum(lengths / LONG, 1) / _typicality(keyed)

    def worth(sentence: int) -> float:
        tokens = slice(*corpus.bounds[sentence : sentence + 2])
        worst_first = np.argsort(-errors[tokens])
        words, firsts = np.unique(keyed.ids[tokens][worst_first], return_index=True)
        return float(errors[tokens][worst_first[firsts]] @ word_worth[words] / costs[sentence])

    at_most = _sentence_sums(corpus, errors * word_worth[keyed.ids]) / costs
    heap = [(-float(at_most[sentence]), sentence) for sentence in candidates.tolist() if lengths[sentence]]
    heapq.heapify(heap)
    while heap:
        _, sentence = heapq.heappop(heap)
        if heap and (now := -worth(sentence), sentence) > heap[0]:
            heapq.heappush(heap, (now, sentence))
        elif not repeats.has(words := corpus.sentence(sentence)):
            repeats.add(words)
            word_worth[np.unique(keyed.ids[slice(*corpus.bounds[sentence : sentence + 2])])] *= SEEN_AGAIN
            yield sentence


def _typicality(keyed: Corpus) -> NDArray[np.float64]:
    """For each sentence, above 0 and up to 1, how much it is like the text's running prose.

    A model is most in doubt about lists, headings and scraps of other languages, which teach it little. They have few
    of the text's common words, few words at all, or no final stop.
    """
    lengths, are_words = np.diff(keyed.bounds), np.array([is_word(word) for word in keyed.words], np.bool_)
    if not are_words.any():
        return np.ones(len(lengths))
    # Half of the text's words are occurrences of the common ones.
    are_common = are_words & (keyed.counts >= np.median(keyed.counts[keyed.ids[are_words[keyed.ids]]]))
    word_counts, common_counts = (_sentence_sums(keyed, flags[keyed.ids]) for flags in (are_words, are_common))
    common_shares = (common_counts + 1) / (lengths + 2)
    ends_in_word = are_words[keyed.ids[keyed.bounds[1:] - 1]]
    typicality: NDArray[np.float64] = (
        np.minimum(common_shares / np.median(common_shares), 1)
        * np.clip(word_counts / FULL_SENTENCE, 1 / FULL_SENTENCE, 1)
        * np.where(ends_in_word & (ends_in_word.mean() < 0.5), FRAGMENT, 1)
    )
    return typicality


def _sentence_sums(corpus: Corpus, by_token: NDArray[np.generic]) -> NDArray[np.float64]:
    running_total = np.concatenate([[0], np.cumsum(by_token, dtype=np.float64)])
    return np.diff(running_total[corpus.bounds])


def _pairs(words: Sequence[str]) -> set[tuple[str, str]]:
    return set(pairwise(["", *("0" if word[:1].isdigit() else key(word) for word in words), ""]))
