"""What a feature group is, and the columns of values that it gives for a text."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import ClassVar, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ...runtime.arrays import Floats
from ...text.corpus import Corpus, Integers
from ..training.training_set import TrainingSet


class WordColumn(NamedTuple):
    """A value for each of the corpus's distinct words, where an empty one means none.

    With `words`, `values[i]` belongs to the word `words[i]` instead, so that a word can have several.
    """

    name: str
    values: Sequence[str]
    words: Integers | None = None


class TokenColumn(NamedTuple):
    """Values that depend on the context: the token at `positions[i]` has `values[codes[i]]`."""

    name: str
    values: Sequence[str]
    positions: Integers
    codes: Integers

    @classmethod
    def flag(cls, name: str, where: NDArray[np.bool_]) -> Self:
        """A binary feature, given for each token."""
        positions = np.flatnonzero(where)
        return cls(name, ["yes"], positions, np.zeros_like(positions))


class VectorColumn(NamedTuple):
    """A row of numbers for each of the corpus's distinct words. Only the `network` learner reads these."""

    name: str
    rows: Floats


Column = WordColumn | TokenColumn | VectorColumn


def flag(name: str, holds: Iterable[object]) -> WordColumn:
    """A binary feature, given for each distinct word."""
    return WordColumn(name, ["yes" if true else "" for true in holds])


class FeatureGroup:
    """Features that a recipe switches on together. A subclass is a `storable` dataclass of all that it needs.

    It is made by a function `(training, *, option=default, ...)` that is listed in `GROUPS`, and that returns `None`
    where its resource is missing. The keyword options are those that a recipe can set.
    """

    has_token_vectors: ClassVar[bool] = False
    """Whether its `VectorColumn` depends on the context. Every token of the corpus then counts as a distinct word."""

    def columns(self, corpus: Corpus) -> Iterable[Column]:
        """The features of each token itself. The recipe's window makes them features of its neighbours too."""
        raise NotImplementedError

    def training_columns(self, corpus: Corpus, training: TrainingSet) -> Iterable[Column]:
        """The columns of the training corpus. A group that learned from its labels must not give them away."""
        return self.columns(corpus)

    def summary(self) -> str:
        """What the group took from the store, in a few words for the training report."""
        return ""


class WordGroup(FeatureGroup):
    """A group whose features depend on the word alone, so that they can be remembered from one text to the next."""


def as_read_by(groups: Iterable[FeatureGroup], corpus: Corpus) -> Corpus:
    """The corpus itself, or where a group has vectors for tokens, one in which no two tokens share a word's number."""
    if not any(group.has_token_vectors for group in groups):
        return corpus
    return replace(corpus, words=corpus.words_between(0, len(corpus)), ids=np.arange(len(corpus), dtype=np.int32))
