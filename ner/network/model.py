"""The trained network: attribute embeddings and word vectors, an LSTM in each direction, and a score for each tag."""

from dataclasses import dataclass

import numpy as np

from ..features.table import Features
from ..labelling import Labelling
from ..lattice import IMPOSSIBLE, Floats, Lattice
from ..packing import batches
from ..serialisation import storable
from ..tags import TagSet
from .recurrent import by_gate, states_of

BATCH = 1 << 13
"""Tokens."""


@storable("network")
@dataclass(frozen=True, eq=False)
class BiLSTM:
    """A token's input is the sum of its attributes' embeddings, beside its vectors. LSTM weights are by direction."""

    embeddings: Floats
    to_gates: Floats
    gate_bias: Floats
    recurrent: Floats
    to_tags: Floats
    """From both directions' states, and from the input itself."""
    tag_bias: Floats
    transitions: Floats

    def scores(self, features: Features) -> Floats:
        """Each token's score for each tag. All that needs no context is worked out once for tokens that are alike."""
        inputs = np.hstack([features.attributes @ self.embeddings, features.vectors])
        size = self.recurrent.shape[1]
        forward, backward, direct = np.split(self.to_tags, [size, 2 * size])
        weights = [by_gate(direction) for direction in self.recurrent]
        gates = [inputs @ by_gate(direction) for direction in self.to_gates]
        for table, bias in zip(gates, self.gate_bias, strict=True):
            table += by_gate(bias)
        alone = inputs @ direct + self.tag_bias
        scores = np.empty((len(features.rows), len(self.tag_bias)), np.float32)
        for batch in batches(features.corpus.bounds, BATCH):
            rows = features.rows[batch.positions]
            sums = (states_of(gates[1], rows[batch.mirror], weights[1], batch) @ backward).take(batch.mirror, axis=0)
            sums += states_of(gates[0], rows, weights[0], batch) @ forward
            sums += alone.take(rows, axis=0)
            scores[batch.positions] = sums
        return scores


@storable("ensemble")
@dataclass(frozen=True, eq=False)
class Ensemble:
    """Networks that differ only in their random draws. Their scores are averaged before decoding."""

    members: list[BiLSTM]

    def label(self, features: Features, tag_set: TagSet) -> Labelling:
        scores = self.members[0].scores(features)
        for member in self.members[1:]:
            scores += member.scores(features)
        if len(self.members) > 1:
            scores /= len(self.members)
        transitions = np.mean([member.transitions for member in self.members], axis=0)
        transitions[~tag_set.admissible] = IMPOSSIBLE
        return Labelling(features.corpus, tag_set, Lattice(scores, transitions, features.corpus.bounds))
