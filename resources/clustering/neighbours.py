"""Which words stand next to which, and next to names: the counts behind Saha et al.'s clusters and selections."""

import numpy as np
from numpy.typing import NDArray

from ...text.corpus import Corpus, Integers
from ...text.mentions import Mentions

OFFSETS = -2, -1, 1, 2
"""The places around a word that count as its context."""


def by_frequency(corpus: Corpus) -> Corpus:
    """The corpus over keys, the commonest first, so that a cap on the vocabulary is a bound on the ids."""
    keyed = corpus.keyed()
    order = np.argsort(-keyed.counts, kind="stable")
    ranks = np.argsort(order).astype(np.int32)
    return Corpus([keyed.words[number] for number in order.tolist()], ranks[keyed.ids], corpus.bounds)


def in_reach(corpus: Corpus, positions: Integers, offset: int) -> NDArray[np.bool_]:
    """Whether the token `offset` places from each position is in the same sentence."""
    reached = np.ones(len(positions), np.bool_)
    for step in range(min(offset, 0) + 1, max(offset, 0) + 1):
        reached &= ~corpus.starts_sentence.take(positions + step, mode="clip")
    return reached


def context_positions(corpus: Corpus, mentions: Mentions, offset: int) -> tuple[Integers, Integers]:
    """The position `offset` places before or after each name that has one, and that name's type."""
    edges = mentions.starts if offset < 0 else mentions.ends - 1
    reached = in_reach(corpus, edges, offset)
    return edges[reached] + offset, mentions.type_ids[reached]
