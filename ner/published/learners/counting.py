"""The two learners that the papers compare with. Both count words and tags, and read no feature group."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from ....runtime.arrays import Floats
from ....text.corpus import Corpus, Integers
from ...decoding.labelling import Labelling
from ...decoding.lattice import FAINTEST, Lattice, only_admissible
from ...decoding.tags import TagSet
from ...features.table import FeatureTable
from ...model.serialisation import storable
from ...training.training_set import TrainingSet
from .history import previous_tags

RARE = 3
"""Words that training has at most this often show what unknown words are like."""
SMOOTHING = 0.1
"""The count that is shared out among the tags that a word or a tag was never seen with."""


@storable("tag counts")
@dataclass(frozen=True, eq=False)
class TagCounts:
    """How often each string had each tag. The extra last row, of zeros, is for all other strings."""

    strings: list[str]
    counts: Floats

    @classmethod
    def of(cls, strings: list[str], counts: Floats) -> Self:
        """The sums of the rows of `counts` for each distinct string."""
        numbers = {string: number for number, string in enumerate(dict.fromkeys(strings))}
        sums = np.zeros((len(numbers) + 1, counts.shape[1]), np.float32)
        np.add.at(sums, np.array([numbers[string] for string in strings], np.intp), counts)
        return cls(list(numbers), sums)

    @classmethod
    def of_words(cls, corpus: Corpus, training: TrainingSet) -> Self:
        counts = np.zeros((len(corpus.words), len(training.tag_set)), np.float32)
        np.add.at(counts, (corpus.ids, training.tags), 1)
        return cls.of(corpus.keys, counts)

    def __getitem__(self, strings: list[str]) -> Floats:
        return self.counts[np.array([self._rows.get(string, -1) for string in strings], np.intp)]

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {string: row for row, string in enumerate(self.strings)}


def smoothed(counts: Floats, prior: Floats, weight: float = SMOOTHING) -> Floats:
    """Each row's shares, after `weight` more observations that follow `prior`."""
    shares: Floats = (counts + np.float32(weight) * prior) / (counts.sum(axis=-1, keepdims=True) + np.float32(weight))
    return shares


def _log(shares: Floats) -> Floats:
    logs: Floats = np.log(shares.clip(np.exp(FAINTEST)), dtype=np.float32)
    return logs


@storable("most frequent tag")
@dataclass(frozen=True, eq=False)
class MostFrequent:
    words: TagCounts
    prior: Floats

    def label(self, features: FeatureTable, tag_set: TagSet) -> Labelling:
        corpus = features.corpus
        shares = smoothed(self.words[corpus.keys], self.prior)[corpus.ids]
        return Labelling.of(corpus, tag_set, shares.argmax(axis=1), shares)


def fit_baseline(features: FeatureTable, training: TrainingSet) -> MostFrequent:
    """Each word's most frequent tag in training, and for an unknown word the most frequent of all."""
    words = TagCounts.of_words(features.corpus, training)
    return MostFrequent(words, words.counts.sum(axis=0) / np.float32(len(training.tags)))


@storable("hidden markov model")
@dataclass(frozen=True, eq=False)
class HiddenMarkov:
    words: TagCounts
    suffixes: list[TagCounts]
    """The tags of rare words by their last 0, 1, 2, ... characters."""
    prior: Floats
    transitions: Floats

    def label(self, features: FeatureTable, tag_set: TagSet) -> Labelling:
        corpus, shares = features.corpus, self.prior
        for length, table in enumerate(self.suffixes):
            shares = smoothed(table[_suffixes(corpus.keys, length)], shares, RARE)
        shares = smoothed(self.words[corpus.keys], shares)
        # By Bayes' rule this is the word's probability given the tag, up to a factor that all tags share.
        emissions = np.where(self.prior > 0, _log(shares) - _log(self.prior), np.float32(FAINTEST))
        return Labelling(corpus, tag_set, Lattice(emissions[corpus.ids], self.transitions, corpus.bounds))


def fit_hmm(features: FeatureTable, training: TrainingSet, *, longest_suffix: int = 4) -> HiddenMarkov:
    """A bigram hidden Markov model, which guesses rare and unknown words from their suffixes."""
    words, edge = TagCounts.of_words(features.corpus, training), len(training.tag_set)
    rare: Integers = np.flatnonzero(words.counts[:-1].sum(axis=1) <= RARE)
    keys = [words.strings[row] for row in rare]
    suffixes = [TagCounts.of(_suffixes(keys, length), words.counts[rare]) for length in range(longest_suffix + 1)]
    moves = np.zeros((edge + 1, edge + 1), np.float32)
    np.add.at(moves, (previous_tags(training.tags, training.corpus, 1, edge)[:, 0], training.tags), 1)
    moves[:, edge] = np.bincount(training.tags[training.corpus.starts_sentence[1:]], minlength=edge + 1)
    transitions = _log(smoothed(moves, moves.sum(axis=0) / moves.sum(), 1))
    prior = words.counts.sum(axis=0) / np.float32(len(training.tags))
    return HiddenMarkov(words, suffixes, prior, only_admissible(transitions, training.tag_set.admissible))


def _suffixes(keys: list[str], length: int) -> list[str]:
    return [key[max(len(key) - length, 0) :] for key in keys]
