"""The training set that the store's own text and resources make. A word that no source knows is unknown, not `O`."""

import numpy as np

from ...runtime.errors import NaamkoshError
from ...runtime.progress import note
from ...text.corpus import Corpus, Integers
from ..lattice import Floats
from ..resources import Resources
from ..tags import OUTSIDE, TagSet
from ..training_set import TrainingSet
from .aggregation import UNKNOWN, aggregate
from .sample import labelled_sample

MAX_TOKENS = 500_000
NAMELESS_ODDS = 0.15
"""A sentence without any name is this much less likely to be drawn."""
SHARPNESS = 4
"""Inside a labelled name, the other tags keep a weight of at most `(1 - confidence)` to this power."""


def weak_training_set(resources: Resources, scheme: str, seed: int, tag_set: TagSet | None = None) -> TrainingSet:
    """The training set, in the store's types, or in those of `tag_set`."""
    corpus, types, sources = sample = labelled_sample(resources)
    names, odds = aggregate(sample)
    if not len(names):
        raise NaamkoshError("None of the store's names occurs in its text. Add seeds that do, or give --train.")
    note(f"{len(names):,} names labelled in {len(corpus):,} tokens, by: {', '.join(each.name for each in sources)}.")
    tag_set = tag_set or TagSet.for_types([types[number] for number in np.unique(names.type_ids)], scheme)
    tags = tag_set.encode(names, len(corpus))
    confidences = np.zeros(len(corpus), np.float32)
    confidences[names.positions] = np.repeat(names.scores, names.lengths)
    sentences = _draw(corpus, corpus.sentence_of(names.starts), seed)
    places = corpus.positions_in(sentences)
    weights = _tag_weights(tag_set, types, tags[places], confidences[places], odds[places])
    return TrainingSet(corpus.select(sentences), tag_set, tags[places], resources, seed, weights)


def _draw(corpus: Corpus, with_names: Integers, seed: int) -> Integers:
    """A random sample of sentences with up to `MAX_TOKENS` in all, which favours those with names."""
    odds = np.full(corpus.sentence_count, NAMELESS_ODDS)
    odds[with_names] = 1
    order = np.argsort(np.random.default_rng(seed).exponential(size=len(odds)) / odds)
    return np.sort(order[np.cumsum(np.diff(corpus.bounds)[order]) <= MAX_TOKENS])


def _tag_weights(tag_set: TagSet, types: list[str], tags: Integers, confidences: Floats, odds: Floats) -> Floats:
    """How possible each tag is at each token, with the shape (tokens, tags). Types that the store lacks stay open."""
    weights = np.full((len(tags), len(tag_set)), UNKNOWN, np.float32)
    for column, kind in enumerate(types):
        if own := tag_set.type_for(kind):
            weights[:, tag_set.type_ids == tag_set.types.index(own)] = odds[:, column, None]
    weights[:, OUTSIDE] = 1
    labelled = np.flatnonzero(tags != OUTSIDE)
    weights[labelled] *= ((1 - confidences[labelled]) ** SHARPNESS / weights[labelled].max(axis=1))[:, None]
    weights[labelled, tags[labelled]] = 1
    return weights
