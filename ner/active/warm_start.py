"""A trained network, reshaped so that it can go on learning with more features and with other tags."""

from dataclasses import replace

import numpy as np

from ...runtime.arrays import Floats
from ..decoding.tags import OUTSIDE, TagSet
from ..features.table import FeatureTable
from ..network.model import BiLSTM


def widened(network: BiLSTM, features: FeatureTable, old_tags: TagSet, new_tags: TagSet) -> BiLSTM:
    """A copy for `features`, whose attributes and vectors start with the network's own. New inputs weigh nothing."""
    attributes, embedding_size = network.embeddings.shape
    new_inputs = embedding_size + features.vectors.shape[1] - network.to_gates.shape[1]
    wider = replace(
        network,
        embeddings=np.pad(network.embeddings, [(0, features.attributes.shape[1] - attributes), (0, 0)]),
        to_gates=np.pad(network.to_gates, [(0, 0), (0, new_inputs), (0, 0)]),
        gate_bias=network.gate_bias.copy(),
        recurrent=network.recurrent.copy(),
        to_tags=np.pad(network.to_tags, [(0, new_inputs), (0, 0)]),
    )
    return with_tags(wider, old_tags, new_tags)


def with_tags(network: BiLSTM, old_tags: TagSet, new_tags: TagSet, *, new_as_outside: bool = False) -> BiLSTM:
    """The network for another tag set.

    A tag keeps the weights of the old one that means the same, as `B-NEP` does those of `B-PER`. Others start at zero,
    or with the weights of `O`.
    """
    sources = [_old_tag(name, old_tags) for name in new_tags.names]
    if new_as_outside:
        sources = [OUTSIDE if source is None else source for source in sources]
    with_edge = [*sources, len(old_tags)]
    return replace(
        network,
        to_tags=_columns(network.to_tags, sources),
        tag_bias=_columns(network.tag_bias, sources),
        transitions=_columns(_columns(network.transitions.T, with_edge).T, with_edge),
    )


def _old_tag(name: str, old_tags: TagSet) -> int | None:
    if name == "O":
        return OUTSIDE
    prefix, _, kind = name.partition("-")
    old_name = f"{prefix}-{kind if kind in old_tags.types else old_tags.type_for(kind)}"
    return old_tags.names.index(old_name) if old_name in old_tags.names else None


def _columns(weights: Floats, sources: list[int | None]) -> Floats:
    """The last axis in the order of `sources`, with zeros where there is none."""
    zeros = np.zeros_like(weights[..., 0])
    return np.stack([zeros if source is None else weights[..., source] for source in sources], axis=-1)
