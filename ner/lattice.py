"""The one decoder: Viterbi's best path and forward-backward's probabilities, over batches of sentences."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..text.corpus import Integers
from .packing import Packing, batches

Floats = NDArray[np.float32]

IMPOSSIBLE = -1e9
"""The score of a transition that never happens. Unlike minus infinity, it can be added and compared freely."""
FAINTEST = -30.0
"""A score counts as at most this far below the best, which keeps probabilities within single precision."""
BATCH = 1 << 15
"""Tokens in a batch: enough to hide Python's overhead, and few enough to stay in the processor's cache."""


@dataclass(frozen=True, eq=False)
class Lattice:
    """A score for each token and tag, and for each tag (the row) followed by another (the column).

    `scores` has the shape (tokens, tags). `transitions` has the shape (tags + 1, tags + 1), where the last row and
    column stand for the sentence's edge. `bounds` are the corpus's sentence bounds.
    """

    scores: Floats
    transitions: Floats
    bounds: Integers

    def best_path(self) -> Integers:
        """The tags of the best-scoring path through each sentence."""
        tags = np.empty(len(self.scores), np.intp)
        for batch in batches(self.bounds, BATCH):
            tags[batch.positions] = viterbi(self.scores[batch.positions], self.transitions, batch)
        return tags

    def marginals(self) -> Floats:
        """The probability of each tag at each token, over all paths."""
        marginals = np.empty_like(self.scores)
        for batch in batches(self.bounds, BATCH):
            marginals[batch.positions] = forward_backward(self.scores[batch.positions], self.transitions, batch).tags
        return marginals


def only_admissible(transitions: Floats | float, admissible: NDArray[np.bool_]) -> Floats:
    """These transition scores, with those that are not admissible made impossible."""
    return np.where(admissible, transitions, IMPOSSIBLE).astype(np.float32)


def viterbi(scores: Floats, transitions: Floats, packing: Packing) -> Integers:
    """The best tag of each row of a packing. Back-pointers are worked out for the best path alone."""
    inner = transitions[:-1, :-1]
    best = np.ascontiguousarray(scores.T)  # (tags, rows): the score of the best path that ends in this tag
    best[:, : packing.width] += transitions[-1, :-1, None]
    blocks = _blocks(inner) if packing.width >= len(inner) else [(slice(None), slice(None), inner[:, :, None])]
    for before, step in packing.links:
        for sources, targets, block in blocks:
            best[targets, step] += (best[sources, before][:, None] + block).max(axis=0)
    tags = np.empty(len(scores), np.intp)
    tags[packing.last] = (best[:, packing.last] + transitions[:-1, -1, None]).argmax(axis=0)
    for before, step in reversed(packing.links):
        tags[before] = (best[:, before] + inner[:, tags[step]]).argmax(axis=0)
    return tags


def _blocks(transitions: Floats) -> list[tuple[Integers | slice, Integers | slice, Floats]]:
    """The possible transitions as blocks of (sources, targets, scores). In BIOES they are a third of all."""
    followers: dict[tuple[int, ...], list[int]] = {}
    for tag, column in enumerate(transitions.T):
        followers.setdefault(tuple(np.flatnonzero(column > IMPOSSIBLE).tolist()) or (0,), []).append(tag)
    return [
        (np.array(sources), np.array(targets), transitions[np.ix_(sources, targets)][:, :, None])
        for sources, targets in followers.items()
    ]


class Expectations(NamedTuple):
    """What forward-backward finds: each row's tag probabilities, and how often each transition is taken."""

    tags: Floats
    transitions: Floats


def forward_backward(scores: Floats, transitions: Floats, packing: Packing) -> Expectations:
    """The marginals, as (rows, tags), and the expected count of each transition, by scaled forward-backward."""
    odds = np.exp((scores - scores.max(axis=1, keepdims=True)).clip(FAINTEST))
    moves = np.exp((transitions - transitions.max()).clip(FAINTEST)) * (transitions > IMPOSSIBLE)
    inner, ones = moves[:-1, :-1].copy(), np.ones((scores.shape[1], 1), np.float32)
    odds[: packing.width] *= moves[-1, :-1]
    odds[packing.last] *= moves[:-1, -1]

    # Each row of `forward` is scaled to sum to 1, and `totals` keeps the scales for the backward pass.
    forward, totals = odds.copy(), odds @ ones
    forward[: packing.width] /= totals[: packing.width]
    for before, step in packing.links:
        forward[step] *= forward[before] @ inner
        np.matmul(forward[step], ones, out=totals[step])
        forward[step] /= totals[step]

    odds /= totals
    backward = np.ones_like(odds)
    for before, step in reversed(packing.links):
        odds[step] *= backward[step]
        np.matmul(odds[step], inner.T, out=backward[before])

    tags = forward * backward
    taken = np.zeros_like(transitions)
    taken[:-1, :-1] = forward[packing.previous].T @ odds[packing.width :] * inner
    taken[-1, :-1], taken[:-1, -1] = tags[: packing.width].sum(axis=0), tags[packing.last].sum(axis=0)
    return Expectations(tags, taken)
