"""Subtypes: which of a type's names are parties, rivers or the like, given a few seeds of each.

The search finds the parent's names as it would without the subtype, so a seed or two can never take the parent over.
A name then moves to the subtype if it is about as like the subtype's names as those are like each other.
"""

from collections.abc import Sequence

import numpy as np

from ....resources.embeddings.cooccurrence import unit_rows
from ....resources.embeddings.vectors import WordVectors
from ....runtime.arrays import Floats
from ...known import Known
from ..words.vocabulary import Vocabulary
from .search import FAINTEST, ScoredSpans

NEIGHBOURS = 2
"""A name's likeness to a subtype is its mean cosine with this many of the subtype's names, the nearest ones."""
SHARE_OF_USUAL, LEAST_LIKENESS, LONE_SEED_LIKENESS = 0.8, 0.4, 0.7
"""A name needs the first times the median likeness of the subtype's own names, and at least the second. With too few
names to measure that, it needs the third."""
MAX_EXAMPLES = 500
"""Of each type, that phrases are compared with. It bounds the time."""


def refined(scored: ScoredSpans, words: Vocabulary, known: Known, vectors: WordVectors) -> ScoredSpans:
    """Spans that were scored for `known.coarse()`, with a probability for each of `known`'s own types."""
    types, (spans, coarse, coarse_types) = known.types, scored
    if coarse_types == types:
        return scored
    probabilities = np.zeros((len(spans), len(types)), np.float32)
    probabilities[:, [types.index(kind) for kind in coarse_types]] = coarse
    given, tops = known.hints | dict(known.seeds), known.tops
    for top in sorted({top for kind, top in tops.items() if top != kind}):
        rows = np.flatnonzero(probabilities[:, types.index(top)] >= FAINTEST)
        _, firsts, phrases = np.unique(spans.phrases[rows], return_index=True, return_inverse=True)
        keys = list(map(words.text.key_of, spans.starts[rows[firsts]].tolist(), spans.ends[rows[firsts]].tolist()))
        examples = {kind: [key for key in reversed(given) if given[key] == kind] for kind in types if tops[kind] == top}
        kinds = np.array([types.index(kind) for kind in _subtypes_of(keys, top, examples, vectors)], np.intp)
        moving, probabilities[rows, types.index(top)] = probabilities[rows, types.index(top)], 0
        probabilities[rows, kinds[phrases]] = moving
    return ScoredSpans(spans, probabilities, types)


def _subtypes_of(keys: list[str], top: str, examples: dict[str, list[str]], vectors: WordVectors) -> list[str]:
    """Vectors are compared after taking off what all of the parent's names have in common."""
    centre = _phrase_vectors(examples[top][:MAX_EXAMPLES], vectors).mean(axis=0)
    phrases = unit_rows(_phrase_vectors(keys, vectors) - centre)
    kinds, best = np.full(len(keys), top, object), np.ones(len(keys), np.float32)
    for kind, names in examples.items():
        if kind == top or not names:
            continue
        own = unit_rows(_phrase_vectors(names[:MAX_EXAMPLES], vectors) - centre)
        usual = np.median(_likeness(own @ own.T - 2 * np.eye(len(own), dtype=np.float32)))
        least = max(SHARE_OF_USUAL * float(usual), LEAST_LIKENESS) if len(own) > NEIGHBOURS else LONE_SEED_LIKENESS
        listed = set(names)
        merits = np.where([key in listed for key in keys], np.inf, _likeness(phrases @ own.T) / least)
        kinds[merits > best], best = kind, np.maximum(best, merits)
    return list(kinds)


def _likeness(cosines: Floats) -> Floats:
    nearest: Floats = np.sort(cosines, axis=1)[:, -NEIGHBOURS:].mean(axis=1)
    return nearest


def _phrase_vectors(keys: Sequence[str], vectors: WordVectors) -> Floats:
    """The sum of each phrase's word vectors, at length 1."""
    split = [key.split() for key in keys]
    sums = np.zeros((len(keys), vectors.word_vectors.shape[1]), np.float32)
    owners = np.repeat(np.arange(len(keys)), list(map(len, split)))
    np.add.at(sums, owners, vectors.of([word for words in split for word in words]))
    return unit_rows(sums)
