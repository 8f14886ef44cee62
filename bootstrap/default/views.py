"""Co-training: classifiers that a run fits to its own text, each with another view of a word.

One sees the word's vector, one its spelling and one its contexts (after Collins and Singer, 1999). The last two could
learn their examples by heart, so each is fitted twice, and a word is judged by the one that never saw its half of the
vocabulary.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy import sparse

from ...resources.embeddings.subwords import Floats
from ...text.corpus import Integers
from .evidence import Columns
from .regression import Block, fit_softmax
from .vocabulary import Vocabulary, with_edge

EXAMPLES = 20_000
"""About this many words are drawn to learn from, the likely names most often."""
VECTOR_PENALTY, SPELLING_PENALTY, CONTEXT_PENALTY = 0.3, 0.1, 0.3
STEPS = 12
CONTEXT_BUCKETS = 1 << 14
LEAST_SEED_WEIGHT = 0.3
UNLABELLED_ODDS = 15
"""In the first round all other words stand in for non-names, and together weigh at most this many times the seeds."""
PROTOTYPES = 128
"""The commonest likely names of a type, to which every word's vector is compared."""


@dataclass(frozen=True, eq=False)
class Views:
    """The classifiers of one round. Each is a list of weights and then a bias, as `fit_softmax` gives them."""

    vector: list[Floats]
    spelling: list[list[Floats]]
    """For each half of the vocabulary."""
    context: list[list[Floats]]
    """For each half: the weights of the left and right neighbours' vectors, then those of the neighbours themselves."""
    prototypes: list[Floats]
    """For each type, (prototypes, dimensions)."""

    @classmethod
    def fit(cls, words: Vocabulary, labels: Floats, from_seeds: bool, random: np.random.Generator) -> Self:
        """Fit to `labels`, (words, types), which are the seeds' weights or the last round's probabilities."""
        rows, targets, weights = _examples(words, labels, from_seeds, random)
        vectors, spelling, context = with_edge(words.vectors), [], []
        buckets = (words.hashes % CONTEXT_BUCKETS).astype(np.int32)
        for half in 0, 1:
            other = words.halves[rows] != half
            own, examples = rows[other], (targets[other], weights[other])
            spelling.append(fit_softmax([words.grams[own]], *examples, SPELLING_PENALTY, STEPS))
            sides = [shares[own] for shares in words.contexts]
            blocks: list[Block] = [side @ vectors for side in sides]
            blocks += [
                sparse.csr_array((side.data, buckets[side.indices], side.indptr), (len(own), CONTEXT_BUCKETS))
                for side in sides
            ]
            context.append(fit_softmax(blocks, *examples, CONTEXT_PENALTY, STEPS))
        vector = fit_softmax([words.vectors[rows]], targets, weights, VECTOR_PENALTY, STEPS)
        return cls(vector, spelling, context, [_prototypes(words, column) for column in labels.T])

    def context_weights(self, words: Vocabulary) -> Floats:
        """What each word says of a name beside it, with the shape (sides, halves, words + 1, types)."""
        buckets, weights = words.hashes % CONTEXT_BUCKETS, []
        for side in 0, 1:
            weights.append([with_edge(words.vectors @ half[side]) + half[2 + side][buckets] for half in self.context])
        return np.array(weights)

    def opinions(self, words: Vocabulary, context_weights: Floats) -> Columns:
        """What each view makes of each word and type."""
        left, right = words.contexts
        by_spelling = [words.grams @ weights + bias for weights, bias in self.spelling]
        by_context = [
            left @ context_weights[0, half] + right @ context_weights[1, half] + self.context[half][-1]
            for half in (0, 1)
        ]
        in_second_half = words.halves[:, None] == 1
        nearest, likeness = zip(
            *(_similarity(words.vectors, prototypes) for prototypes in self.prototypes), strict=True
        )
        return {
            "vector view": _log_probabilities(words.vectors @ self.vector[0] + self.vector[1]),
            "spelling view": _log_probabilities(np.where(in_second_half, by_spelling[1], by_spelling[0])),
            "context view": _log_probabilities(np.where(in_second_half, by_context[1], by_context[0])),
            "nearest name": np.column_stack(nearest),
            "likeness to names": np.column_stack(likeness),
        }


def _examples(
    words: Vocabulary, labels: Floats, from_seeds: bool, random: np.random.Generator
) -> tuple[Integers, Floats, Floats]:
    """A sample of words, their targets, and weights that make up for how they were drawn."""
    namelike, weights = labels.sum(axis=1), words.is_word * np.log1p(words.counts)
    if from_seeds:
        is_example = namelike > LEAST_SEED_WEIGHT
        targets = labels / namelike.clip(1e-6)[:, None] * is_example[:, None]
        weights *= np.where(is_example, namelike, 1)
    else:
        # Squaring sharpens the labels, without which a round would only repeat the one before.
        targets = labels**2 / ((labels**2).sum(axis=1) + (1 - namelike) ** 2)[:, None]
    is_name = targets.sum(axis=1)
    wanted = weights * (0.1 + is_name)
    chances = (wanted * EXAMPLES / max(wanted.sum(), 1e-6)).clip((is_name > 0.8) * (1 if from_seeds else 0.5), 1)
    rows = np.flatnonzero((random.random(len(words)) < chances) & (weights > 0))
    targets, weights = targets[rows], weights[rows] / chances[rows]
    if from_seeds:
        # A type with few seeds has them weighed up, so that no other swallows it.
        masses = weights @ targets + 1
        of_others = min(1, UNLABELLED_ODDS * masses.sum() / max(weights.sum(), 1))
        weights *= np.where(is_name[rows] > 0, targets @ np.sqrt(masses.max() / masses), of_others)
    return rows, targets.astype(np.float32), weights.astype(np.float32)


def _prototypes(words: Vocabulary, probabilities: Floats) -> Floats:
    likely = np.flatnonzero((probabilities > 0.4) & (words.counts > 2))
    order = np.argsort(-probabilities[likely] * np.log(words.counts[likely]), kind="stable")
    return words.vectors[likely[order[:PROTOTYPES]]]


def _similarity(vectors: Floats, prototypes: Floats) -> tuple[Floats, Floats]:
    """Each word's highest cosine with a prototype other than itself, and a mean that favours the highest ones."""
    cosines = prototypes @ vectors.T
    cosines *= (cosines > 0) & (cosines < 0.999)
    nearest = cosines.max(axis=0, initial=0)
    cosines *= cosines
    return 2 * nearest, 3 * (np.einsum("pw,pw->w", cosines, cosines) / max(len(prototypes), 1)) ** 0.25


def _log_probabilities(scores: Floats) -> Floats:
    scores = scores.clip(-30, 30)
    scaled: Floats = ((scores - np.log1p(np.exp(scores).sum(axis=1, keepdims=True))) / 3 + 1).clip(-2.5)
    return scaled
