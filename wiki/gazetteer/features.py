"""Articles as rows of a sparse matrix, with a column for each sign of a type that two articles share."""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import count
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...db.pages import StoredPage
from ...text.keys import name_key
from ...text.tokens import is_word
from ..site import ARTICLE
from ..titles import without_qualifier
from .catalogue import Catalogue

CATEGORY_KIND = "category"
KIND_WEIGHTS = {
    "category word": 1.0,
    "field": 1.0,
    "opening": 1.0,
    "parent category": 0.7,
    "infobox": 0.7,
    "heading": 0.7,
}
OTHER_WEIGHT = 0.5
"""Of whole categories, templates and the title's words, which tell as much of a subject or an author as of a type."""

_NUMBER = re.compile(r"\d+")


class Feature(NamedTuple):
    kind: str
    value: str


class Features(NamedTuple):
    """`matrix[a, f]` is 1 if article `a`, in the catalogue's order, has `columns[f]`."""

    matrix: sparse.csr_array
    columns: list[Feature]


def features_of(pages: Iterable[StoredPage], catalogue: Catalogue) -> Features:
    """The same pages give the same matrix, in whatever order they come."""
    numbers: dict[tuple[str, str], int] = defaultdict(count().__next__)

    @cache
    def of_category(category: str) -> list[int]:
        return [numbers[feature] for feature in _category_features(category, catalogue)]

    rows = dict.fromkeys(catalogue.categories, array("i"))
    for page in pages:
        if page.namespace == ARTICLE and page.title in rows:
            found = {numbers[kind, value] for kind, values in (page.traits or {}).items() for value in values}
            found.update(numbers[feature] for feature in _title_features(page.title))
            found.update(*map(of_category, catalogue.shown(page.categories)))
            rows[page.title] = array("i", found)
    indices = np.frombuffer(b"".join(rows.values()), np.int32)
    bounds = np.cumsum([0, *map(len, rows.values())], dtype=np.int32)
    matrix = sparse.csr_array((np.ones(len(indices), np.float32), indices, bounds), (len(rows), len(numbers)))
    is_shared = (np.bincount(indices, minlength=len(numbers)) > 1).tolist()
    columns = sorted(feature for feature, number in numbers.items() if is_shared[number])
    return Features(
        matrix[:, [numbers[feature] for feature in columns]].sorted_indices(), list(map(Feature._make, columns))
    )


def weighted(features: Features) -> sparse.csr_array:
    """Rows of unit length, in which a rare feature counts more and each kind has its weight however many it has."""
    kinds, kind_of = np.unique([column.kind for column in features.columns], return_inverse=True)
    matrix = features.matrix.copy()
    articles, columns = matrix.shape
    rarity = np.log((articles + 1) / np.maximum(np.bincount(matrix.indices, minlength=columns), 1)).astype(np.float32)
    by_kind = sparse.csr_array((rarity**2, (np.arange(columns), kind_of)), (columns, len(kinds)))
    lengths = np.sqrt((matrix @ by_kind).toarray())
    # A kind whose features nearly every article has stays short.
    scale = np.array([KIND_WEIGHTS.get(kind, OTHER_WEIGHT) for kind in kinds], np.float32) / np.maximum(lengths, 1)
    scale /= np.maximum(np.linalg.norm(scale * lengths, axis=1, keepdims=True), 1e-9)
    rows = np.arange(articles, dtype=np.int32).repeat(np.diff(matrix.indptr))
    matrix.data = rarity[matrix.indices] * scale[rows, kind_of.astype(np.int8)[matrix.indices]]
    return matrix


def shape_of(title: str) -> str:
    """A title's key with every number as 0, which `1947 births` and `1950 births` share."""
    return _NUMBER.sub("0", name_key(title))


def _category_features(category: str, catalogue: Catalogue) -> Iterator[tuple[str, str]]:
    yield CATEGORY_KIND, category
    yield from (("category word", word) for word in shape_of(category).split() if is_word(word))
    for parent in catalogue.shown(catalogue.parents.get(category, ())):
        yield "parent category", parent
        yield from (("parent category", above) for above in catalogue.shown(catalogue.parents.get(parent, ())))


def _title_features(title: str) -> Iterator[tuple[str, str]]:
    name = without_qualifier(title)
    yield from (("title word", word) for word in shape_of(name).split())
    yield from (("qualifier", word) for word in shape_of(title[len(name) :]).split() if is_word(word))
