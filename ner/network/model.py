"""The BiLSTM-CRF's weights, and its forward pass for tagging."""

from dataclasses import dataclass

import numpy as np

from ...runtime.arrays import Floats
from .. import kernels
from ..decoding.labelling import Labelling
from ..decoding.lattice import IMPOSSIBLE, Lattice
from ..decoding.packing import batches
from ..decoding.tags import TagSet
from ..features.table import FeatureTable
from ..model.serialisation import storable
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
        *from_states, from_inputs = np.split(self.to_tags, [size, 2 * size])
        by_row: Floats = (inputs @ from_inputs + self.tag_bias).astype(np.float32, copy=False)
        scores = by_row.take(features.rows, axis=0)
        add_direction = self._add_by_kernel if kernels.ARE_AVAILABLE else self._add_by_numpy
        for direction, to_tags in enumerate(from_states):
            add_direction(scores, inputs, features, direction, to_tags)
        return scores

    def _add_by_kernel(
        self, scores: Floats, inputs: Floats, features: FeatureTable, direction: int, to_tags: Floats
    ) -> None:
        from ..kernels.calls import add_lstm_scores, in_panel_order

        gates = inputs @ in_panel_order(self.to_gates[direction])  # (distinct tokens, 3 size)
        gates += in_panel_order(self.gate_bias[direction])
        recurrent, bounds = self.recurrent[direction], features.corpus.bounds
        add_lstm_scores(scores, gates, features.rows, recurrent, to_tags, bounds, backwards=direction == 1)

    def _add_by_numpy(
        self, scores: Floats, inputs: Floats, features: FeatureTable, direction: int, to_tags: Floats
    ) -> None:
        gates = inputs @ for_tagging(self.to_gates[direction])  # (3, distinct tokens, size)
        gates += for_tagging(self.gate_bias[direction])
        recurrent = for_tagging(self.recurrent[direction])
        for batch in batches(features.corpus.bounds):
            positions = batch.positions[batch.mirror] if direction else batch.positions
            scores[positions] += states_of(gates, features.rows[positions], recurrent, batch) @ to_tags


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
