"""The three selections of important words of Saha et al. (2008, section 4).

The corpus that these functions take is over keys, as `by_frequency` gives it.
"""

import numpy as np

from ...text.corpus import Corpus, Integers
from ...text.mentions import Mentions
from ...text.types import LOC, PER, canonical_type
from .neighbours import OFFSETS, context_positions

IMPORTANT_WORDS = 500
"""The length of the list for all types, and of that for each position."""
WORDS_OF_TYPE = {PER: 150, LOC: 120}
WORDS_OF_OTHER_TYPE = 50
"""The length of each type's own list, for the types that `WORDS_OF_TYPE` lacks."""
LEAST_COUNT = 3
"""Occurrences beside names. The paper sets no least count, but without one the words seen once fill every list."""


def for_all_types(corpus: Corpus, mentions: Mentions, size: int = IMPORTANT_WORDS) -> list[str]:
    """The words that most surely stand within two places of a name (section 4.1)."""
    return _heaviest(corpus, _around(corpus, mentions)[0], size)


def for_each_type(corpus: Corpus, mentions: Mentions) -> dict[str, list[str]]:
    """The words that most surely stand within two places of a name of each type (section 4.2)."""
    positions, types = _around(corpus, mentions)
    return {
        kind: _heaviest(
            corpus, positions[types == number], WORDS_OF_TYPE.get(canonical_type(kind), WORDS_OF_OTHER_TYPE)
        )
        for number, kind in enumerate(mentions.types)
    }


def for_each_position(corpus: Corpus, mentions: Mentions, size: int = IMPORTANT_WORDS) -> dict[int, list[str]]:
    """The words that most surely stand at each offset from a name (section 4.3)."""
    return {offset: _heaviest(corpus, context_positions(corpus, mentions, offset)[0], size) for offset in OFFSETS}


def _around(corpus: Corpus, mentions: Mentions) -> tuple[Integers, Integers]:
    positions, types = zip(*(context_positions(corpus, mentions, offset) for offset in OFFSETS), strict=True)
    return np.concatenate(positions), np.concatenate(types)


def _heaviest(corpus: Corpus, positions: Integers, size: int) -> list[str]:
    """The words with the highest N_weight: the share of their occurrences that are at these positions."""
    in_context = np.zeros(len(corpus), np.bool_)
    in_context[positions] = True
    counts = np.bincount(corpus.ids[in_context], minlength=len(corpus.words))
    words = np.flatnonzero(counts >= LEAST_COUNT)
    order = np.lexsort((-counts[words], -counts[words] / corpus.counts[words]))
    return [corpus.words[word] for word in words[order[:size]].tolist()]
