"""The categories and other features that speak most for an article's type."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ....runtime.arrays import Floats
from ..evidence.features import CATEGORY_KIND, ArticleFeatures

SHOWN = 5
"""Of an article's features, as its evidence."""
TRUSTED = 0.5
"""A category with less weight than this is not given as evidence."""


def strongest_features(
    vectors: sparse.csr_array, weights: Floats, features: ArticleFeatures, column_weights: Floats
) -> Iterator[tuple[list[str], list[str]]]:
    """For each of these articles, the categories and the other features that add most to a type with these weights."""
    shares = vectors.copy()
    shares.data *= weights[shares.indices]
    is_category, is_trusted = features.is_of(CATEGORY_KIND), column_weights >= TRUSTED
    by_kind = _strongest(shares, is_category & is_trusted), _strongest(shares, ~is_category & is_trusted)
    for categories, others in zip(*by_kind, strict=True):
        yield (
            [features.columns[each].value for each in categories],
            [": ".join(features.columns[each]) for each in others],
        )


def _strongest(shares: sparse.csr_array, is_wanted: NDArray[np.bool_]) -> list[list[int]]:
    """For each row, the wanted columns with the largest positive values."""
    rows = np.arange(shares.shape[0]).repeat(np.diff(shares.indptr))
    kept = np.flatnonzero(is_wanted[shares.indices] & (shares.data > 0))
    kept = kept[np.argsort(rows[kept] + 1 / (2 + shares.data[kept].astype(np.float64)), kind="stable")]
    starts = np.searchsorted(rows[kept], np.arange(shares.shape[0] + 1)).tolist()
    columns = shares.indices[kept]
    return [columns[start : min(end, start + SHOWN)].tolist() for start, end in pairwise(starts)]
