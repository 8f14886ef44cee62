"""Ranking a text's phrases by the chance that they are of a type, given some that are and some that are not.

The likeness of their words gives a shortlist. A Gaussian-process classifier ranks that. Its prior mean is what holds of
terms in any language, which ranks from a few seeds alone, and the answers move it towards what holds of this type.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import linalg
from scipy.special import expit

from ...runtime.arrays import Flags, Floats
from ...text.corpus import Integers
from ..embeddings.cooccurrence import unit_rows
from ..embeddings.vectors import WordVectors
from .features import Shortlist, features
from .phrases import EDGE, Phrases
from .word_likeness import WordSpace

SHORTLIST = 1200, 1500, 700, 300, 100
"""Phrases of each length. Long ones are many, and seldom right."""
KNOWN_LIKENESS = 3.0
"""In the shortlist, a word of a known term is at least so many standard deviations above a random word."""
MOST_EXAMPLES = 500
"""Of each kind. The time to rank grows with the cube of their number."""
TRUSTED, MOST_TRUSTED = 0.7, 200
"""So many listed phrases of this score or more also show what the type's words are like."""
UNJUDGED, UNJUDGED_WEIGHT = 250, 0.1
"""So many of the shortlist count as slightly wrong, so that seeds alone have something to be told from."""
PRIOR = {
    **{"mean likeness": 0.4, "least likeness": 0.4, "likeness before": -0.15, "likeness after": -0.15},
    **{"count": 0.5, "words": -1.0, "cohesion": 0.4, "count before": 0.3, "count after": 0.3},
    **{"tied to the word before": -0.3, "tied to the word after": -0.3},
    **{
        "right by word before": 0.4,
        "right by word after": 0.4,
        "right by words before": 0.3,
        "right by words after": 0.3,
    },
    **{"right by head": 0.5, "right by first word": 0.3, "right by words": 0.3, "right nearby": 0.3, "listed": 3.0},
}
"""The features' weights before any answer, in log odds. Others are 0.

They are reasoned guesses, but for `listed`, which did better at 3 than at 1 in the first batches on the two open sets.
"""
PRIOR_ODDS = -3.0
"""The log odds of a middling phrase of the shortlist."""
VARIANCES = {"bias": 4, "features": 0.15, "first": 0.7, "head": 0.7, "before": 0.5, "after": 0.5, "topic": 0.3}
SPELLING_VARIANCE = 2.0
"""How far each part of the kernel may move the log odds. The results change little within a factor of 3."""
NEWTON_STEPS, LONGEST_STEP = 5, 2.0
"""A few steps of Newton's method fit the ranker. Each moves a log-odds only so far, lest it overshoot."""


class Examples(NamedTuple):
    """Phrases whose answer is known, by their numbers."""

    right: Integers
    wrong: Integers
    of_other_types: Integers
    absent_words: list[str]
    """The words of right phrases that the text lacks."""


class Ranker:
    def __init__(self, phrases: Phrases, vectors: WordVectors) -> None:
        self._phrases, self._space = phrases, WordSpace(phrases, vectors)
        self._by_length = [np.flatnonzero(phrases.lengths == length) for length in range(1, len(SHORTLIST) + 1)]

    def rank(self, examples: Examples, listed: Floats, left_out: Integers) -> Integers:
        """The likeliest phrases that are neither examples nor `left_out`, best first.

        `listed` has each phrase's score in the store's own list of the type, or 0.
        """
        phrases, random = self._phrases, np.random.default_rng(0)
        right, wrong, others = (random.permutation(each)[:MOST_EXAMPLES] for each in examples[:3])
        wrong = np.setdiff1d(np.append(wrong, others), examples.right)
        members = phrases.words[right][phrases.words[right] != EDGE]
        lone_words = phrases.heads[wrong[phrases.lengths[wrong] == 1]]
        trusted = np.setdiff1d(_highest(np.flatnonzero(listed >= TRUSTED), listed, MOST_TRUSTED), wrong)
        trusted = phrases.words[trusted][phrases.words[trusted] != EDGE]
        likeness = self._space.likeness(np.append(members, trusted), lone_words, examples.absent_words[:MOST_EXAMPLES])
        known = np.concatenate([*examples[:3], left_out])
        if not len(unjudged := self._shortlist(likeness, members, listed, known)):
            return unjudged
        chosen, judged = np.concatenate([right, wrong, unjudged]), len(right) + len(wrong)
        rows = np.arange(len(chosen))
        is_right, shortlist = rows < len(right), Shortlist(phrases, chosen)
        columns = dict(features(shortlist, likeness, is_right, ~is_right & (rows < judged)), listed=listed[chosen])
        values = np.column_stack(list(columns.values())).astype(np.float32)
        values -= values[judged:].mean(axis=0)
        prior = values @ np.array([PRIOR.get(name, 0) for name in columns], np.float32) + PRIOR_ODDS
        taught = np.append(rows[:judged], random.permutation(rows[judged:])[:UNJUDGED])
        kernel, weights = self._kernel(shortlist, values, taught), np.where(taught < judged, 1, UNJUDGED_WEIGHT)
        odds = prior + kernel @ _posterior_mode(kernel[taught], prior[taught], is_right[taught], weights)
        return unjudged[np.argsort(-odds[judged:], kind="stable")]

    def _shortlist(self, likeness: Floats, members: Integers, listed: Floats, known: Integers) -> Integers:
        """The best listed phrases, and those of each length with the likeliest words. Common ones are favoured."""
        phrases, likeness = self._phrases, likeness.copy()
        likeness[members] = likeness[members].clip(KNOWN_LIKENESS)
        promise = likeness[phrases.words].sum(axis=1) / phrases.lengths + 0.7 * np.log(phrases.counts).clip(max=2)
        promise[known] = -np.inf
        in_list = np.setdiff1d(np.flatnonzero(listed), known)
        best = [_highest(own, promise, most) for own, most in zip(self._by_length, SHORTLIST, strict=True)]
        return np.setdiff1d(np.concatenate([_highest(in_list, listed, SHORTLIST[0]), *best]), known)

    def _kernel(self, shortlist: Shortlist, values: Floats, taught: Integers) -> Floats:
        """The covariance of each phrase's log odds with those of the phrases that are `taught`."""
        space, vectors = self._space, self._space.vectors
        sentences = shortlist.profile(self._phrases.sentences[shortlist.starts], len(space.topics))
        parts = {
            "bias": np.ones((len(values), 1), np.float32),
            "features": values,
            "first": vectors[shortlist.words[:, 0]],
            "head": vectors[shortlist.heads],
            "before": unit_rows(shortlist.profile(shortlist.before, len(vectors)) @ vectors),
            "after": unit_rows(shortlist.profile(shortlist.after, len(vectors)) @ vectors),
            "topic": unit_rows(sentences @ space.topics),
        }
        dense = np.hstack([part * np.float32(VARIANCES[name] ** 0.5) for name, part in parts.items()])
        spellings = shortlist.bags(shortlist.lengths**-0.5) @ space.spellings
        squares = (values**2).sum(axis=1)
        distances = squares[:, None] + squares[taught] - 2 * values @ values[taught].T
        kernel: Floats = dense @ dense[taught].T + np.exp(-distances / (2 * squares.mean() + 1e-6))
        kernel += SPELLING_VARIANCE * (spellings @ spellings[taught].T).toarray()
        return kernel


def _highest(phrases: Integers, scores: NDArray[np.floating], most: int) -> Integers:
    return phrases[np.argpartition(-scores[phrases], most)[:most]] if len(phrases) > most else phrases


def _posterior_mode(kernel: Floats, prior: Floats, is_right: Flags, weights: NDArray[np.floating]) -> Floats:
    """Each example's coefficient under a logistic likelihood, by Newton's method (Laplace's approximation)."""
    odds, coefficients = prior, np.zeros_like(prior)
    for _ in range(NEWTON_STEPS):
        chances = expit(odds)
        noise = 1 / (weights * chances * (1 - chances)).clip(1e-4)
        targets = (odds - prior + noise * weights * (is_right - chances)).astype(np.float32)
        coefficients = linalg.cho_solve(linalg.cho_factor(kernel + np.diag(noise).astype(np.float32)), targets)
        odds = odds + (prior + kernel @ coefficients - odds).clip(-LONGEST_STEP, LONGEST_STEP)
    return coefficients
