"""Training the BiLSTM-CRF, within a budget of tokens that keeps it to a minute or two."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...runtime.arrays import Floats
from ...runtime.progress import progress
from ...runtime.workers import IN_PROCESS
from ...text.corpus import Integers
from ..decoding.packing import Packing, groups_of
from ..decoding.tags import OUTSIDE, PLAIN
from ..features.table import FeatureTable
from ..training.resources import Resources
from ..training.training_set import TrainingSet
from .backpropagation import gradients
from .lstm import GATES
from .model import BiLSTM, Ensemble
from .optimiser import Optimiser

EMBEDDING_SIZE = 32
"""Of a token's attributes together. It is small, since the word vectors stand beside it."""
BATCH, LARGE_BATCH, MOST_STEPS = 384, 768, 2000
"""Tokens. A tiny training set gets smaller batches, so that it still makes `LEAST_STEPS`. A large one gets batches of
up to the second size rather than more steps than the third, since a step's cost is mostly Python's."""
LEAST_STEPS = 200
"""A small training set gets smaller batches, so that it still has this many updates."""
LEAST_EPOCHS = 2
"""However small the budget, each sentence is read this often."""
OUTSIDE_START = 3
"""The initial bias of the tag `O`, which most tokens have."""


def fit_network(
    features: FeatureTable,
    training: TrainingSet,
    *,
    size: int = 64,
    epochs: int = 15,
    members: int = 3,
    budget: int = 2_200_000,
    dropout: float = 0.3,
    rate: float = 0.002,
) -> Ensemble:
    """An ensemble of BiLSTM-CRFs. To read only `budget` tokens, it takes fewer `members`, and then fewer `epochs`."""
    tokens, workers = len(training.corpus), training.resources.workers
    epochs = max(min(epochs, max(budget // tokens, LEAST_EPOCHS)), 1)
    members = max(min(members, budget // (tokens * epochs)), 1)
    with progress("Training", tokens * epochs * members) as advance:
        plan = _Plan(features, training, size, epochs, dropout, rate)
        if members == 1 or workers == IN_PROCESS:
            return Ensemble([_trained(member, plan, advance) for member in range(members)])
        # The other processes need no store.
        plan, networks = plan._replace(training=replace(training, resources=Resources())), []
        for network in workers.map(_trained, range(members), plan):
            networks.append(network)
            advance(tokens * epochs)
        return Ensemble(networks)


class _Plan(NamedTuple):
    features: FeatureTable
    training: TrainingSet
    size: int
    epochs: int
    dropout: float
    rate: float


def _trained(member: int, plan: _Plan, advance: Callable[[float], None] = lambda _: None) -> BiLSTM:
    """Each member has its own random draws, so it comes out the same in any process."""
    from threadpoolctl import threadpool_limits

    features, training = plan.features, plan.training
    random = np.random.default_rng([abs(training.seed), member])
    trainer = Trainer(features, training, plan.dropout, plan.rate, random, advance)
    # The matrices are too small to gain from threads, and one thread gives the same sums whatever the cores.
    with threadpool_limits(1):
        network = _untrained(features, training, plan.size, random)
        return trainer.train(network, np.arange(training.corpus.sentence_count), plan.epochs)


def _untrained(features: FeatureTable, training: TrainingSet, size: int, random: np.random.Generator) -> BiLSTM:
    def drawn(scale: float, *shape: int) -> Floats:
        return random.standard_normal(shape, np.float32) * np.float32(scale / np.sqrt(shape[-2]))

    embedding_size = EMBEDDING_SIZE if features.attribute_count else 0
    inputs, tags = embedding_size + features.vectors.shape[1], len(training.tag_set)
    tag_bias = np.zeros(tags, np.float32)
    tag_bias[OUTSIDE] = 0 if training.tag_set.scheme == PLAIN else OUTSIDE_START
    return BiLSTM(
        embeddings=np.zeros((features.attribute_count, embedding_size), np.float32),
        to_gates=drawn(0.5, 2, inputs, GATES * size),
        gate_bias=np.zeros((2, 1, GATES * size), np.float32),
        recurrent=drawn(0.5, 2, size, GATES * size),
        to_tags=drawn(0.1, 2 * size + inputs, tags),
        tag_bias=tag_bias,
        transitions=np.zeros((tags + 1, tags + 1), np.float32),
    )


@dataclass(frozen=True, eq=False)
class Trainer:
    """Runs epochs of training on any network that fits the features."""

    features: FeatureTable
    training: TrainingSet
    dropout: float
    rate: float
    random: np.random.Generator
    advance: Callable[[float], None]

    def train(self, network: BiLSTM, sentences: Integers, epochs: int) -> BiLSTM:
        """Train in place. Sentences of about the same length are batched together, which keeps the time steps few."""
        bounds, optimiser = self.training.corpus.bounds, Optimiser(network, self.rate)
        lengths = np.diff(bounds)
        remaining = total = epochs * int(lengths[sentences].sum())
        size = min(total // LEAST_STEPS + 1, max(BATCH, total // MOST_STEPS), LARGE_BATCH)
        for _ in range(epochs):
            order = np.argsort(lengths[sentences] * np.exp(self.random.normal(0, 0.2, len(sentences))))
            groups = groups_of(sentences[order], lengths, size)
            for number in self.random.permutation(len(groups)):
                batch = Packing(bounds[groups[number]], lengths[groups[number]])
                remaining -= len(batch)
                found = gradients(network, self.features, self.training, batch, self.dropout, self.random)
                optimiser.step(found, remaining / total)
                self.advance(len(batch))
        return network
