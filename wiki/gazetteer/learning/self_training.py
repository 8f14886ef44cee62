"""Self-training: from the seeds and the articles that signs type, to a probability of each type for every article.

Class 0 is "no name". Articles whose type nothing tells start as weak examples of it. In each round a regression learns
from the last round's probabilities, and signs are added to its scores. A group of like articles is scored by a model
that has seen none of their guessed labels, so the group cannot confirm its own mistake.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.special import softmax

from ....runtime.arrays import Flags, Floats
from ....runtime.progress import progress
from .ridge import EVERY_FOLD, FOLDS, cross_fit

Numbers = NDArray[np.intp]

UNKNOWN = -1
"""In place of a class, for an article that has no first label."""
ROUNDS = 8
"""At most. They end sooner once the probabilities have settled."""
FREE_ROUNDS = 3
"""The first rounds doubt no group. They are needed to estimate how many of a type's articles have signs."""
SETTLED = 0.001
"""Rounds end once the probabilities move less than this on average."""
DECISIVE = 3.0
"""The log-odds from which signs alone give an article its first label."""
CLEAR = 1.0
"""By how much they must also prefer that type to the next."""

THRESHOLD = 0.22
"""The regression's score at even odds. It is below a half, since names that are not yet found count against it."""
NO_NAME_WEIGHT = 0.3
"""How much the score of "no name" takes from those of the types."""
SCORE_WEIGHT = 10.0
"""Turns the regression's scores, which lie roughly from 0 to 1, into log-odds."""
SIGN_WEIGHT = 0.7
"""Below 1, since signs often come together."""
MOST_DOUBT, DOUBT_PER_SIGN = 2.5, 0.3
"""What a group's log-odds lose where its members lack the signs of a type: at most, and for each expected sign."""
USUAL_SIGNS = 0.7
"""The share of a type's articles that must have signs, before their lack means anything."""
FEW_SIGNS = 0.1
"""A group lacks signs if it has less than this share of the expected number."""

SHARPENING = 1.5
"""The power to which probabilities are raised as targets, lest small ones feed on themselves."""
SEED_IMPORTANCE = 8.0
"""A seed is certain, and counts in the regression as this many ordinary examples."""
SEEDS_IN_FULL = 100
"""Where a type has more seeds than this, those that fill a large group count as ordinary examples."""
GUESS_IMPORTANCE = 0.15
"""The weight of an example that is only guessed to be no name, or whose type is in doubt."""
FULL_GROUP = 10
"""The importance of a larger group grows with the root of its size, so that villages do not drown other places."""
GROUP_EXAMPLES, EXAMPLES = 300, 8_000
"""The most examples that are drawn from one group, and from all together. They bound a round's time."""


class Posterior(NamedTuple):
    probabilities: Floats
    """(articles, classes)"""
    weights: Floats
    """What each feature adds to each class: (features, classes)."""


def first_labels(signs: Floats) -> Numbers:
    """The class that signs decide for each article, or `UNKNOWN`. `signs` has log-odds against class 0."""
    second, best = np.sort(signs, axis=1)[:, -2:].T
    is_decided = np.where(best > 0, (best >= DECISIVE) & (best - second >= CLEAR), second <= -DECISIVE)
    return np.where(is_decided, signs.argmax(axis=1), UNKNOWN)


def self_train(matrix: sparse.csr_array, group: Numbers, given: Numbers, signs: Floats) -> Posterior:
    """`given` has the class of each article that is certain, as a seed is, and `UNKNOWN` for the others."""
    classes = signs.shape[1]
    is_given = given != UNKNOWN
    first = np.where(is_given, given, first_labels(signs))
    is_anchor = first != UNKNOWN
    fold = np.where(is_given, EVERY_FOLD, _folds(group, is_anchor))
    rows, share = _examples(2 * group + is_anchor, given)
    used = np.unique(matrix[rows].indices)
    narrow = matrix[:, used]
    examples = narrow[rows]

    certain = np.eye(classes, dtype=np.float32)[np.maximum(first, 0)]
    probabilities, confidence, fit = certain, np.zeros(len(first), np.float32), None
    with progress("Typing the articles", ROUNDS) as advance:
        for number in range(ROUNDS):
            importance = share * np.where(is_anchor, 1, np.maximum(confidence, GUESS_IMPORTANCE))[rows]
            fit = cross_fit(examples, _sharpened(probabilities[rows]), importance, fold[rows], fit)
            doubt = _doubt(group, first, probabilities) * (number >= FREE_ROUNDS)
            before, probabilities = probabilities, _probabilities(fit.scores(narrow, fold), signs, doubt)
            probabilities[is_given] = certain[is_given]
            confidence = np.maximum(2 * probabilities[:, 1:].max(axis=1) - 1, 0) ** 2
            advance(1)
            if np.abs(probabilities - before).mean() < SETTLED and number >= FREE_ROUNDS:
                break
    assert fit is not None
    weights = np.zeros((matrix.shape[1], classes), np.float32)
    weights[used] = fit.weights.mean(axis=1)
    return Posterior(probabilities, weights)


def _probabilities(scores: Floats, signs: Floats, doubt: Floats) -> Floats:
    """All arrays are (articles, classes)."""
    log_odds = SCORE_WEIGHT * (scores - NO_NAME_WEIGHT * scores[:, :1] - THRESHOLD) + SIGN_WEIGHT * signs - doubt
    log_odds[:, 0] = 0
    probabilities: Floats = softmax(log_odds, axis=1).astype(np.float32)
    return probabilities


def _sharpened(probabilities: Floats) -> Floats:
    powers = probabilities**SHARPENING
    sharpened: Floats = powers / powers.sum(axis=1, keepdims=True)
    return sharpened


def _doubt(group: Numbers, first: Numbers, probabilities: Floats) -> Floats:
    """What speaks against each type for each article: that its group lacks the signs which the type has elsewhere.

    Where nearly all of a wiki's people have a year of birth, a hundred like articles without one are no people.
    """
    sizes = np.bincount(group)
    in_group = sparse.csr_array((np.ones(len(group), np.float32), (group, np.arange(len(group)))))
    anchors = in_group @ (first[:, None] == np.arange(probabilities.shape[1])).astype(np.float32)  # (groups, classes)
    members = in_group @ probabilities
    rate = anchors.sum(axis=0) / np.maximum(np.maximum(members, anchors).sum(axis=0) - members, 1)
    expected = (rate >= USUAL_SIGNS) * np.minimum(rate, 1) * (sizes - 1)[:, None]
    is_lacking = anchors <= FEW_SIGNS * expected
    doubt: Floats = (is_lacking * np.minimum(DOUBT_PER_SIGN * expected, MOST_DOUBT))[group]
    return doubt


def _folds(group: Numbers, is_anchor: Flags) -> Numbers:
    """Groups are dealt to the folds whole, the largest first. Articles with a first label are dealt one by one."""
    sizes = np.bincount(group)
    of_group = np.empty(len(sizes), np.intp)
    of_group[np.argsort(-sizes, kind="stable")] = np.arange(len(sizes)) % FOLDS
    fold = of_group[group]
    anchors = np.flatnonzero(is_anchor)
    fold[anchors[np.argsort(group[anchors], kind="stable")]] = np.arange(len(anchors)) % FOLDS
    return fold


def _examples(group: Numbers, given: Numbers) -> tuple[Numbers, Floats]:
    """The rows to learn from, and the importance that each has by its group and as a seed."""
    is_seed = given > 0
    seeds_of_type = np.bincount(given[is_seed], minlength=given.max(initial=0) + 1)[np.maximum(given, 0)]
    seeds_in_group = np.bincount(group, is_seed)[group]
    is_rare_seed = is_seed & ((seeds_of_type <= SEEDS_IN_FULL) | (seeds_in_group <= FULL_GROUP))
    sizes = np.bincount(group)[group]
    chance = np.minimum(GROUP_EXAMPLES / sizes, 1)
    thinning = min(EXAMPLES / chance.sum(), 1)
    rows = np.flatnonzero(is_rare_seed | (np.random.default_rng(0).random(len(group)) < chance * thinning))
    importance = np.minimum(np.sqrt(FULL_GROUP / sizes), 1) / chance
    return rows, np.where(is_rare_seed, SEED_IMPORTANCE, importance)[rows].astype(np.float32)
