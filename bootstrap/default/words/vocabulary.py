"""A text's distinct words, with their neighbours, their spelling and their vectors."""

import zlib
from collections.abc import Iterable

import numpy as np
from scipy import sparse

from ....resources.curation.clue_kinds import words_in
from ....resources.embeddings.subwords import halves_of, hashed_grams
from ....resources.embeddings.vectors import WordVectors
from ....resources.morphology.stems import Stemmed
from ....runtime.arrays import Flags, Floats
from ....text.corpus import Integers
from ....text.endings import SHORTEST_STEM
from ..mentions.capitals import read_capitals

FAMILY_LETTERS = 5
"""Words that start with the same letters are a family. It finds the forms of a word whose endings are not known."""
GRAM_BITS = 16
"""Character n-grams are hashed into 2 to this power buckets."""
LONGEST_ENDING, ENDING_BUCKETS = 6, 1 << 13
"""The characters of the longest ending that a root is seen with, and the buckets that endings are hashed into."""
NEARBY = 300
"""Tokens. Two mentions this close are probably in one story."""


class Vocabulary:
    """Token `i` is the key `words[ids[i]]`. The number `edge`, one past the last word's, is the sentence's edge."""

    def __init__(self, text: Stemmed, vectors: WordVectors) -> None:
        self.text, self.corpus = text, text.corpus.keyed()
        self.words, self.ids, self.counts = self.corpus.words, self.corpus.ids, self.corpus.counts
        self.edge = len(self.words)
        self.numbers = {word: number for number, word in enumerate(self.words)}
        as_written = np.empty(self.edge, np.intp)
        as_written[self.ids] = text.corpus.ids
        self.stem_of, self.has_ending = text.stem_of[as_written], text.has_ending[as_written]
        self.family_of = numbered(word[:FAMILY_LETTERS] for word in self.words)
        self.is_word: Flags = np.array([word[:1].isalpha() and "/" not in word for word in self.words], np.bool_)
        self.capitals = read_capitals(text.corpus)

        starts_sentence = self.corpus.starts_sentence
        self.before: Integers = np.where(starts_sentence[:-1], self.edge, np.roll(self.ids, 1)).astype(np.int32)
        """The word before each token."""
        self.after: Integers = np.where(starts_sentence[1:], self.edge, np.roll(self.ids, -1)).astype(np.int32)
        self.second_before = np.where(self.before == self.edge, self.edge, np.roll(self.before, 1))
        self.second_after = np.where(self.after == self.edge, self.edge, np.roll(self.after, -1))
        self.context_counts = [self._count_beside(side) for side in (self.before, self.after)]
        """For the left and the right, how often each word has each neighbour: (words, words + 1)."""
        self.contexts = [_as_shares(counts) for counts in self.context_counts]
        self.far_contexts = [_as_shares(self._count_beside(side)) for side in (self.second_before, self.second_after)]

        self.vectors_with_edge = with_edge(vectors.of(self.words))
        self.vectors = self.vectors_with_edge[:-1]
        self.grams = hashed_grams(self.words, GRAM_BITS)
        self.paradigms = self._paradigms()
        """The endings that each word is found with, or its stem is: (words, buckets). Places take locatives."""
        self.hashes: Integers = np.array([*(_hash(word) for word in self.words), 0])
        """A number for each word, and for the edge, that is the same in every text."""
        self.halves: Integers = halves_of(self.words)
        """The half of the vocabulary that each word is in. All forms of a word are in the same half."""

    def __len__(self) -> int:
        return self.edge

    def end_rounds(self) -> None:
        """Free the tables that only the rounds on words need."""
        del self.vectors, self.vectors_with_edge, self.grams, self.paradigms
        del self.context_counts, self.contexts, self.far_contexts

    def among(self, keys: Iterable[str]) -> Flags:
        flags = np.zeros(len(self), np.bool_)
        flags[[self.numbers[key] for key in keys if key in self.numbers]] = True
        return flags

    def listed(self, *lists: str) -> Flags:
        """The words that are in any of these clue lists, with or without an ending."""
        return self.with_endings(self.among(words_in(self.text.clues, lists)))

    def with_endings(self, flags: Flags) -> Flags:
        """The flagged words, and their forms with a case ending."""
        forms: Flags = (np.bincount(self.stem_of, flags & ~self.has_ending) > 0)[self.stem_of]
        return forms | flags

    def share_of(self, by_token: Flags | Floats) -> Floats:
        """Each word's mean of a value that its tokens have."""
        shares: Floats = (np.bincount(self.ids, by_token, len(self)) / self.counts).astype(np.float32)
        return shares

    def _paradigms(self) -> sparse.csr_array:
        """Any letters that make a longer word of a word count as an ending, so that none need be known."""
        roots, endings, buckets = [], [], dict[str, int]()
        for word in self.words:
            for cut in range(max(SHORTEST_STEM, len(word) - LONGEST_ENDING), len(word)):
                if (root := self.numbers.get(word[:cut])) is not None:
                    roots.append(root)
                    endings.append(
                        buckets.get(word[cut:]) or buckets.setdefault(word[cut:], _hash(word[cut:]) % ENDING_BUCKETS)
                    )
        weights = np.bincount(roots, minlength=1)[roots].astype(np.float32) ** -0.5
        own = sparse.csr_array(
            (weights, (np.array(roots, np.int32), np.array(endings, np.int32))), (len(self), ENDING_BUCKETS)
        )
        bare = np.arange(len(self.text))
        bare[self.stem_of] = np.arange(len(self))
        bare[self.stem_of[~self.has_ending]] = np.flatnonzero(~self.has_ending)
        return own[bare[self.stem_of]]

    def _count_beside(self, neighbours: Integers) -> sparse.csr_array:
        pairs, counts = np.unique(self.ids.astype(np.int64) << 32 | neighbours, return_counts=True)
        cells = (pairs >> 32).astype(np.int32), pairs.astype(np.int32)
        return sparse.csr_array((counts.astype(np.float32), cells), (len(self), len(self) + 1))


def numbered(items: Iterable[str]) -> Integers:
    """A number for each item, which equal items share."""
    numbers: dict[str, int] = {}
    return np.array([numbers.setdefault(item, len(numbers)) for item in items], np.int32)


def with_edge(table: Floats) -> Floats:
    """A table with a row for each word, and a last row of zeros for the sentence's edge."""
    return np.concatenate([table, np.zeros((1, *table.shape[1:]), table.dtype)])


def repeats(ids: Integers) -> tuple[Integers, Integers]:
    """The positions of each pair of tokens with the same id that follow each other within `NEARBY` tokens."""
    order = np.sort(ids.astype(np.int64) << 32 | np.arange(len(ids)))
    close = np.flatnonzero(np.diff(order) < NEARBY)
    return order[close] & 0xFFFFFFFF, order[close + 1] & 0xFFFFFFFF


def _as_shares(counts: sparse.csr_array) -> sparse.csr_array:
    """Rows that add up to 1. Counts are damped first, so that one stock phrase does not stand for a word."""
    shares = counts.sqrt()
    shares.data /= np.repeat(shares.sum(axis=1), np.diff(shares.indptr))
    return shares


def _hash(word: str) -> int:
    return zlib.crc32(word.encode(errors="surrogatepass"))
