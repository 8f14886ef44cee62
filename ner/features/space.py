"""Numbering the values that feature groups give, and turning a text into a table of them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import repeat
from typing import Self

import numpy as np

from ...resources.embeddings.bags import Bags
from ...text.corpus import Corpus, Integers
from ...text.rules import FEW_WORDS
from ..model.serialisation import storable
from ..training.training_set import TrainingSet
from .group import Column, FeatureGroup, TokenColumn, VectorColumn, WordColumn, WordGroup, as_read_by
from .normalisation import NormalisedCorpus, normalised
from .table import FeatureTable
from .word_memory import WordFeatures, WordMemory

_UNKNOWN = -1


@storable("feature space")
@dataclass(frozen=True, eq=False)
class FeatureSpace:
    """A model's feature groups, and the number of each attribute: a value that one of their columns had in training."""

    groups: dict[str, FeatureGroup]
    windows: dict[str, list[int]]
    """The first and last offset at which each group's attributes are features."""
    numbers: dict[str, dict[str, dict[str, int]]]
    """By group, column and value."""

    @classmethod
    def learn(
        cls,
        training: TrainingSet,
        groups: dict[str, FeatureGroup],
        windows: dict[str, list[int]],
        start: Self | None = None,
    ) -> tuple[Self, FeatureTable]:
        """The space of the training set's attributes, and its features. Those of `start` keep their numbers."""
        earlier = start.numbers if start else {}
        numbers = {group: {name: dict(values) for name, values in known.items()} for group, known in earlier.items()}
        space, corpus = cls(groups, windows, numbers), normalised(as_read_by(groups.values(), training.corpus))
        columns = [
            (name, column) for name, group in groups.items() for column in group.training_columns(corpus, training)
        ]
        size = space.size
        for group, column in columns:
            if not isinstance(column, VectorColumn):
                known = numbers.setdefault(group, {}).setdefault(column.name, {})
                new = [value for value in dict.fromkeys(_occurring(column)) if value and value not in known]
                known.update(zip(new, range(size, size + len(new)), strict=True))
                size += len(new)
        return space, space._features(corpus, columns)

    @property
    def size(self) -> int:
        return sum(len(values) for columns in self.numbers.values() for values in columns.values())

    def features(self, corpus: Corpus) -> FeatureTable:
        """The features of a text. Values that training never saw are left out."""
        corpus = normalised(as_read_by(self.groups.values(), corpus))
        if 0 < len(corpus.words) <= FEW_WORDS and (table := self._features_from_memory(corpus)):
            return table
        return self._features(corpus, _columns(self.groups, corpus))

    def attribute_windows(self) -> Integers:
        """The first and last offset of each attribute."""
        windows = np.zeros((self.size, 2), np.intp)
        for group, columns in self.numbers.items():
            for values in columns.values():
                windows[list(values.values())] = self.windows.get(group, 0)
        return windows

    @cached_property
    def _memories(self) -> defaultdict[int, WordMemory]:
        """One for each version of the rules for keys."""
        return defaultdict(WordMemory)

    def _features_from_memory(self, corpus: Corpus) -> FeatureTable | None:
        """The same table, with each `WordGroup` asked only about new words. None if another group has vectors."""
        others = {name: group for name, group in self.groups.items() if not isinstance(group, WordGroup)}
        if any(group.has_token_vectors for group in others.values()):
            return None
        columns = list(_columns(others, corpus))
        if any(isinstance(column, VectorColumn) for _, column in columns):
            return None
        known = self._memories[corpus.text_rules].features(corpus.words, partial(self._of_words, corpus.text_rules))
        return self._features(corpus, columns, known)

    def _of_words(self, text_rules: int, words: list[str]) -> WordFeatures:
        corpus = NormalisedCorpus(
            words, np.arange(len(words), dtype=np.int32), np.array([0, len(words)]), None, text_rules
        )
        groups: dict[str, FeatureGroup] = {
            name: each for name, each in self.groups.items() if isinstance(each, WordGroup)
        }
        return self._numbered(corpus, _columns(groups, corpus))[0]

    def _features(
        self, corpus: Corpus, columns: Iterable[tuple[str, Column]], start: WordFeatures | None = None
    ) -> FeatureTable:
        (by_word, vectors), of_tokens = self._numbered(corpus, columns, start)
        return FeatureTable.of(
            corpus, by_word, _bags(of_tokens, len(corpus)), self.size, vectors, self.attribute_windows
        )

    def _numbered(
        self, corpus: Corpus, columns: Iterable[tuple[str, Column]], start: WordFeatures | None = None
    ) -> tuple[WordFeatures, list[tuple[Integers, Integers]]]:
        """The words' features, added to any in `start`, and the positions and attributes of each token column."""
        of_words = [start.attributes.contents(np.arange(len(corpus.words)))] if start else []
        of_tokens: list[tuple[Integers, Integers]] = []
        vectors = [start.vectors if start else np.zeros((len(corpus.words), 0), np.float32)]
        for group, column in columns:
            if isinstance(column, VectorColumn):
                vectors.append(column.rows)
                continue
            known = self.numbers.get(group, {}).get(column.name, {})
            numbers = np.fromiter(map(known.get, column.values, repeat(_UNKNOWN)), np.int32, len(column.values))
            if isinstance(column, WordColumn):
                of_words.append((np.arange(len(numbers)) if column.words is None else column.words, numbers))
            else:
                of_tokens.append((column.positions, numbers[column.codes]))
        return WordFeatures(_bags(of_words, len(corpus.words)), np.hstack(vectors)), of_tokens


def _columns(groups: dict[str, FeatureGroup], corpus: Corpus) -> Iterator[tuple[str, Column]]:
    return ((name, column) for name, group in groups.items() for column in group.columns(corpus))


def _occurring(column: WordColumn | TokenColumn) -> Iterator[str]:
    if isinstance(column, WordColumn):
        return iter(column.values)
    return (column.values[code] for code in np.unique(column.codes).tolist())


def _bags(entries: Sequence[tuple[Integers, Integers]], count: int) -> Bags:
    none = np.zeros(0, np.int32)
    owners, attributes = map(np.concatenate, zip((none, none), *entries, strict=True))
    known = attributes != _UNKNOWN
    return Bags.of(owners[known], attributes[known], count)
