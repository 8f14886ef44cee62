"""Features from how words occur in text: their frequency, their stems and their vectors."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...resources.embeddings.type_priors import TypePriors
from ...resources.embeddings.vectors import WordVectors
from ...text.corpus import Corpus
from ...text.endings import Endings
from ..model.serialisation import storable
from ..training.training_set import TrainingSet
from .group import Column, VectorColumn, WordColumn, WordGroup, flag
from .normalisation import normalised

PRIOR_SCALE = 4
"""The priors are multiplied by this, so that each weighs as much as 16 of a word vector's numbers."""

storable("word vectors")(WordVectors)
storable("beliefs")(TypePriors)


@storable("rare words")
@dataclass(frozen=True)
class RareWords(WordGroup):
    frequent: frozenset[str]

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        yield flag("rare", (key not in self.frequent for key in corpus.keys))


def rare_word(training: TrainingSet, *, below: int = 10) -> RareWords:
    """Whether the training text has the word fewer than `below` times."""
    keyed = normalised(training.corpus).keyed()
    return RareWords(frozenset(key for key, count in zip(keyed.words, keyed.counts, strict=True) if count >= below))


@storable("stems")
@dataclass(frozen=True)
class Stems(WordGroup):
    endings: Endings
    attested: frozenset[str]

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        readings = [self.endings.split(key, self.attested.__contains__) for key in corpus.keys]
        yield WordColumn("stem", [stem for stem, _ in readings])
        yield WordColumn("ending", [ending for _, ending in readings])


def stems(training: TrainingSet) -> Stems:
    """The word split into a stem and a case ending, where the stem also occurs alone (Gorla et al., 2020)."""
    vectors = training.resources.vectors
    return Stems(
        training.resources.endings, frozenset(normalised(training.corpus).keys).union(vectors.words if vectors else ())
    )


@storable("vectors")
@dataclass(frozen=True, eq=False)
class Vectors(WordGroup):
    vectors: WordVectors

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        rows = self.vectors.rows_of(corpus.keys)
        directions, counts = self.vectors.of(corpus.keys, rows), np.append(self.vectors.counts, 0)[rows]
        yield VectorColumn("vector", directions * np.float32(np.sqrt(directions.shape[1])))
        yield VectorColumn("frequency", np.log1p(counts, dtype=np.float32)[:, None] / 2)

    def summary(self) -> str:
        return f"vectors of {len(self.vectors.words):,} words"


def vectors(training: TrainingSet) -> Vectors:
    """The word's vector and frequency in the store's text, or failing that in the training text."""
    return Vectors(training.resources.vectors or WordVectors.learn(normalised(training.corpus), seed=training.seed))


@storable("word types")
@dataclass(frozen=True, eq=False)
class TypePriorFeatures(WordGroup):
    beliefs: TypePriors
    """The priors, under the name that model files have for them."""
    endings: Endings

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        yield VectorColumn("chances", PRIOR_SCALE * self.beliefs.about(corpus.keys, self.endings))

    def summary(self) -> str:
        return f"{len(self.beliefs.stems):,} words that look like names"


def word_types(training: TrainingSet) -> TypePriorFeatures | None:
    """The type priors: the probability of each type that bootstrapping gives the word's stem."""
    priors = training.resources.type_priors
    return TypePriorFeatures(priors, training.resources.endings) if priors else None
