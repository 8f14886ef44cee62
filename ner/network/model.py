"""The BiLSTM-CRF's weights, and its forward pass for tagging."""

from dataclasses import dataclass

import numpy as np

from ..features.table import FeatureTable
from ..labelling import Labelling
from ..lattice import IMPOSSIBLE, Floats, Lattice
from ..packing import batches
from ..serialisation import storable
from ..tags import TagSet
from .lstm import GATES, for_tagging, states_of

BATCH = 1 << 13
"""Tokens in one pass."""


@storable("network")
@dataclass(frozen=True, eq=False)
class BiLSTM:
    """A token's input x is the sum of its attributes' embeddings, followed by its word vector and other dense features.

    Its emission scores are [h_forward, h_backward, x] V + d. The module `lstm` has the equations of h.
    """

    embeddings: Floats
    """(attributes, embedding size)"""
    to_gates: Floats
    """W: (2, inputs, 3 size)"""
    gate_bias: Floats
    """b: (2, 1, 3 size)"""
    recurrent: Floats
    """U: (2, size, 3 size)"""
    to_tags: Floats
    """V: (2 size + inputs, tags)"""
    tag_bias: Floats
    """d: (tags,)"""
    transitions: Floats
    """The CRF's transition scores, as in `Lattice`: (tags + 1, tags + 1)"""

    def scores(self, features: FeatureTable) -> Floats:
        """The CRF's emission scores, as (tokens, tags). x W + b is computed once for tokens with equal features."""
        inputs = np.hstack([features.bags.sums(self.embeddings), features.vectors])  # (distinct tokens, inputs)
        size = self.recurrent.shape[1]
        *from_states, direct = np.split(self.to_tags, [size, 2 * size])
        scores: Floats = (inputs @ direct + self.tag_bias).take(features.rows, axis=0)
        packings = list(batches(features.corpus.bounds, BATCH))
        gates = np.empty((GATES, len(inputs), size), np.float32)
        for direction, to_tags in enumerate(from_states):
            np.matmul(inputs, for_tagging(self.to_gates[direction]), out=gates)
            gates += for_tagging(self.gate_bias[direction])
            weights = for_tagging(self.recurrent[direction])
            for batch in packings:
                positions = batch.positions[batch.mirror] if direction else batch.positions
                sums = states_of(gates, features.rows[positions], weights, batch) @ to_tags
                sums += scores.take(positions, axis=0)
                scores[positions] = sums
        return scores


@storable("ensemble")
@dataclass(frozen=True, eq=False)
class Ensemble:
    """Networks that were trained from different random draws. Their scores are averaged before decoding."""

    members: list[BiLSTM]

    def label(self, features: FeatureTable, tag_set: TagSet) -> Labelling:
        scores = self.members[0].scores(features)
        for member in self.members[1:]:
            scores += member.scores(features)
        if len(self.members) > 1:
            scores /= len(self.members)
        transitions = np.mean([member.transitions for member in self.members], axis=0)
        transitions[~tag_set.admissible] = IMPOSSIBLE
        return Labelling(features.corpus, tag_set, Lattice(scores, transitions, features.corpus.bounds))
