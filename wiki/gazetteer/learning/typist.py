"""Typing every article: seeds and signs give first labels, and self-training corrects and extends them."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ....runtime.arrays import Floats
from ....text.types import BUILT_IN, NOT_A_NAME, TypeHierarchy
from ..catalogue import Catalogue, Typed
from ..evidence.exclusions import never_names
from ..evidence.features import ArticleFeatures
from ..evidence.groups import Grouping, group_articles
from ..evidence.signs import read_signs
from ..evidence.weighting import KIND_WEIGHTS, weighted
from .own_types import CATEGORY_SIGN, DEFINING_KINDS, Articles, divisions, examples_of
from .reasons import SHOWN, strongest_features
from .self_training import UNKNOWN, Numbers, Posterior, first_labels, self_train

CLASSES = [NOT_A_NAME, *BUILT_IN]
NAMED_CATEGORY = "a category that you named"
LIKELY = 0.5
"""The probability from which an article is listed."""
HIGHEST = 0.999
"""Only a seed is certain."""
EXAMPLES_SHOWN = 3


class StartingPoint(NamedTuple):
    """The first examples of a type."""

    type: str
    seeds: int
    by_signs: int
    """Further articles that signs alone give the type."""
    signs: list[str]
    """Those signs, the commonest first."""
    examples: list[str]


class Typing(NamedTuple):
    names: list[Typed]
    no_names: dict[str, float]
    """The other articles, each with its probability of being no name."""
    starting_points: list[StartingPoint]
    parents: dict[str, str]
    """For each of a user's types whose parent was open, the built-in type that its examples have, if any."""


def type_by_learning(
    seeds: Mapping[str, str],
    catalogue: Catalogue,
    features: ArticleFeatures,
    category_words: Mapping[str, str],
    hierarchy: TypeHierarchy,
) -> Typing:
    """Type every article. A seed of the type `NONE` is an example of what is no name, and there need be no seeds."""
    if not catalogue.categories:
        return Typing([], {}, [], {})
    return _Typist(seeds, catalogue, features, category_words, hierarchy).typing()


class _Typist:
    """Types the articles by the built-in types, and then divides those among a user's own."""

    def __init__(
        self,
        seeds: Mapping[str, str],
        catalogue: Catalogue,
        features: ArticleFeatures,
        category_words: Mapping[str, str],
        hierarchy: TypeHierarchy,
    ) -> None:
        self._titles, self._features, self._hierarchy = list(catalogue.categories), features, hierarchy
        self._fixed = dict.fromkeys(never_names(catalogue), NOT_A_NAME) | dict(seeds)
        self._evidence = read_signs(features, CLASSES, category_words)
        self._examples = examples_of(seeds, catalogue, hierarchy)
        self._own_types = [kind for kind in self._examples if kind not in BUILT_IN]

    def typing(self) -> Typing:
        hierarchy = self._hierarchy
        hosts = {kind: hierarchy[kind].parent for kind in self._own_types if "parent" not in hierarchy[kind].inferred}
        given, signs = self._first_evidence(hosts)
        if not (self._own_types or (given > 0).any() or (first_labels(signs) > 0).any()):
            return Typing([], {}, self._starting_points(given, signs), {})
        posterior = self_train(self._matrix, self._grouping.group, given, signs)

        usual = {kind: CLASSES[self._examples[kind].usual_class(posterior.probabilities)] for kind in self._own_types}
        parents = {kind: usual[kind] for kind in usual if kind not in hosts and usual[kind] != NOT_A_NAME}
        if inferred := {kind: parents.get(kind, hierarchy[kind].parent) for kind in usual if kind not in hosts}:
            hosts |= inferred
            if any(inferred.values()):  # The examples now show more of their parent, which may have lacked signs.
                given, signs = self._first_evidence(hosts)
                posterior = self_train(self._matrix, self._grouping.group, given, signs)
        hosts = {kind: host or usual[kind] for kind, host in hosts.items()}

        names = dict(self._built_in_names(posterior)) | dict(self._own_names(posterior, hosts))
        chances = posterior.probabilities[:, 0]
        rest = [row for row in np.flatnonzero(chances > LIKELY).tolist() if row not in names]
        no_names = {self._titles[row]: float(chances[row]) for row in rest}
        return Typing([names[row] for row in sorted(names)], no_names, self._starting_points(given, signs), parents)

    @cached_property
    def _grouping(self) -> Grouping:
        return group_articles(self._features)

    @cached_property
    def _matrix(self) -> sparse.csr_array:
        return weighted(self._features, KIND_WEIGHTS, self._grouping.column_weights)

    def _first_evidence(self, parents: Mapping[str, str]) -> tuple[Numbers, Floats]:
        """The class of each article that is certain, and all signs' log-odds against class 0: (articles, classes).

        The seeds and categories of a subtype count for the built-in type that it refines.
        """
        root, classes = TypeHierarchy.of_parents(parents).root, {kind: label for label, kind in enumerate(CLASSES)}
        labels = {kind: classes.get(root(kind), UNKNOWN) for kind in {*self._fixed.values(), *self._examples}}
        given = np.array([labels[self._fixed[title]] if title in self._fixed else UNKNOWN for title in self._titles])
        named = np.zeros((len(given), len(CLASSES)), np.float32)
        for kind, (_, trust) in self._examples.items():
            if (label := labels[kind]) != UNKNOWN:
                named[:, label] = np.maximum(named[:, label], CATEGORY_SIGN * trust**2)
        self._evidence[NAMED_CATEGORY] = sparse.csr_array(named)
        total = sum((sign.toarray() for sign in self._evidence.values()), np.zeros_like(named))
        return given, total - total[:, :1]

    def _starting_points(self, given: Numbers, signs: Floats) -> list[StartingPoint]:
        first, starts = np.where(given == UNKNOWN, first_labels(signs), UNKNOWN), []
        for label, kind in enumerate(BUILT_IN, 1):
            rows = np.flatnonzero(first == label)
            counts = Counter({name: int((sign[rows][:, [label]] > 0).sum()) for name, sign in self._evidence.items()})
            shown = [name for name, count in counts.most_common() if count]
            starts.append(StartingPoint(kind, int((given == label).sum()), len(rows), shown, self._spread(rows)))
        for kind in self._own_types:
            is_seed, trust = self._examples[kind]
            rows = np.flatnonzero((trust > 0) & ~is_seed)
            starts.append(StartingPoint(kind, int(is_seed.sum()), len(rows), [NAMED_CATEGORY], self._spread(rows)))
        return starts

    def _spread(self, rows: Numbers) -> list[str]:
        return [self._titles[row] for row in rows[:: max(len(rows) // EXAMPLES_SHOWN, 1)][:EXAMPLES_SHOWN].tolist()]

    def _built_in_names(self, posterior: Posterior) -> Iterator[tuple[int, Typed]]:
        for label, kind in enumerate(BUILT_IN, 1):
            rows = np.flatnonzero(posterior.probabilities[:, label] > LIKELY)
            shows = {name: (sign[:, [label]].toarray()[rows, 0] >= 1).tolist() for name, sign in self._evidence.items()}
            signs = [[name for name in shows if shows[name][place]] for place in range(len(rows))]
            yield from self._typed(kind, rows, posterior.probabilities[rows, label], posterior.weights[:, label], signs)

    def _own_names(self, posterior: Posterior, hosts: Mapping[str, str]) -> Iterator[tuple[int, Typed]]:
        """A subtype's names come after its parent's, whose probabilities they multiply."""
        may_be_name = np.array([self._fixed.get(title) != NOT_A_NAME for title in self._titles])
        articles = Articles(self._matrix, self._grouping.group, np.flatnonzero(self._features.is_of(*DEFINING_KINDS)))
        for label, host in enumerate(CLASSES):
            chances = {host: posterior.probabilities[:, label]}
            hosted = np.flatnonzero((chances[host] > LIKELY) & may_be_name)
            for rows, kinds, own in divisions(host, hosted, hosts, self._examples, articles):
                for number, kind in enumerate(kinds, 1):
                    is_seed, trust = self._examples[kind]
                    chances[kind] = np.zeros(len(is_seed), np.float32)
                    chances[kind][rows] = chances[hosts[kind]][rows] * own.probabilities[:, number]
                    chances[kind][is_seed] = 1
                    likely = np.flatnonzero(chances[kind] > LIKELY)
                    signs = [[NAMED_CATEGORY] if below else [] for below in trust[likely].tolist()]
                    yield from self._typed(kind, likely, chances[kind][likely], own.weights[:, number], signs)

    def _typed(
        self, kind: str, rows: Numbers, chances: Floats, weights: Floats, signs: list[list[str]]
    ) -> Iterator[tuple[int, Typed]]:
        reasons = strongest_features(self._matrix[rows], weights, self._features, self._grouping.column_weights)
        for row, chance, shown, (categories, others) in zip(
            rows.tolist(), chances.tolist(), signs, reasons, strict=True
        ):
            title = self._titles[row]
            score = chance if self._fixed.get(title) == kind else min(chance, HIGHEST)
            yield row, Typed(title, kind, score, categories, tuple([*shown, *others][:SHOWN]))
