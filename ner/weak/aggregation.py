"""Label aggregation: from all the sources' spans to the names that are sure, and each token's odds of each type."""

from typing import NamedTuple

import numpy as np

from ...runtime.arrays import Floats
from ...text.mentions import Mentions
from .label_sources import BOOTSTRAPPED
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
    possible: Mentions | None
    """Bootstrapping's spans with their probabilities, if it gave any. They then take the place of `odds`."""


def aggregate(sample: LabelledSample) -> Aggregate:
    """Combine the sources as if independent (a noisy OR): two that agree give the probability `1 - (1 - a)(1 - b)`."""
    possible = next((source.mentions for source in sample.sources if source.name == BOOTSTRAPPED), None)
    voters = [source for source in sample.sources if source.name != BOOTSTRAPPED]
    all_wrong = np.ones((len(sample.corpus), len(sample.types) + 1), np.float32)
    for source in voters:
        all_wrong *= 1 - source.mentions.by_token(len(sample.corpus))
    not_type, may_be_name = all_wrong[:, :-1], all_wrong[:, -1]
    odds = (UNKNOWN + (1 - not_type) / (not_type + UNKNOWN)) * may_be_name[:, None]
    names = _pooled(Mentions.joined((each.mentions for each in voters if each.knows_bounds), sample.types))
    names = names.scored(names.scores * np.where(names.lengths == 1, np.sqrt(may_be_name[names.starts]), 1))
    names = names[names.scores >= SURE]
    if possible is not None:
        possible = possible.among(sample.types)
        possible = possible.scored(possible.scores * np.where(possible.lengths == 1, may_be_name[possible.starts], 1))
        # A listed name or a link that is only a part of a likely longer name gives way to that.
        longer = possible[(possible.scores >= SURE) & (possible.lengths > 1)].without_overlaps()
        around = np.searchsorted(longer.starts, names.starts, side="right") - 1
        ends, lengths = (np.append(column, 0)[around] for column in (longer.ends, longer.lengths))
        names = names[(ends < names.ends) | (lengths <= names.lengths)]
    merits = names.scores + LENGTH_BONUS * np.log2(names.lengths)
    return Aggregate(names.without_overlaps(merits), odds.astype(np.float32), possible)


def _pooled(names: Mentions) -> Mentions:
    """One mention for all that have the same tokens and type."""
    _, firsts, same = np.unique(
        names.places * len(names.types) + names.type_ids, return_index=True, return_inverse=True
    )
    return names[firsts].scored(1 - np.exp(np.bincount(same, np.log1p(-names.scores), len(firsts))))
