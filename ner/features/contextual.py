"""Features from a pretrained encoder: a vector for each word in its sentence."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...runtime.arrays import Floats
from ...text.corpus import Corpus
from ..encoder.frozen import Encoder
from ..model.serialisation import storable
from ..training.training_set import TrainingSet
from .group import Column, FeatureGroup, VectorColumn

ENCODER = "encoder"
"""The group's name in a recipe."""
BLOCK = 1 << 14
"""Tokens that are in single precision at once."""
SCALE = 0.7
"""Beside the word vectors' numbers, which are about 1 in size."""
SAMPLE = 25_000
"""About the most tokens that the projection is estimated from."""


@storable("encoder vectors")
@dataclass(frozen=True, eq=False)
class EncoderVectors(FeatureGroup):
    """A token's features are `(vector - mean) @ projection`."""

    has_token_vectors = True

    encoder: Encoder
    mean: Floats
    """(the encoder's width,)"""
    projection: Floats
    """(the encoder's width, size)"""

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        vectors = self.encoder.vectors(corpus)
        rows = np.empty((len(vectors), self.projection.shape[1]), np.float32)
        for first in range(0, len(vectors), BLOCK):
            rows[first : first + BLOCK] = (vectors[first : first + BLOCK] - self.mean) @ self.projection
        yield VectorColumn(ENCODER, rows)

    def summary(self) -> str:
        return str(self.encoder)


def encoder(training: TrainingSet, *, size: int = 256) -> EncoderVectors | None:
    """The `size` principal components of the encoder's vectors in the training text."""
    if (pretrained := training.resources.encoder) is None:
        return None
    vectors = pretrained.vectors(training.corpus)
    sample = vectors[:: len(vectors) // SAMPLE + 1].astype(np.float32)  # (tokens, width)
    mean = sample.mean(axis=0)
    return EncoderVectors(pretrained, mean, principal_components(sample - mean, size))


def principal_components(centred: Floats, size: int) -> Floats:
    """The (width, size) projection of (tokens, width) vectors on their main axes, where each is about `SCALE` in size.

    Each dimension is standardised first, since a transformer has a few that are far larger than the rest.
    """
    spread = centred.std(axis=0) + 1e-3
    standardised = centred / spread
    variances, axes = np.linalg.eigh(standardised.T @ standardised / len(centred))  # the largest come last
    projection: Floats = SCALE * axes[:, -size:] / spread[:, None] / np.sqrt(variances[-size:].mean() + 1e-3)
    return projection.astype(np.float32)
