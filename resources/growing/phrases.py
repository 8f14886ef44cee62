"""Every phrase of a text that could be a term or a name, with its places there."""

from collections.abc import Iterable, Set

import numpy as np
from numpy.typing import NDArray

from ...text.corpus import Corpus, Integers, ranges
from ...text.hashing import MULTIPLIER, scrambled
from ..morphology.lexicon import Lexicon

LONGEST = 5
"""Tokens. Few terms are longer."""
KEPT_MENTIONS = 20
"""Of each phrase. More say little that is new about its contexts."""
JOINERS = "-", "/", "&"
"""The marks that may stand inside a phrase."""
EDGE = 0
"""The word that stands beyond the ends of a sentence, and of a phrase."""


class Phrases:
    """Phrase `p` is `words[p, : lengths[p]]`, as places in `keys`. Its last word is without its case ending.

    `tokens` is the text in those numbers, with two of `EDGE` around each sentence, and `stems` is the same without case
    endings. For each token, `pairs` numbers the two words that start at it, and `sentences` its sentence. No phrase
    starts or ends with one of the `function_words`.
    """

    def __init__(self, corpus: Corpus, lexicon: Lexicon, function_words: Set[str]) -> None:
        self.numbers = numbers = {"": EDGE}
        own = np.array([numbers.setdefault(key, len(numbers)) for key in corpus.keys], np.int32)
        stems = np.array([numbers.setdefault(lexicon.split_key(key)[0], len(numbers)) for key in corpus.keys], np.int32)
        self.keys = list(numbers)
        self._spellings = {corpus.keys[word]: corpus.words[word] for word in np.argsort(corpus.counts).tolist()}
        sentences = np.repeat(np.arange(corpus.sentence_count), np.diff(corpus.bounds))
        places = np.arange(len(corpus)) + 2 * sentences + 2
        size = len(corpus) + 2 * corpus.sentence_count + 2 + LONGEST
        self.tokens, self.stems, self.sentences = np.zeros((3, size), np.int32)
        self.tokens[places], self.stems[places] = own[corpus.ids], stems[corpus.ids]
        self.sentences[places] = sentences + 1
        self.word_counts = np.bincount(self.tokens, minlength=len(numbers))
        self.stem_counts = np.bincount(self.stems, minlength=len(numbers))
        self.pairs = np.unique(self.tokens.astype(np.int64) << 32 | np.roll(self.tokens, -1), return_inverse=True)[1]
        self.pair_counts, self.sentence_lengths = np.bincount(self.pairs), np.bincount(self.sentences)
        self.is_content = np.array([key[:1].isalnum() and key not in function_words for key in self.keys], np.bool_)

        starts, lengths, hashes = self._stretches()
        order = np.argsort(hashes, kind="stable")
        self._starts = starts[order]
        self._hashes, self._firsts, self.counts = np.unique(hashes[order], return_index=True, return_counts=True)
        self.lengths, starts = lengths[order[self._firsts]], self._starts[self._firsts]
        self.words = self.tokens[starts[:, None] + np.arange(LONGEST)] * (np.arange(LONGEST) < self.lengths[:, None])
        self.heads = self.words[np.arange(len(self)), self.lengths - 1] = self.stems[starts + self.lengths - 1]

    def __len__(self) -> int:
        return len(self.counts)

    def find(self, keys: Iterable[str]) -> Integers:
        """The phrase of each key, or -1 where the text lacks it."""
        rows = [[self.numbers.get(word, -1) for word in key.split()] for key in keys]
        padded = [row + [EDGE] * (LONGEST - len(row)) if len(row) <= LONGEST else [-1] * LONGEST for row in rows]
        hashes = np.zeros(len(rows), np.uint64)
        for column in np.array(padded, np.int64).reshape(-1, LONGEST).T:
            hashes = np.where(column == EDGE, hashes, _extended(hashes, column))
        places = np.searchsorted(self._hashes, hashes).clip(max=len(self) - 1)
        return np.where(self._hashes[places] == hashes, places, -1)

    def mentions(self, phrases: Integers) -> tuple[Integers, Integers, Integers]:
        """Some mentions of each of these phrases: its place among them, and where it starts and ends in `tokens`."""
        counts, firsts = self.counts[phrases].clip(max=KEPT_MENTIONS), self._firsts[phrases]
        owners, starts = np.repeat(np.arange(len(phrases)), counts), self._starts[ranges(firsts, firsts + counts)]
        return owners, starts, starts + self.lengths[phrases][owners]

    def key(self, phrase: int) -> str:
        return " ".join(self.keys[word] for word in self.words[phrase, : self.lengths[phrase]].tolist())

    def spelling(self, phrase: int) -> str:
        """The phrase with each word as the text most often spells it."""
        text = " ".join(self._spellings.get(word, word) for word in self.key(phrase).split())
        return text.replace(" - ", "-").replace(" / ", "/")

    def _stretches(self) -> tuple[Integers, Integers, NDArray[np.uint64]]:
        """The start, the length and the hash of each mention of any phrase."""
        tokens, is_content = self.tokens, self.is_content
        may_be_inside = np.array([key[:1].isalnum() or key in JOINERS for key in self.keys], np.bool_)
        has_letters = np.array([any(map(str.isalpha, key)) for key in self.keys], np.bool_)
        starts = np.flatnonzero(is_content[tokens])
        hashes, is_wordy, found = np.zeros(len(starts), np.uint64), np.zeros(len(starts), np.bool_), []
        for length in range(1, LONGEST + 1):
            last, stem = tokens[starts + length - 1], self.stems[starts + length - 1]
            is_wordy = is_wordy | has_letters[last]
            ends = is_content[last] & is_wordy
            found.append((starts[ends], np.full(ends.sum(), length), _extended(hashes, stem)[ends]))
            goes_on = may_be_inside[last]
            starts, hashes, is_wordy = starts[goes_on], _extended(hashes, last)[goes_on], is_wordy[goes_on]
        all_starts, lengths, all_hashes = map(np.concatenate, zip(*found, strict=True))
        return all_starts, lengths, all_hashes


def _extended(hashes: NDArray[np.uint64], words: Integers) -> NDArray[np.uint64]:
    return (hashes + scrambled(words)) * MULTIPLIER
