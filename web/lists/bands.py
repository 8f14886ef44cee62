"""A random sample of the learned names in each band of score, which shows how far down a list can be trusted."""

from collections.abc import Set
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .catalogue import RANDOM, ReviewList

EDGES = np.inf, 0.9, 0.7, 0.5, 0.3, 0.0
SHOWN = 8


class Band(NamedTuple):
    """The names of a type that score at least `least`, and less than `most` unless that is 1."""

    least: float
    most: float
    total: int
    sample: list[str]


def score_bands(names: ReviewList, seeds: Set[str]) -> dict[str, list[Band]]:
    """Each type's bands that have any names, highest first. The keys in `seeds` were not learned, and are left out."""
    entries, drawn = names.entries, names.ordered(RANDOM)
    is_learned = np.ones(len(entries), np.bool_)
    is_learned[[entries.places[key] for key in seeds if key in entries.places]] = False
    bands: dict[str, list[Band]] = {}
    for kind in names.types:
        of_type = drawn[(is_learned & entries.have_type(kind))[drawn]]
        scores = entries.scores[of_type]
        for most, least in pairwise(EDGES):
            if len(places := of_type[(least <= scores) & (scores < most)]):
                sample = [entries.texts[place] for place in places[:SHOWN].tolist()]
                bands.setdefault(kind, []).append(Band(least, min(most, 1.0), len(places), sample))
    return bands
