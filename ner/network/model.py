"""The BiLSTM-CRF's weights, and its forward pass for tagging."""

from dataclasses import dataclass

import numpy as np

from ..features.table import FeatureTable
from ..labelling import Labelling
from ..lattice import IMPOSSIBLE, Floats, Lattice
from ..packing import batches
from ..serialisation import storable
from ..tags import TagSet
from .lstm import for_tagging, states_of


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
        from_forward, from_backward, from_inputs = np.split(self.to_tags, [size, 2 * size])
        direct = inputs @ from_inputs + self.tag_bias  # (distinct tokens, tags)
        gates = inputs @ for_tagging(self.to_gates)  # (2, 3, distinct tokens, size)
        gates += for_tagging(self.gate_bias)
        weights = for_tagging(self.recurrent)
        scores = np.empty((len(features.rows), len(self.tag_bias)), np.float32)
        for batch in batches(features.corpus.bounds):
            rows = features.rows[batch.positions]
            sums = direct.take(rows, axis=0)
            sums += states_of(gates[0], rows, weights[0], batch) @ from_forward
            mirrored = states_of(gates[1], rows[batch.mirror], weights[1], batch) @ from_backward
            sums += mirrored.take(batch.mirror, axis=0)
            scores[batch.positions] = sums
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
