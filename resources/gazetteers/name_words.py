"""What a list's names show of single words: where in a name each one stands, and how the words of names are spelt.

This carries over to names that no list has. A given name and a surname that are listed with other partners make a
person, and a new word that ends as a thousand villages do is probably a place.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Self

import numpy as np
from numpy.typing import NDArray

from ...runtime.arrays import Floats
from ...text.endings import Endings
from ...text.types import NOT_A_NAME
from ..embeddings.subwords import halves_of, hashed_gram_sums, hashed_grams

ROLES = "alone", "first", "inner", "last"
GRAM_BITS = 15
"""Character n-grams are hashed into 2 to this power buckets, which bounds a model's size."""
MAX_WORDS = 200_000
"""The words in most names are kept, which bounds the size of a model."""
SPELLING_EXAMPLES = 8_000
"""The most words of each type that spelling is learned from. The text's words give twice as many."""
LEAST_EXAMPLES = 30
"""The spelling of a type with fewer words says nothing."""
PENALTY, STEPS = 0.3, 12
"""The L2 penalty and the steps of the regression from a word's n-grams to its type."""


@dataclass(frozen=True, eq=False)
class NameWords:
    """The words of the listed names of some types."""

    types: list[str]
    words: list[str]
    counts: NDArray[np.uint8]
    """The names that have each word in each role, up to 255: (words, types + 1, roles). Non-names come last."""
    gram_weights: NDArray[np.float16]
    """Two softmax regressions on hashed n-grams, each of which never saw one half of all words: (n-grams, 2, types)."""
    bias: Floats
    """(2, types)"""

    def __post_init__(self) -> None:
        types, shapes = len(self.types), (self.counts.shape, self.gram_weights.shape, self.bias.shape)
        if shapes != ((len(self.words), types + 1, len(ROLES)), (1 << GRAM_BITS, 2, types), (2, types)):
            raise ValueError("the words of listed names do not fit their arrays")

    @classmethod
    def learn(cls, names: Mapping[str, Iterable[str]], types: list[str], text_words: Iterable[str]) -> Self:
        """From the keys of each type's names, and of `NONE`'s. A text's words stand in for words that are no names."""
        numbers: dict[str, int] = {}
        cells = [
            (numbers.setdefault(word, len(numbers)), column, role)
            for column, kind in enumerate([*types, NOT_A_NAME])
            for key in sorted(set(names.get(kind, ())))
            for word, role in _roles_in(key)
        ]
        counts = np.zeros((len(numbers), len(types) + 1, len(ROLES)), np.int32)
        np.add.at(counts, tuple(np.array(cells, np.intp).reshape(-1, 3).T), 1)
        kept = np.sort(np.argsort(-counts.sum(axis=(1, 2)), kind="stable")[:MAX_WORDS])
        words, counts = np.array(list(numbers), object)[kept].tolist(), counts[kept]
        spelling = _fit_spelling(words, counts[:, :-1].sum(axis=2), [word for word in text_words if word[:1].isalpha()])
        return cls(types, words, counts.clip(max=255).astype(np.uint8), *spelling)

    def roles(self, keys: Sequence[str], endings: Endings) -> tuple[Floats, NDArray[np.bool_]]:
        """The counts of each key or else of its stem, (keys, types + 1, roles), and whether they are a stem's."""
        found = [endings.look_up(key, self._rows) for key in keys]
        rows = np.array([self._rows.get(word, -1) for word in found], np.intp)
        counts = np.zeros((len(keys), *self.counts.shape[1:]), np.float32)
        counts[rows >= 0] = self.counts[rows[rows >= 0]]
        return counts, np.array([word not in ("", key) for word, key in zip(found, keys, strict=True)], np.bool_)

    def spelling(self, keys: Sequence[str]) -> Floats:
        """The log of how much likelier each key's spelling is in a type's names than in text: (keys, types)."""
        both = hashed_gram_sums(keys, self.gram_weights.reshape(1 << GRAM_BITS, -1)).reshape(-1, *self.bias.shape)
        scores: Floats = (both + self.bias)[np.arange(len(keys)), halves_of(keys)]
        return scores

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {word: row for row, word in enumerate(self.words)}


def _roles_in(key: str) -> Iterable[tuple[str, int]]:
    words = [word for word in key.split() if word[:1].isalpha()]
    return zip(words, [0] if len(words) == 1 else [1, *[2] * (len(words) - 2), 3], strict=False)


def _fit_spelling(
    words: list[str], counts: NDArray[np.int32], text_words: Collection[str]
) -> tuple[NDArray[np.float16], Floats]:
    from ..regression import fit_softmax

    random, type_count = np.random.default_rng(0), counts.shape[1]
    weights, bias = np.zeros((1 << GRAM_BITS, 2, type_count), np.float16), np.zeros((2, type_count), np.float32)
    drawn = [random.permutation(np.flatnonzero(column))[:SPELLING_EXAMPLES] for column in counts.T]
    taught = [kind for kind, rows in enumerate(drawn) if len(rows) >= LEAST_EXAMPLES]
    if not taught or len(text_words) < LEAST_EXAMPLES:
        return weights, bias
    others = list(islice(text_words, 0, None, len(text_words) // (2 * SPELLING_EXAMPLES) + 1))
    examples = [*(words[row] for kind in taught for row in drawn[kind].tolist()), *others]
    sizes = np.array([*(len(drawn[kind]) for kind in taught), len(others)])
    targets = np.repeat(np.eye(len(sizes), dtype=np.float32)[:, :-1], sizes, axis=0)
    grams, halves = hashed_grams(examples, GRAM_BITS), halves_of(examples)
    for half in 0, 1:
        rows = np.flatnonzero(halves != half)
        own, offsets = fit_softmax([grams[rows]], targets[rows], np.ones(len(rows), np.float32), PENALTY, STEPS)
        weights[:, half, taught], bias[half, taught] = own, offsets[0] - np.log(sizes[:-1] / sizes[-1])
    return weights, bias
