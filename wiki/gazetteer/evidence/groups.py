"""Which categories, infoboxes and templates hold articles that are alike, and so say what their members are."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ....runtime.arrays import Floats
from .features import CATEGORY_KINDS, ArticleFeatures
from .weighting import KIND_WEIGHTS, weighted

GROUPING_KINDS = (*CATEGORY_KINDS, "infobox", "template", "definition")
MEMBERS_COMPARED = 30
"""A group's coherence is estimated from a sample of this size, so that a huge category costs no more."""
GROUPS_AT_ONCE = 2_000
"""Each has a long row of sums, so this bounds the memory."""
TELLING = 0.1
"""By how much a category's members must resemble each other more than other articles, for it to count in full."""
ALIKE = 0.15
"""The coherence from which articles that share a feature are one group."""


class Grouping(NamedTuple):
    column_weights: Floats
    """How far each feature can be trusted, from 0 for a category of unlike articles to 1: (features,)."""
    group: NDArray[np.intp]
    """The number of each article's group, which may have no other member: (articles,)."""


def group_articles(features: ArticleFeatures) -> Grouping:
    """Weigh each category by its coherence, and put each article into the largest, most coherent group that it has.

    Coherence is the mean cosine between members, by what they themselves say. Categories and templates are left out
    of that, so that stubs are not alike for being stubs.
    """
    matrix = features.matrix
    articles, width = matrix.shape
    content = weighted(features, KIND_WEIGHTS | dict.fromkeys((*CATEGORY_KINDS, "template"), 0.0))
    sizes = np.bincount(matrix.indices, minlength=width)
    columns = np.flatnonzero(features.is_of(*GROUPING_KINDS) & (sizes > 1))
    coherence, to_others, without_content = _similarities(_some_members(matrix, columns), content, sizes[columns])

    # Chance makes a small category look incoherent, and articles without any text cannot show that they are alike.
    trust = np.clip((coherence - to_others) / TELLING + 1 / sizes[columns] + without_content, 0, 1)
    column_weights = np.ones(width, np.float32)
    column_weights[columns] = np.where(features.is_of(*CATEGORY_KINDS)[columns], trust, 1)

    is_group = coherence > ALIKE
    worst_first = columns[is_group][np.argsort((coherence * np.log(sizes[columns]))[is_group], kind="stable")]
    rank = np.zeros(width, np.intp)
    rank[worst_first] = np.arange(1, len(worst_first) + 1)
    best = np.zeros(articles, np.intp)
    has_features = np.diff(matrix.indptr) > 0
    best[has_features] = np.maximum.reduceat(rank[matrix.indices], matrix.indptr[:-1][has_features])
    _, group = np.unique(np.where(best > 0, best, -1 - np.arange(articles)), return_inverse=True)
    return Grouping(column_weights, group)


def _some_members(matrix: sparse.csr_array, columns: NDArray[np.intp]) -> sparse.csr_array:
    """For each of these features, an evenly spread sample of the articles that have it: (features, articles)."""
    members = matrix[:, columns].T.tocsr()
    sizes = np.diff(members.indptr)
    steps = -(-sizes // MEMBERS_COMPARED)
    place = np.arange(members.nnz) - members.indptr[:-1].repeat(sizes)
    members.data[place % steps.repeat(sizes) > 0] = 0
    members.eliminate_zeros()
    return members


def _similarities(
    members: sparse.csr_array, content: sparse.csr_array, sizes: NDArray[np.intp]
) -> tuple[Floats, Floats, Floats]:
    """For each group: the mean cosine between members, that between members and others, and the share of empty rows."""
    compared = np.diff(members.indptr)
    own_products = members @ (np.diff(content.indptr) > 0).astype(np.float32)  # Rows are of length 1, or empty.
    all_products = np.zeros(len(sizes), np.float32)
    for start in range(0, len(sizes), GROUPS_AT_ONCE):
        sums = members[start : start + GROUPS_AT_ONCE] @ content  # (groups, features)
        sums.data **= 2
        all_products[start : start + GROUPS_AT_ONCE] = sums.sum(axis=1)
    coherence = (all_products - own_products) / (compared * (compared - 1))
    to_all = members @ (content @ content.mean(axis=0)) / compared
    share = sizes / content.shape[0]
    to_others = (to_all - share * coherence) / np.maximum(1 - share, 1e-6)
    return coherence, to_others, 1 - own_products / compared
