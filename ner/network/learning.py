"""Training networks, within a budget that keeps any lesson to a minute or two."""

from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass, replace

import numpy as np

from ...runtime.progress import progress
from ...text.corpus import Integers
from ..features.table import Features
from ..lattice import Floats
from ..packing import Packing, groups_of
from ..tags import OUTSIDE, PLAIN
from ..training_set import Lesson
from .backpropagation import gradients
from .model import Ensemble, Network
from .optimiser import Optimiser
from .recurrent import GATES

EMBEDDING_SIZE = 32
BATCH = 384
"""Tokens. A tiny lesson gets smaller batches, so that it still makes `LEAST_STEPS`."""
LEAST_STEPS = 200
LEAST_EPOCHS = 2
ROUGH_EPOCHS = 2
OUTSIDE_START = 3
"""The first score of `O`, which most tokens have."""


def fit_network(
    features: Features,
    lesson: Lesson,
    *,
    size: int = 64,
    epochs: int = 15,
    members: int = 3,
    budget: int = 2_200_000,
    dropout: float = 0.3,
    rate: float = 0.002,
) -> Ensemble:
    """An LSTM of `size` under a CRF. There are fewer `members`, then fewer `epochs`, to read only `budget` tokens."""
    from threadpoolctl import threadpool_limits

    rough, exact = np.split(np.arange(lesson.corpus.sentence_count), [lesson.rough_sentences])
    rough_tokens = int(lesson.corpus.bounds[len(rough)])
    tokens = len(lesson.corpus) - rough_tokens
    epochs = max(min(epochs, max(budget // tokens, LEAST_EPOCHS)), 1)
    members = max(min(members, budget // (tokens * epochs)), 1)
    random = np.random.default_rng(lesson.seed)
    # The matrices are too small to gain from threads, and one thread gives the same sums whatever the cores.
    with threadpool_limits(1), progress("Training", rough_tokens * ROUGH_EPOCHS + tokens * epochs * members) as advance:
        trainer = _Trainer(features, lesson, dropout, rate, random, advance)
        if len(rough):
            start = trainer.train(_untrained(features, lesson, size, random), rough, ROUGH_EPOCHS)
            networks = [deepcopy(start) for _ in range(members)]
            trainer = replace(trainer, lesson=replace(lesson, tag_weights=None))
        else:
            networks = [_untrained(features, lesson, size, random) for _ in range(members)]
        return Ensemble([trainer.train(network, exact, epochs) for network in networks])


def _untrained(features: Features, lesson: Lesson, size: int, random: np.random.Generator) -> Network:
    def drawn(scale: float, *shape: int) -> Floats:
        return random.standard_normal(shape, np.float32) * np.float32(scale / np.sqrt(shape[-2]))

    inputs, tags = EMBEDDING_SIZE + features.vectors.shape[1], len(lesson.tag_set)
    tag_bias = np.zeros(tags, np.float32)
    tag_bias[OUTSIDE] = 0 if lesson.tag_set.scheme == PLAIN else OUTSIDE_START
    return Network(
        embeddings=np.zeros((features.attributes.shape[1], EMBEDDING_SIZE), np.float32),
        to_gates=drawn(0.5, 2, inputs, GATES * size),
        gate_bias=np.zeros((2, 1, GATES * size), np.float32),
        recurrent=drawn(0.5, 2, size, GATES * size),
        to_tags=drawn(0.1, 2 * size + inputs, tags),
        tag_bias=tag_bias,
        transitions=np.zeros((tags + 1, tags + 1), np.float32),
    )


@dataclass(frozen=True, eq=False)
class _Trainer:
    features: Features
    lesson: Lesson
    dropout: float
    rate: float
    random: np.random.Generator
    advance: Callable[[float], None]

    def train(self, network: Network, sentences: Integers, epochs: int) -> Network:
        """Sentences of about one length make a batch, so that its steps are few and wide."""
        bounds, optimiser = self.lesson.corpus.bounds, Optimiser(network, self.rate)
        lengths = np.diff(bounds)
        remaining = total = epochs * int(lengths[sentences].sum())
        for _ in range(epochs):
            order = np.argsort(lengths[sentences] * np.exp(self.random.normal(0, 0.2, len(sentences))))
            groups = groups_of(sentences[order], lengths, min(BATCH, total // LEAST_STEPS + 1))
            for number in self.random.permutation(len(groups)):
                batch = Packing(bounds[groups[number]], lengths[groups[number]])
                remaining -= len(batch)
                found = gradients(network, self.features, self.lesson, batch, self.dropout, self.random)
                optimiser.step(found, remaining / total)
                self.advance(len(batch))
        return network
