"""TF-IDF vectors of articles, in which each kind of feature has its own share."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from .features import MARK_KIND, ArticleFeatures

KIND_WEIGHTS = {
    **dict.fromkeys(("category word", "field", "opening", "definition"), 1.0),
    **dict.fromkeys(("parent category", "infobox", "heading", "title word"), 0.7),
    **dict.fromkeys(("title ending", "picture", "next word", "case ending"), 0.3),
    MARK_KIND: 0.0,
}
"""Marks count as signs, and would count twice as features."""
OTHER_WEIGHT = 0.5
"""Of whole categories and templates, among others, which tell as much of a subject or an author as of a type."""


def weighted(
    features: ArticleFeatures, kind_weights: Mapping[str, float], column_weights: NDArray[np.float32] | float = 1.0
) -> sparse.csr_array:
    """Rows of unit length, in which a rare feature counts more and each kind has its weight however many it has."""
    matrix = features.matrix.copy()
    articles, width = matrix.shape
    sizes = np.bincount(matrix.indices, minlength=width)
    rarity = (np.log((articles + 1) / np.maximum(sizes, 1)) * (sizes > 1) * column_weights).astype(np.float32)
    by_kind = sparse.csr_array((rarity**2, (np.arange(width), features.kind_numbers)), (width, len(features.kinds)))
    lengths = np.sqrt((matrix @ by_kind).toarray())  # (articles, kinds)
    # A kind whose features nearly every article has stays short.
    scale = np.array([kind_weights.get(kind, OTHER_WEIGHT) for kind in features.kinds], np.float32)
    scale = scale / np.maximum(lengths, 1)
    scale /= np.maximum(np.linalg.norm(scale * lengths, axis=1, keepdims=True), 1e-9)
    rows = np.arange(articles, dtype=np.int32).repeat(np.diff(matrix.indptr))
    matrix.data = rarity[matrix.indices] * scale[rows, features.kind_numbers[matrix.indices]]
    matrix.eliminate_zeros()
    return matrix
