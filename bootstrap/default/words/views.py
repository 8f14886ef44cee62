"""Co-training: classifiers that a run fits to its own text, each with another view of a word.

One sees the word's vector, one its spelling, one its contexts and one all three (after Collins and Singer, 1999). All
but the first could learn their examples by heart, so each is fitted twice, and a word is judged by the one that never
saw its half of the vocabulary.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Self

import numpy as np
from scipy import sparse

from ....resources.embeddings.cooccurrence import unit_rows
from ....resources.regression import Matrix, fit_softmax
from ....runtime.arrays import Flags, Floats
from ....text.corpus import Integers
from ..evidence import Columns
from .vocabulary import Vocabulary

EXAMPLES = 20_000
"""About this many words are drawn to learn from, the likely names most often."""
_NEIGHBOURS = "left vectors", "right vectors", "left words", "right words"
VIEWS = {
    "vector": ("vector", "stem's vector"),
    "spelling": ("n-grams",),
    "context": (*_NEIGHBOURS, "second left words", "second right words", "endings"),
    "joint": ("vector", "stem's vector", "n-grams", *_NEIGHBOURS, "endings"),
}
"""The inputs that each view sees."""
PENALTIES = {"vector": 0.3, "spelling": 0.1, "context": 0.3, "joint": 0.3}
STEPS = 12
INFLECTED_WEIGHT = 0.5
"""Of an inflected form's vector in its stem's."""
CONTEXT_BUCKETS = 1 << 14
LEAST_SEED_WEIGHT = 0.3
UNLABELLED_ODDS = 15
"""In the first round all other words stand in for non-names, and together weigh at most this many times the seeds."""
PROTOTYPES = 128
"""The commonest likely names of a type, to which every word's vector is compared."""
BLOCK = 1024
"""Words that are compared at a time, few enough for their cosines to stay in the processor's cache."""


class Input(NamedTuple):
    """Features of every word, as the product `mixing @ table`, which is only ever worked out for the examples."""

    mixing: sparse.csr_array | None
    table: Matrix

    def of(self, rows: Integers) -> Matrix:
        return self.table[rows] if self.mixing is None else self.mixing[rows] @ self.table

    def at(self, rows: Integers) -> "Input":
        """The input of these words alone."""
        return Input(None, self.table[rows]) if self.mixing is None else Input(self.mixing[rows], self.table)

    def times(self, weights: Floats) -> Floats:
        scores: Floats = self.table @ weights if self.mixing is None else self.mixing @ (self.table @ weights)
        return scores


def inputs_of(words: Vocabulary) -> dict[str, Input]:
    """All that the views can see. Neighbours are known by their vectors, and by themselves through a hash."""
    size, vectors = len(words), words.vectors_with_edge
    buckets = _one_hot(words.hashes % CONTEXT_BUCKETS, CONTEXT_BUCKETS)
    stems = _one_hot(words.stem_of, len(words.text))
    shares = (np.sqrt(words.counts) * np.where(words.has_ending, INFLECTED_WEIGHT, 1)).astype(np.float32)
    (left, right), (second_left, second_right) = words.contexts, words.far_contexts
    return {
        "vector": Input(None, vectors[:size]),
        "stem's vector": Input(stems, unit_rows((stems * shares[:, None]).T.tocsr() @ vectors[:size])),
        "n-grams": Input(None, words.grams),
        "endings": Input(None, words.paradigms),
        "left vectors": Input(left, vectors),
        "right vectors": Input(right, vectors),
        "left words": Input(left, buckets),
        "right words": Input(right, buckets),
        "second left words": Input(second_left, buckets),
        "second right words": Input(second_right, buckets),
    }


def _one_hot(columns: Integers, width: int) -> sparse.csr_array:
    cells = np.ones(len(columns), np.float32), columns.astype(np.int32), np.arange(len(columns) + 1, dtype=np.int32)
    return sparse.csr_array(cells, (len(columns), width))


@dataclass(frozen=True, eq=False)
class Views:
    """The classifiers of one round."""

    weights: dict[str, list[dict[str, Floats]]]
    """For each view and each half of the vocabulary, the weights of each input, and the bias."""
    prototypes: list[Floats]
    """For each type, (prototypes, dimensions)."""
    agreement: Floats = field(default_factory=lambda: np.zeros(0, np.float32))
    """How far they bear out each group of listed names."""
    on_seeds: Floats = field(default_factory=lambda: np.zeros(0, np.float32))
    """Their mean opinion of each type's seeds: (views, types)."""

    @classmethod
    def fit(
        cls,
        words: Vocabulary,
        inputs: Mapping[str, Input],
        labels: Floats,
        from_seeds: bool,
        random: np.random.Generator,
        is_seed: Flags,
    ) -> tuple["Views", "Views"]:
        """Fit to `labels`, (words, types), which are the seeds' weights or the last round's probabilities.

        Seeds are too few to halve. So the first result has learned from all their words, and judges the other words.
        The second has learned from one half's, and judges the seeds.
        """
        rows, targets, weights = _examples(words, labels, from_seeds, random)
        examples = {name: given.of(rows) for name, given in inputs.items()}

        def fitted(view: str, chosen: Integers) -> dict[str, Floats]:
            blocks = [examples[name][chosen] for name in VIEWS[view]]
            parts = fit_softmax(blocks, targets[chosen], weights[chosen], PENALTIES[view], STEPS)
            return dict(zip([*VIEWS[view], "bias"], parts, strict=True))

        def by_halves(is_shared: Flags) -> "Views":
            others = [np.flatnonzero((words.halves[rows] != half) | is_shared) for half in (0, 1)]
            found = {view: [fitted(view, chosen) for chosen in others] for view in VIEWS if view != "vector"}
            return cls(found | {"vector": [by_vector] * 2}, prototypes)

        by_vector = fitted("vector", np.arange(len(rows)))
        prototypes = [_prototypes(words, column) for column in labels.T]
        return by_halves(is_seed[rows]), by_halves(np.zeros(len(rows), np.bool_))

    def contents(self) -> dict[str, Floats]:
        """The form in which the store keeps them."""
        contents = {f"prototypes/0/{kind}": vectors for kind, vectors in enumerate(self.prototypes)}
        contents |= {"tests/0/agreement": self.agreement, "tests/0/on_seeds": self.on_seeds}
        for view, halves in self.weights.items():
            for number, half in enumerate(halves):
                contents |= {f"{view}/{number}/{name}": weights for name, weights in half.items()}
        return contents

    @classmethod
    def from_contents(cls, contents: Mapping[str, Floats]) -> Self:
        weights: dict[str, list[dict[str, Floats]]] = {}
        for path, array in contents.items():
            view, half, name = path.split("/")
            weights.setdefault(view, [{}, {}])[int(half)][name] = array
        prototypes, tests = list(weights.pop("prototypes")[0].values()), weights.pop("tests")[0]
        return cls(weights, prototypes, **tests)

    def context_weights(self, words: Vocabulary) -> Floats:
        """What each word says of a name beside it, with the shape (sides, halves, words + 1, types)."""
        buckets, halves = words.hashes % CONTEXT_BUCKETS, self.weights["context"]
        return np.array(
            [
                [words.vectors_with_edge @ half[f"{side} vectors"] + half[f"{side} words"][buckets] for half in halves]
                for side in ("left", "right")
            ]
        )

    def opinions(
        self, words: Vocabulary, inputs: Mapping[str, Input], muted: Sequence[Sequence[int]], rows: Integers | None
    ) -> Columns:
        """What each view makes of each word and type. If `rows` are given, the other words get zeros.

        `muted` has the words to ignore on the left and on the right.
        """
        inputs = {name: given if rows is None else given.at(rows) for name, given in inputs.items()}
        judged, columns = slice(None) if rows is None else rows, {}
        for side, its_words in zip(("left", "right"), muted, strict=True):
            for name in (f"{side} vectors", f"{side} words") if its_words else ():
                mixing, table = inputs[name]
                assert mixing is not None
                inputs[name] = Input((mixing * ~np.isin(np.arange(len(words) + 1), its_words)).tocsr(), table)
        for view, halves in self.weights.items():
            # Both halves' classifiers judge every word in one pass: (words, 2 * types).
            both = {name: np.hstack([half[name] for half in halves]) for name in halves[0]}
            scores, by_second = np.hsplit(both["bias"] + sum(inputs[name].times(both[name]) for name in VIEWS[view]), 2)
            np.copyto(scores, by_second, where=words.halves[judged, None] == 1)
            columns[f"{view} view"] = _log_probabilities(scores)
        columns["nearest name"], columns["likeness to names"] = _similarities(words.vectors[judged], self.prototypes)
        tables = np.zeros((len(columns), len(words), len(self.prototypes)), np.float32)
        tables[:, judged] = list(columns.values())
        return dict(zip(columns, tables, strict=True))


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


def _similarities(vectors: Floats, prototypes: list[Floats]) -> Floats:
    """`_similarity` for each type, with the shape (2, words, types)."""
    found = np.zeros((2, len(vectors), len(prototypes)), np.float32)
    for first in range(0, len(vectors), BLOCK):
        for kind, own in enumerate(prototypes):
            found[:, first : first + BLOCK, kind] = _similarity(vectors[first : first + BLOCK], own)
    return found


def _similarity(vectors: Floats, prototypes: Floats) -> tuple[Floats, Floats]:
    """Each word's highest cosine with a prototype other than itself, and a mean that favours the highest ones."""
    cosines = prototypes @ vectors.T
    cosines *= (cosines > 0) & (cosines < 0.999)
    nearest = cosines.max(axis=0, initial=0)
    cosines *= cosines
    return 2 * nearest, 3 * (np.einsum("pw,pw->w", cosines, cosines) / max(len(prototypes), 1)) ** 0.25


def probabilities_of(opinions: Floats) -> Floats:
    """The probabilities that a view's opinions stand for."""
    probabilities: Floats = np.exp(3 * (opinions - 1))
    return probabilities


def _log_probabilities(scores: Floats) -> Floats:
    scores = scores.clip(-30, 30)
    scaled: Floats = ((scores - np.log1p(np.exp(scores).sum(axis=1, keepdims=True))) / 3 + 1).clip(-2.5)
    return scaled
