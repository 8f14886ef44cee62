"""Weighing the sources' votes: the names that are sure, and how open every other token is to each type."""

from typing import NamedTuple

import numpy as np

from ..lattice import Floats
from .sample import Poll
from .votes import NO_NAME, Votes

SURE = 0.5
"""A name is taken as labelled from this confidence, after the votes against it."""
LENGTH_BONUS = 0.25
"""Of two names that overlap, the longer may be this much less sure for each doubling of its length, and still win."""
UNKNOWN = 0.05
"""The odds, against `O`, that are left to each type at a word that no source knows."""


class Verdict(NamedTuple):
    names: Votes
    """In order, without overlaps."""
    odds: Floats
    """For each token and type, how the sources' votes favour it over `O`."""


def weigh(poll: Poll) -> Verdict:
    """Sources count as independent: votes for the same thing add up as `1 - (1 - a)(1 - b)`."""
    shape = len(poll.corpus), len(poll.types) + 1
    doubts = np.ones(shape, np.float32)
    for _, votes in poll.votes:
        doubts *= 1 - votes.by_token(*shape)
    against = doubts[:, NO_NAME]
    odds = (UNKNOWN + (1 - doubts[:, 1:]) / (doubts[:, 1:] + UNKNOWN)) * against[:, None]
    names = _pooled(Votes.joined([votes for source, votes in poll.votes if source.knows_bounds]))
    names.confidences[:] *= np.where(names.ends - names.starts == 1, np.sqrt(against[names.starts]), 1)
    return Verdict(_without_overlaps(names[names.confidences >= SURE], shape[0]), odds.astype(np.float32))


def _pooled(votes: Votes) -> Votes:
    codes = (votes.starts.astype(np.int64) << 12 | votes.ends - votes.starts) << 12 | votes.labels
    _, firsts, same = np.unique(codes, return_index=True, return_inverse=True)
    pooled = votes[firsts]
    pooled.confidences[:] = 1 - np.exp(np.bincount(same, np.log1p(-votes.confidences), len(firsts)))
    return pooled


def _without_overlaps(names: Votes, tokens: int) -> Votes:
    order = np.argsort(-(names.confidences + LENGTH_BONUS * np.log2(names.ends - names.starts)), kind="stable")
    taken, kept = bytearray(tokens), []
    for number, start, end in zip(
        order.tolist(), names.starts[order].tolist(), names.ends[order].tolist(), strict=True
    ):
        if taken.find(1, start, end) < 0:
            taken[start:end] = b"\1" * (end - start)
            kept.append(number)
    return names[np.sort(np.array(kept, np.intp))]
