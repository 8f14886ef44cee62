"""The default typing: seeds and signs give first labels, and self-training corrects and extends them."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ...runtime.arrays import Floats
from ...text.types import NAME_TYPES, NOT_A_NAME
from .catalogue import Catalogue, Typed
from .exclusions import never_names
from .features import CATEGORY_KIND, ArticleFeatures
from .groups import group_articles
from .self_training import DECISIVE, UNKNOWN, Posterior, first_labels, self_train
from .signs import Evidence, read_signs
from .weighting import KIND_WEIGHTS, weighted

LIKELY = 0.5
"""The probability from which an article is listed."""
HIGHEST = 0.999
"""Only a seed is certain."""
SHOWN = 5
"""Of an article's features, as its evidence."""
TRUSTED = 0.5
"""A category with less weight than this is not given as evidence."""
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


def type_by_learning(
    seeds: Mapping[str, str], catalogue: Catalogue, features: ArticleFeatures, category_words: Mapping[str, str]
) -> Typing:
    """Type every article. A seed of the type `NONE` is an example of what is no name, and there need be no seeds."""
    titles = list(catalogue.categories)
    if not titles:
        return Typing([], {}, [])
    own_types = sorted(set(seeds.values()) - {NOT_A_NAME, *NAME_TYPES})
    classes = [NOT_A_NAME, *NAME_TYPES, *own_types]
    fixed = dict.fromkeys(never_names(catalogue), NOT_A_NAME) | dict(seeds)
    given = np.array([classes.index(fixed[title]) if title in fixed else UNKNOWN for title in titles])
    evidence = read_signs(features, classes, category_words)
    signs = _log_odds(evidence, given, len(classes))
    first = np.where(given == UNKNOWN, first_labels(signs), UNKNOWN)
    starts = [
        _starting_point(kind, label, titles, given, first, evidence)
        for label, kind in enumerate(classes)
        if label and (not own_types or label in given)
    ]
    if not any(start.seeds or start.by_signs for start in starts):
        return Typing([], {}, starts)

    column_weights, group = group_articles(features)
    matrix = weighted(features, KIND_WEIGHTS, column_weights)
    posterior = self_train(matrix, group, given, signs)
    probabilities = np.where(
        given[:, None] == UNKNOWN, np.minimum(posterior.probabilities, HIGHEST), posterior.probabilities
    )
    names = [
        Typed(titles[row], classes[label], float(probabilities[row, label]), categories, tuple(others))
        for row, label, categories, others in _explained(
            posterior, matrix, features, evidence, column_weights >= TRUSTED
        )
    ]
    rest = np.flatnonzero(probabilities[:, 0] > LIKELY).tolist()
    return Typing(names, {titles[row]: float(probabilities[row, 0]) for row in rest}, starts)


def _log_odds(evidence: Evidence, given: NDArray[np.intp], classes: int) -> Floats:
    """What all signs together say for each type against "no name": (articles, classes).

    Signs know only people, places and organisations. A user's own type, such as `RIVER`, shares the signs of the type
    that its seeds show, and then only the types that have seeds are looked for.
    """
    total = np.zeros((len(given), classes), np.float32)
    for sign in evidence.values():
        total += sign.toarray()
    known = 1 + len(NAME_TYPES)
    for label in range(known, classes):
        of_seeds = total[given == label, :known].mean(axis=0)
        if of_seeds.max() >= DECISIVE / 2:
            total[:, label] = total[:, of_seeds.argmax()]
    log_odds = total - total[:, :1]
    if classes > known:
        log_odds[:, [label for label in range(1, known) if label not in given]] = -np.inf
    return log_odds


def _starting_point(
    kind: str, label: int, titles: list[str], given: NDArray[np.intp], first: NDArray[np.intp], evidence: Evidence
) -> StartingPoint:
    rows = np.flatnonzero(first == label)
    counts = Counter({name: int((sign[rows][:, [label]] > 0).sum()) for name, sign in evidence.items()})
    spread = rows[:: max(len(rows) // EXAMPLES_SHOWN, 1)][:EXAMPLES_SHOWN].tolist()
    signs = [name for name, count in counts.most_common() if count]
    return StartingPoint(kind, int((given == label).sum()), len(rows), signs, [titles[row] for row in spread])


def _explained(
    posterior: Posterior,
    matrix: sparse.csr_array,
    features: ArticleFeatures,
    evidence: Evidence,
    is_trusted: NDArray[np.bool_],
) -> Iterator[tuple[int, int, list[str], list[str]]]:
    """Each likely name's row and class, and the categories and the other signs that speak most for it."""
    is_category = features.is_of(CATEGORY_KIND)
    rows, labels = np.nonzero(posterior.probabilities[:, 1:] > LIKELY)
    labels += 1
    own = matrix[rows]
    own.data *= posterior.weights[own.indices, labels.repeat(np.diff(own.indptr))]
    signs: list[list[str]] = [[] for _ in rows]
    for name, sign in evidence.items():
        for place in np.flatnonzero(sign.toarray()[rows, labels] >= 1).tolist():
            signs[place].append(name)
    categories, others = _strongest(own, is_category & is_trusted), _strongest(own, ~is_category & is_trusted)
    for row, label, shown, own_categories, own_others in zip(
        rows.tolist(), labels.tolist(), signs, categories, others, strict=True
    ):
        shown += [": ".join(features.columns[column]) for column in own_others]
        yield row, label, [features.columns[column].value for column in own_categories], shown[:SHOWN]


def _strongest(shares: sparse.csr_array, is_wanted: NDArray[np.bool_]) -> list[list[int]]:
    """For each row, the wanted columns with the largest positive values."""
    rows = np.arange(shares.shape[0]).repeat(np.diff(shares.indptr))
    kept = np.flatnonzero(is_wanted[shares.indices] & (shares.data > 0))
    kept = kept[np.argsort(rows[kept] + 1 / (2 + shares.data[kept].astype(np.float64)), kind="stable")]
    starts = np.searchsorted(rows[kept], np.arange(shares.shape[0] + 1)).tolist()
    columns = shares.indices[kept]
    return [columns[start : min(end, start + SHOWN)].tolist() for start, end in pairwise(starts)]
