"""A user's own types, such as rivers or diseases, from a few seeds or a category.

They are looked for once the built-in types are known, and only among the articles of one of those, or among those
that have none. So a seed of a river can turn places into rivers, and never people.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.special import softmax

from ....runtime.arrays import Flags, Floats
from ....text.types import BUILT_IN, TypeHierarchy
from ..catalogue import Catalogue
from ..evidence.category_trees import CategoryTree
from ..evidence.features import CATEGORY_KIND
from .self_training import DECISIVE, UNKNOWN, Numbers, Posterior, self_train

DEFINING_KINDS = CATEGORY_KIND, "infobox", "qualifier"
"""The features by which editors say what an article is. Parent categories are too wide: lakes and hills share one."""
SHARED_FEATURE_SIGN = 2.5
"""The log-odds that an article gains by having the features that set the seeds apart."""
ODD_SEED = 0.05
"""The chance that a seed lacks a feature which its type has."""
CATEGORY_SIGN = 4.0
"""The log-odds of the nearest articles below a named category. They are first examples, which the model can undo."""
LEAST_DOUBT, MOST_DOUBT = 1.0, DECISIVE - 0.05
"""The log-odds against a type for any article: from one seed, and at most. At `DECISIVE` none could join the type."""


class Examples(NamedTuple):
    """What a user has given of one type and its subtypes. Both arrays have the shape (articles,)."""

    is_seed: Flags
    trust: Floats
    """From 0 to 1, for the articles below the type's categories."""

    def usual_class(self, probabilities: Floats) -> int:
        """The class that the seeds, or else the nearest articles of the categories, mostly have."""
        weights = self.is_seed if self.is_seed.any() else self.trust**4
        return int((weights @ probabilities).argmax())


def examples_of(seeds: Mapping[str, str], catalogue: Catalogue, hierarchy: TypeHierarchy) -> dict[str, Examples]:
    """The examples of each type that is not built in, or has categories. A subtype's count for its ancestors too."""
    titles, shape = list(catalogue.categories), len(catalogue.categories)
    tree = CategoryTree(catalogue) if any(kind.categories for kind in hierarchy) else None
    found: dict[str, Examples] = {}
    for kind in hierarchy:
        if kind.name in BUILT_IN and not kind.categories:
            continue
        below = tree.articles_below(kind.categories) if tree else {}
        is_seed = np.fromiter((seeds.get(title) == kind.name for title in titles), np.bool_, shape)
        trust = np.fromiter((below.get(title, 0) for title in titles), np.float32, shape)
        for each in hierarchy.lineage(kind.name) if is_seed.any() or below else ():
            before = found.get(each, Examples(is_seed, trust))
            found[each] = Examples(before.is_seed | is_seed, np.maximum(before.trust, trust))
    return found


class Articles(NamedTuple):
    """Articles as the typing model sees them."""

    matrix: sparse.csr_array
    group: Numbers
    can_define: Numbers
    """The columns of the features that are of the `DEFINING_KINDS`."""

    def select(self, rows: Numbers) -> "Articles":
        return Articles(self.matrix[rows], np.unique(self.group[rows], return_inverse=True)[1], self.can_define)


class Division(NamedTuple):
    """Some articles of one type, divided among its subtypes. Class 0 of `posterior` keeps the type that it had."""

    rows: Numbers
    subtypes: list[str]
    posterior: Posterior


def divisions(
    kind: str,
    rows: Numbers,
    hosts: Mapping[str, str],
    examples: Mapping[str, Examples],
    articles: Articles,
) -> Iterator[Division]:
    """Divide the articles of a type, or of `NONE`, among the types that it `hosts`, and theirs among theirs."""
    if not (subtypes := sorted(subtype for subtype, host in hosts.items() if host == kind)):
        return
    rows = np.union1d(rows, np.flatnonzero(np.any([examples[subtype].is_seed for subtype in subtypes], axis=0)))
    if not len(rows):
        return
    own = [Examples(examples[subtype].is_seed[rows], examples[subtype].trust[rows]) for subtype in subtypes]
    posterior = _learn(articles.select(rows), own)
    yield Division(rows, subtypes, posterior)
    for label, subtype in enumerate(subtypes, 1):
        chosen = rows[posterior.probabilities.argmax(axis=1) == label]
        yield from divisions(subtype, chosen, hosts, examples, articles)


def _learn(articles: Articles, examples: Sequence[Examples]) -> Posterior:
    """Self-train the subtypes. Every article starts with log-odds against each, which grow with its examples.

    More examples raise the regression's scores of all articles, so that six singers would make most people singers.
    An article that a named category lacks is doubted most.
    """
    matrix, group, can_define = articles
    given, signs = np.full(len(group), UNKNOWN), np.zeros((len(group), 1 + len(examples)), np.float32)
    for label, (is_seed, trust) in enumerate(examples, 1):
        given[is_seed] = label
        doubt = MOST_DOUBT if trust.any() else min(LEAST_DOUBT + np.log(max(is_seed.sum(), 1)), MOST_DOUBT)
        by_seeds = SHARED_FEATURE_SIGN * _share_of_seeds_features(matrix[:, can_define], is_seed) - doubt
        signs[:, label] = by_seeds + (CATEGORY_SIGN - by_seeds) * trust**2
    return self_train(matrix, group, given, signs)


def _share_of_seeds_features(matrix: sparse.csr_array, is_seed: Flags) -> Floats:
    """For each article, the probability that it has the one feature which defines the seeds.

    Seeds that all have a rare feature are unlikely to do so by chance, so that feature wins over a common one. The
    prior of a feature grows with its number of articles, so that a single seed favours none.
    """
    has = (matrix > 0).astype(np.float32)
    articles, sizes, hits = matrix.shape[0], has.sum(axis=0), has[np.flatnonzero(is_seed)].sum(axis=0)
    if not len(shared := np.flatnonzero((hits > 0) & (sizes > hits))):
        return np.zeros(articles, np.float32)
    sizes, hits, by_chance = sizes[shared], hits[shared], ODD_SEED / articles
    log_odds = hits * np.log((1 - ODD_SEED) / sizes + by_chance) + (is_seed.sum() - hits) * np.log(by_chance)
    shares: Floats = has[:, shared] @ softmax(log_odds + np.log(sizes))
    return shares
