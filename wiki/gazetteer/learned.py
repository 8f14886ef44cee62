"""The default typing: the published algorithm gives first labels, and rounds of learning correct and extend them.

Articles without a type are the examples of "not a name". Each round scores every article by what the others teach,
so a concept that only shares a category with a seed loses its type, and a name that shares none gains one.
"""

from collections.abc import Iterator, Mapping
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ...resources.packs.pack import Pack
from ...runtime.progress import progress
from .anchors import NOT_A_NAME, marked_by_words, never_names
from .catalogue import Catalogue, Typed
from .features import CATEGORY_KIND, Feature, Features, weighted
from .published import type_by_categories
from .ridge import Fit, cross_fit

ROUNDS = 6
THRESHOLD = 0.35
"""The regression's score that gives a type. It is below a half, since names without a type yet count against it."""
DOUBT = THRESHOLD / 2
"""An article that scores above this is no example of "not a name"."""
MARK_WEIGHT = 0.2
"""What the pack's category words add to a type's score, or take from all where they mark no name."""
SHARPNESS = 8
"""The slope of the logistic curve that turns the regression's score into a name's, which is 0.5 at the threshold."""
EXAMPLES = 5_000
"""The most that a round takes of each class."""
FEW = 10
"""A class with fewer examples is given no more weight than one with this many."""
BROAD_SHARE, BROAD_SIZE = 0.2, 100
"""A category over both may be one of maintenance that is not hidden, such as stubs, and gives no first labels."""
CLOSE = 0.4
"""The cosine from which an article is taken for one of a seed's kind."""
ROWS_AT_ONCE = 2_000
SIGNS_SHOWN = 5

_UNTYPED = -1

Labels = NDArray[np.intp]


def type_by_learning(seeds: Mapping[str, str], catalogue: Catalogue, features: Features, pack: Pack) -> Iterator[Typed]:
    """The articles that are names. A seed of the type `NONE` is an example of what is not."""
    titles = list(catalogue.categories)
    marked = dict(marked_by_words(catalogue, pack.category_words))
    fixed = dict.fromkeys(never_names(catalogue), NOT_A_NAME) | dict(seeds)
    matrix = weighted(features)
    first = _first_types(seeds, titles, features, matrix) | marked | fixed
    types = sorted(set(first.values()) - {NOT_A_NAME})
    if not types:
        return
    numbers = {kind: number for number, kind in enumerate(types)}
    labels = np.array([numbers.get(first.get(title, ""), _UNTYPED) for title in titles])
    is_fixed = np.array([title in fixed for title in titles])
    marks = np.array([marked.get(title, "") for title in titles])[:, None]
    bonus = MARK_WEIGHT * ((marks == np.array(types)).astype(np.float32) - (marks == NOT_A_NAME))

    is_example = np.ones(len(titles), np.bool_)
    with progress("Typing the articles", ROUNDS) as advance:
        for _ in range(ROUNDS):
            fit = _learn(matrix, labels, is_example, is_fixed, len(types))
            scores = fit.scores + bonus
            best = scores.max(axis=1)
            before, labels = (
                labels,
                np.where(is_fixed, labels, np.where(best > THRESHOLD, scores.argmax(axis=1), _UNTYPED)),
            )
            was_example, is_example = is_example, is_fixed | (labels != _UNTYPED) | (best < DOUBT)
            advance(1)
            if not is_example.any() or ((labels == before).all() and (is_example == was_example).all()):
                break

    chances = np.where(is_fixed, 1, 1 / (1 + np.exp(SHARPNESS * (THRESHOLD - best)))).tolist()
    for row in np.flatnonzero(labels != _UNTYPED).tolist():
        signs = _signs(matrix, row, fit.weights[:, labels[row]], features.columns)
        categories = [sign.value for sign in signs if sign.kind == CATEGORY_KIND]
        others = [f"{sign.kind}: {sign.value}" for sign in signs if sign.kind != CATEGORY_KIND][:SIGNS_SHOWN]
        shown = categories or catalogue.shown(catalogue.categories[titles[row]])
        yield Typed(titles[row], types[labels[row]], chances[row], shown, tuple(others))


def _first_types(
    seeds: Mapping[str, str], titles: list[str], features: Features, matrix: sparse.csr_array
) -> dict[str, str]:
    """The published algorithm, with an infobox as one more category, and without hidden and very broad categories.

    An article that this leaves without a type takes that of a seed which it closely resembles.
    """
    sizes = np.bincount(matrix.indices, minlength=len(features.columns))
    is_narrow = sizes <= max(BROAD_SHARE * len(titles), BROAD_SIZE)
    is_group = np.array([column.kind in (CATEGORY_KIND, "infobox") for column in features.columns], np.bool_)
    own = matrix[:, np.flatnonzero(is_group & is_narrow)]
    groups = {
        title: list(map(str, own.indices[start:end].tolist()))
        for title, (start, end) in zip(titles, pairwise(own.indptr), strict=True)
    }
    clear = {page.title: page.type for page in type_by_categories(seeds, groups) if page.score > 1 / 2}
    return _look_alikes(seeds, titles, matrix) | clear


def _look_alikes(seeds: Mapping[str, str], titles: list[str], matrix: sparse.csr_array) -> dict[str, str]:
    rows = [row for row, title in enumerate(titles) if title in seeds]
    of_seeds, found = matrix[rows].T.tocsr(), {}
    for start in range(0, len(titles), ROWS_AT_ONCE) if rows else ():
        cosines = (matrix[start : start + ROWS_AT_ONCE] @ of_seeds).toarray()
        for row in np.flatnonzero(cosines.max(axis=1) > CLOSE).tolist():
            found[titles[start + row]] = seeds[titles[rows[cosines[row].argmax()]]]
    return found


def _learn(
    matrix: sparse.csr_array,
    labels: Labels,
    is_example: NDArray[np.bool_],
    is_fixed: NDArray[np.bool_],
    type_count: int,
) -> Fit:
    """Learn from a sample of each class, the seeds first. Small classes weigh more, by the root of their rarity."""
    order = np.random.default_rng(0).permutation(len(labels))
    order = order[np.argsort(~(is_fixed & (labels != _UNTYPED))[order], kind="stable")]
    order = order[is_example[order]]
    classes = [order[labels[order] == label][:EXAMPLES] for label in range(_UNTYPED, type_count)]
    rows, sizes = np.concatenate(classes), np.array(list(map(len, classes)))
    importance = np.sqrt(np.maximum(sizes.max(), FEW) / np.maximum(sizes, FEW)).repeat(sizes).astype(np.float32)
    return cross_fit(matrix, rows, (labels[rows, None] == np.arange(type_count)).astype(np.float32), importance)


def _signs(matrix: sparse.csr_array, row: int, weights: NDArray[np.float32], columns: list[Feature]) -> list[Feature]:
    """An article's features that speak for its type, the strongest first."""
    entries = slice(matrix.indptr[row], matrix.indptr[row + 1])
    own = matrix.indices[entries]
    shares = matrix.data[entries] * weights[own]
    return [columns[column] for column in own[np.argsort(-shares, kind="stable")[: (shares > 0).sum()]].tolist()]
