"""Label propagation: what a word's neighbours in the text, its other forms and the words most like it are taken for."""

import numpy as np
from scipy import sparse

from ....runtime.arrays import Floats
from ..evidence import Columns, sums_by
from .vocabulary import Vocabulary, with_edge

GRAPH_WORDS = 6000
"""The commonest words, whose vectors are sure enough to have nearest neighbours."""
LEAST_COUNT = 4
"""A rarer word's vector is too noisy to find its neighbours by."""
NEIGHBOURS = 10
"""The nearest words that each word is linked to in the graph."""
WALK_STEPS, WALK_ON = 4, 0.7
"""Labels spread so many links, and this share of them goes on at each. Far words are of other kinds."""
BLOCK = 512
"""Words whose similarities to all the others are held at a time."""


class SimilarityGraph:
    """Links each common word to those with the nearest vectors.

    Weekdays stand where places do, but their nearest words are other weekdays, and no seed's label reaches them.
    """

    def __init__(self, words: Vocabulary, size: int = GRAPH_WORDS) -> None:
        common = np.argsort(-words.counts * words.is_word, kind="stable")[:size]
        common = common[words.counts[common] >= LEAST_COUNT]
        common = common[: len(common) * (len(common) > NEIGHBOURS)]
        vectors, shape = words.vectors[common], (len(common), NEIGHBOURS)
        nearest, cosines = np.zeros(shape, np.intp), np.zeros(shape, np.float32)
        for first in range(0, len(common), BLOCK):
            rows = slice(first, first + BLOCK)
            block = vectors[rows] @ vectors.T
            np.fill_diagonal(block[:, first:], -1)
            nearest[rows] = np.argpartition(block, -NEIGHBOURS, axis=1)[:, -NEIGHBOURS:]
            cosines[rows] = np.take_along_axis(block, nearest[rows], axis=1).clip(1e-3)
        weights = cosines**4 / (cosines**4).sum(axis=1, keepdims=True)
        cells = np.repeat(common, NEIGHBOURS), common[nearest].ravel()
        self.links = sparse.csr_array((weights.ravel(), cells), (len(words), len(words)))
        density = np.zeros((3, len(words)), np.float32)
        density[:, common] = 2 * cosines.max(axis=1), 2 * cosines.mean(axis=1), np.ones(len(common))
        self.features: Columns = dict(zip(("nearest word", "nearest words", "in the graph"), density, strict=True))


def propagated(words: Vocabulary, graph: SimilarityGraph, labels: Floats) -> Columns:
    """The mean of `labels`, (words, types), over each kind of neighbour that a word has."""
    sides = "left", "right", "second left", "second right"
    means = {
        side: shares @ with_edge(labels)
        for side, shares in zip(sides, words.contexts + words.far_contexts, strict=True)
    }
    weights = np.log1p(words.counts, dtype=np.float32)[:, None]
    for name, groups in ("stem", words.stem_of), ("family", words.family_of):
        others = sums_by(groups, labels * weights)[groups] - labels * weights
        means[name] = others.clip(0) / (sums_by(groups, weights)[groups] - weights + 0.5)
    means["similar"] = walked = graph.links @ labels
    for _ in range(WALK_STEPS):
        walked = (1 - WALK_ON) * means["similar"] + WALK_ON * (graph.links @ walked)
    means["walk"] = walked
    return {f"{name} labels": 2 * np.sqrt(mean) for name, mean in means.items()}
