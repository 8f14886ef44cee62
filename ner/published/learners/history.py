"""Tagging from left to right with a classifier that sees the tags before: what the SVM and MaxEnt share."""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from ....runtime.arrays import Floats
from ....text.corpus import Corpus, Integers
from ...decoding.labelling import Labelling
from ...decoding.lattice import IMPOSSIBLE
from ...decoding.packing import Packing, batches
from ...decoding.tags import TagSet

BATCH = 1 << 14
"""Tokens that are decoded together."""

Classifier = Callable[[Integers, Integers], Floats]
"""Gives the tags' log-probabilities for token positions, and for each a row of the tags before it, nearest first."""


def previous_tags(tags: Integers, corpus: Corpus, count: int, edge: int) -> Integers:
    """For each token the `count` tags before it, nearest first, with `edge` before the sentence's start."""
    here = np.arange(len(tags))
    there = here[:, None] - np.arange(1, count + 1)
    return np.where(there >= corpus.bounds[corpus.sentence_of(here), None], tags[there.clip(0)], edge)


def history_matrix(history: Integers, tag_count: int) -> sparse.csr_array:
    """A column for each distance and each tag or the edge."""
    rows, count = history.shape
    columns = (history + np.arange(count) * (tag_count + 1)).astype(np.int32).ravel()
    edges = np.arange(rows + 1, dtype=np.int32) * np.int32(count)
    return sparse.csr_array((np.ones(len(columns), np.float32), columns, edges), (rows, count * (tag_count + 1)))


def log_softmax(scores: Floats) -> Floats:
    shifted = scores - scores.max(axis=-1, keepdims=True)
    logs: Floats = shifted - np.log(np.exp(shifted).sum(axis=-1, keepdims=True))
    return logs


def beam_search(classify: Classifier, corpus: Corpus, tag_set: TagSet, count: int, width: int) -> Labelling:
    """The likeliest admissible tags that a beam of this width finds, with each token's probabilities on that path."""
    tags = np.empty(len(corpus), np.intp)
    probabilities = np.empty((len(corpus), len(tag_set)), np.float32)
    for batch in batches(corpus.bounds, BATCH):
        tags[batch.positions], probabilities[batch.positions] = _search(classify, batch, tag_set, count, width)
    return Labelling.of(corpus, tag_set, tags, probabilities)


def _search(classify: Classifier, batch: Packing, tag_set: TagSet, count: int, width: int) -> tuple[Integers, Floats]:
    """Beam search over a packing. Arrays are by sentence (or row), then by beam, then by tag or distance."""
    edge = len(tag_set)
    penalties = np.where(tag_set.admissible, 0, IMPOSSIBLE)
    at_end = np.zeros((len(batch), 1, edge))
    at_end[batch.last] = penalties[:-1, -1]
    history = np.full((batch.width, width, max(count, 1)), edge)
    totals = np.tile([0, *[-np.inf] * (width - 1)], (batch.width, 1))
    logs = np.empty((len(batch), width, edge), np.float32)
    parents, choices = np.empty((2, len(batch), width), np.intp)
    for step in batch.steps:
        lanes = step.stop - step.start
        history, totals = history[:lanes], totals[:lanes]
        before = history.reshape(lanes * width, -1)[:, :count]
        logs[step] = classify(batch.positions[step].repeat(width), before).reshape(lanes, width, edge)
        grown = (totals[..., None] + logs[step] + penalties[history[..., 0], :-1] + at_end[step]).reshape(lanes, -1)
        best = np.argsort(-grown, axis=1, kind="stable")[:, :width]
        totals = np.take_along_axis(grown, best, axis=1)
        parents[step], choices[step] = np.divmod(best, edge)
        older = np.take_along_axis(history[..., :-1], parents[step][..., None], axis=1)
        history = np.concatenate([choices[step][..., None], older], axis=2)

    rows, beams = np.arange(len(batch)), np.zeros(len(batch), np.intp)
    for earlier, step in reversed(batch.links):
        beams[earlier] = parents[rows[step], beams[step]]
    return choices[rows, beams], np.exp(logs[rows, parents[rows, beams]])
