"""The one decoder: Viterbi's best path and forward-backward's probabilities, over batches of sentences."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...runtime.arrays import Floats
from ...text.corpus import Integers
from .. import kernels
from .packing import Packing, batches

IMPOSSIBLE = -1e9
"""The score of a transition that never happens. Unlike minus infinity, it can be added and compared freely."""
FAINTEST = -30.0
"""A score counts as at most this far below the best, which keeps probabilities within single precision."""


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
        if kernels.ARE_AVAILABLE:
            from ..kernels.calls import best_path

            return best_path(self.scores, self.transitions, self.bounds)
        tags = np.empty(len(self.scores), np.intp)
        for batch in batches(self.bounds):
            tags[batch.positions] = viterbi(self.scores.take(batch.positions, axis=0), self.transitions, batch)
        return tags

    def marginals(self) -> Floats:
        """The probability of each tag at each token, over all paths."""
        marginals = np.empty_like(self.scores)
        for batch in batches(self.bounds):
            forward, backward, _, _ = _both_passes(self.scores.take(batch.positions, axis=0), self.transitions, batch)
            marginals[batch.positions] = np.multiply(forward, backward, out=forward)
        return marginals


def only_admissible(transitions: Floats | float, admissible: NDArray[np.bool_]) -> Floats:
    """These transition scores, with those that are not admissible made impossible."""
    return np.where(admissible, transitions, IMPOSSIBLE).astype(np.float32)


def viterbi(scores: Floats, transitions: Floats, packing: Packing) -> Integers:
    """The best tag of each row of a packing. Back-pointers are worked out for the best path alone."""
    inner = transitions[:-1, :-1]
    # One (tags, sentences) array for each step: the score of the best path that ends there in each tag.
    best = [scores[step].T.copy() for step in packing.steps]
    best[0] += transitions[-1, :-1, None]
    blocks = _blocks(inner) if packing.width >= len(inner) else [(np.arange(len(inner))[:, None], slice(None), inner)]
    for before, now in pairwise(best):
        going_on = before[:, : now.shape[1]]
        for sources, targets, moves in blocks:
            now[targets] += (going_on[sources] + moves[:, :, None]).max(axis=0)
    # On the way back, a sentence's last token is followed by the edge, whose tag is the last column of `transitions`.
    tags, following = np.empty(len(scores), np.intp), np.full(packing.width, len(inner))
    for step, now in zip(reversed(packing.steps), reversed(best), strict=True):
        now += transitions[:-1].take(following[: now.shape[1]], axis=1)
        tags[step] = following[: now.shape[1]] = now.argmax(axis=0)
    return tags


def _blocks(transitions: Floats) -> list[tuple[Integers, Integers | slice, Floats]]:
    """The possible transitions, which in BIOES are a third of all, as blocks of (sources, targets, scores).

    A block has the tags that can follow equally many others. Its sources and its scores have the shape (that many,
    targets), but where all targets have the same sources, these are one column.
    """
    possible = transitions > IMPOSSIBLE
    counts = possible.sum(axis=0).clip(1)
    blocks: list[tuple[Integers, Integers | slice, Floats]] = []
    for count in set(counts.tolist()):
        targets = np.flatnonzero(counts == count)
        sources = np.argsort(~possible[:, targets], axis=0, kind="stable")[:count]
        are_shared = (sources == sources[:, :1]).all()
        blocks.append((sources[:, :1] if are_shared else sources, targets, transitions[sources, targets]))
    return blocks


class Expectations(NamedTuple):
    """What forward-backward finds: each row's tag probabilities, and how often each transition is taken."""

    tags: Floats
    transitions: Floats


def forward_backward(scores: Floats, transitions: Floats, packing: Packing) -> Expectations:
    """The marginals, as (rows, tags), and the expected count of each transition, by scaled forward-backward."""
    forward, backward, onward, inner = _both_passes(scores, transitions, packing)
    tags = forward * backward
    taken = np.zeros_like(transitions)
    taken[:-1, :-1] = forward[packing.previous].T @ onward[packing.width :] * inner
    taken[-1, :-1], taken[:-1, -1] = tags[: packing.width].sum(axis=0), tags[packing.last].sum(axis=0)
    return Expectations(tags, taken)


def _both_passes(scores: Floats, transitions: Floats, packing: Packing) -> tuple[Floats, Floats, Floats, Floats]:
    """The forward and backward variables, the latter times each row's own odds, and the odds of each transition."""
    odds = scores - scores[np.arange(len(scores)), scores.argmax(axis=1)][:, None]  # quicker than a short row's max
    np.exp(odds.clip(FAINTEST, 0, out=odds), out=odds)
    moves = np.exp((transitions - transitions.max()).clip(FAINTEST)) * (transitions > IMPOSSIBLE)
    inner = moves[:-1, :-1].copy()
    odds[: packing.width] *= moves[-1, :-1]
    odds[packing.last] *= moves[:-1, -1]
    if kernels.ARE_AVAILABLE:
        from ..kernels.calls import both_passes

        return *both_passes(odds, inner, packing.edges), inner
    return *scaled_passes(odds, inner, packing), inner


def scaled_passes(odds: Floats, inner: Floats, packing: Packing) -> tuple[Floats, Floats, Floats]:
    """The first three results of `_both_passes`. `totals` has the sum that each row of `forward` is divided by."""
    ones = np.ones((odds.shape[1], 1), np.float32)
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
    return forward, backward, odds
