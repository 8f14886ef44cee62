"""Label aggregation: from all the sources' spans to the names that are sure, and each token's odds of each type."""

from typing import NamedTuple

import numpy as np

from ...text.mentions import Mentions
from ..lattice import Floats
from .sample import LabelledSample

SURE = 0.5
"""A name is taken as labelled from this confidence, after the evidence against it."""
LENGTH_BONUS = 0.25
"""Of two names that overlap, the longer may be this much less sure for each doubling of its length, and still win."""
UNKNOWN = 0.05
"""The odds, against `O`, that are left to each type at a word that no source knows."""


class Aggregate(NamedTuple):
    names: Mentions
    """The names that are sure enough to train on, in order and without overlaps."""
    odds: Floats
    """How much the sources favour each type over `O`, with the shape (tokens, types)."""


def aggregate(sample: LabelledSample) -> Aggregate:
    """Combine the sources as if independent (a noisy OR): two that agree give the probability `1 - (1 - a)(1 - b)`."""
    all_wrong = np.ones((len(sample.corpus), len(sample.types) + 1), np.float32)
    for source in sample.sources:
        all_wrong *= 1 - source.mentions.by_token(len(sample.corpus))
    not_type, may_be_name = all_wrong[:, :-1], all_wrong[:, -1]
    odds = (UNKNOWN + (1 - not_type) / (not_type + UNKNOWN)) * may_be_name[:, None]
    names = _pooled(Mentions.joined((each.mentions for each in sample.sources if each.knows_bounds), sample.types))
    names = names.scored(names.scores * np.where(names.lengths == 1, np.sqrt(may_be_name[names.starts]), 1))
    names = names[names.scores >= SURE]
    merits = names.scores + LENGTH_BONUS * np.log2(names.lengths)
    return Aggregate(names.without_overlaps(merits), odds.astype(np.float32))


def _pooled(names: Mentions) -> Mentions:
    """One mention for all that have the same tokens and type."""
    _, firsts, same = np.unique(
        names.places * len(names.types) + names.type_ids, return_index=True, return_inverse=True
    )
    return names[firsts].scored(1 - np.exp(np.bincount(same, np.log1p(-names.scores), len(firsts))))
