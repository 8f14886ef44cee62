"""The forward and backward pass of one training batch through the BiLSTM-CRF, with dropout."""

import math
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...runtime.arrays import Floats
from ...text.corpus import Integers
from ..decoding.lattice import Expectations, forward_backward, only_admissible
from ..decoding.packing import Packing
from ..features.table import FeatureTable
from ..teaching.soft_targets import expected_transitions
from ..training.training_set import TrainingSet
from . import lstm
from .model import BiLSTM

ATTRIBUTE_DROPOUT, WORD_DROPOUT = 1.25, 0.5
"""Times `dropout`: the share of single attributes dropped, and of tokens that lose all and so pass for unseen words."""


class Gradients(NamedTuple):
    dense: dict[str, Floats]
    """The gradient of each of the network's other fields, by its name."""
    attributes: Integers
    embeddings: Floats
    """A row for each of `attributes`."""


def gradients(
    network: BiLSTM,
    features: FeatureTable,
    training: TrainingSet,
    batch: Packing,
    dropout: float,
    random: np.random.Generator,
) -> Gradients:
    """The gradients of the batch's negative log-likelihood. A name that starts with `of_` holds one."""
    rows, mirror = features.rows[batch.positions], batch.mirror
    size, width = network.recurrent.shape[1], network.embeddings.shape[1]
    used, attributes = _with_dropout(features.attributes[rows], dropout, random)
    inputs = np.hstack([attributes @ network.embeddings[used], features.vectors[rows]])  # (tokens, inputs)
    input_mask, state_mask = _mask(inputs.shape, dropout, random), _mask((len(rows), 2 * size), dropout, random)
    inputs *= input_mask
    both_ways = np.stack([inputs, inputs[mirror]])  # (2, tokens, inputs)
    gates = both_ways @ network.to_gates
    gates += network.gate_bias
    trace = lstm.run(gates, network.recurrent, batch)
    states = np.hstack([trace.states[0], trace.states[1][mirror]]) * state_mask  # (tokens, 2 size)
    outputs = np.hstack([states, inputs])
    scores = outputs @ network.to_tags + network.tag_bias  # (tokens, tags)

    of_scores, of_transitions = _crf_gradients(scores, network.transitions, training, batch)
    of_outputs = of_scores @ network.to_tags[: 2 * size + width].T
    of_states = of_outputs[:, : 2 * size] * state_mask
    of_states = np.stack([of_states[:, :size], of_states[mirror, size:]])
    of_gates, of_recurrent = lstm.gradients(trace, of_states, network.recurrent, batch)
    of_both = of_gates @ network.to_gates[:, :width].transpose(0, 2, 1)
    of_inputs = (of_both[0] + of_both[1][mirror] + of_outputs[:, 2 * size :]) * input_mask[:, :width]
    dense = {
        "to_gates": both_ways.transpose(0, 2, 1) @ of_gates,
        "gate_bias": of_gates.sum(axis=1, keepdims=True),
        "recurrent": of_recurrent,
        "to_tags": outputs.T @ of_scores,
        "tag_bias": of_scores.sum(axis=0),
        "transitions": of_transitions,
    }
    return Gradients(dense, used, attributes.T @ of_inputs)


def _crf_gradients(scores: Floats, transitions: Floats, training: TrainingSet, batch: Packing) -> Expectations:
    """The gradients of the CRF's loss: the expected counts of tags and transitions, less the labelled counts.

    With partial labels, the labelled counts are those expected over the paths that the labels allow. With soft
    targets they are those that the teacher expects, so the loss is the cross-entropy between the two.
    """
    transitions = only_admissible(transitions, training.tag_set.admissible)
    errors = forward_backward(scores, transitions, batch)
    if training.tag_weights is not None:
        weights = training.tag_weights[batch.positions]
        if training.has_soft_targets:
            labelled = Expectations(weights, expected_transitions(weights, training.tag_set, batch))
        else:
            labelled = forward_backward(scores + np.log(weights.clip(1e-12), dtype=np.float32), transitions, batch)
        return Expectations(errors.tags - labelled.tags, errors.transitions - labelled.transitions)
    tags, edge = training.tags[batch.positions], len(training.tag_set)
    errors.tags[np.arange(len(tags)), tags] -= 1
    np.subtract.at(errors.transitions, (np.append(np.full(batch.width, edge), tags[batch.previous]), tags), 1)
    np.subtract.at(errors.transitions[:, edge], tags[batch.last], 1)
    return errors


def _with_dropout(
    attributes: sparse.csr_array, dropout: float, random: np.random.Generator
) -> tuple[Integers, sparse.csr_array]:
    """The numbers of the batch's attributes, and a (tokens, those attributes) matrix after dropout."""
    tokens = attributes.shape[0]
    kept = np.repeat(_mask((tokens,), WORD_DROPOUT * dropout, random), np.diff(attributes.indptr))
    kept *= _mask((attributes.nnz,), min(ATTRIBUTE_DROPOUT * dropout, 0.9), random)
    used, columns = np.unique(attributes.indices, return_inverse=True)
    return used, sparse.csr_array((kept, columns, attributes.indptr), (tokens, len(used)))


def _mask(shape: tuple[int, ...], share: float, random: np.random.Generator) -> Floats:
    """0 for this share of the places. Each takes one byte of the generator's 64-bit words, which is quickest."""
    size = math.prod(shape)
    draws = random.bit_generator.random_raw(-(-size // 8)).view(np.uint8)[:size].reshape(shape)
    mask = (draws >= int(share * 256)).astype(np.float32)
    mask *= 1 / (1 - share)
    return mask
