"""Context patterns: how they are written, and which of them stand around a stretch of a corpus.

A pattern is the keys before and after `<NAME>`, parted by spaces. `{designations}` stands for any word of that clue
list, and `{number}` for any number.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...text.corpus import Corpus, Integers
from ...text.hashing import MULTIPLIER

SLOT = "<NAME>"
NUMBER = "{number}"
CLASS_LISTS = (
    *("person_prefixes", "designations", "action_verbs", "location_words", "organisation_words"),
    *("honorifics", "months", "weekdays"),
)
"""The clue lists that a pattern can name. A word that is in several counts as being in the first."""

Hashes = NDArray[np.uint64]


class Shape(NamedTuple):
    """For each token before and after the name, whether the pattern has its class rather than its word."""

    before: tuple[bool, ...]
    after: tuple[bool, ...]

    @property
    def size(self) -> int:
        return len(self.before) + len(self.after)


def word_classes(clues: Mapping[str, Set[str]]) -> dict[str, str]:
    """The class that stands for each listed word in a generalised pattern."""
    return {word: f"{{{name}}}" for name in reversed(CLASS_LISTS) for word in sorted(clues.get(name, ()))}


def sides_of(pattern: str) -> tuple[list[str], list[str]]:
    """The tokens before and after the name."""
    before, _, after = pattern.partition(SLOT)
    return before.split(), after.split()


def is_class(token: str) -> bool:
    return len(token) > 2 and token[0] == "{"


class Contexts:
    """Hashes the context of any span of a corpus. Two spans get the same hash if they stand in the same pattern."""

    def __init__(self, corpus: Corpus, classes: Mapping[str, str]) -> None:
        self._corpus = corpus
        self._numbers: dict[str, int] = {}
        general = [NUMBER if key[:1].isdigit() else classes.get(key, "") for key in corpus.keys]
        self._symbols = [
            np.array(
                [self._numbers.setdefault(symbol, len(self._numbers) + 1) if symbol else 0 for symbol in symbols]
            ).astype(np.uint64)
            for symbols in (corpus.keys, general)
        ]
        self._texts = ["", *self._numbers]

    def hashes(self, shape: Shape, starts: Integers, ends: Integers) -> tuple[Integers, Hashes]:
        """The stretches that have a context of this shape within their sentence, and the hash of each one's."""
        which: Integers = np.arange(len(starts))
        hashes, edges = np.zeros(len(starts), np.uint64), self._corpus.starts_sentence
        for offset, as_class in _nearest_first(shape):
            places = (starts if offset < 0 else ends)[which] + offset
            symbols = self._symbols[as_class][self._corpus.ids[places.clip(0, len(self._corpus) - 1)]]
            kept = np.flatnonzero(~edges[places + (offset < 0)] & (symbols > 0))
            which, hashes = which[kept], (hashes[kept] + symbols[kept]) * MULTIPLIER
        return which, hashes

    def pattern_at(self, shape: Shape, start: int, end: int) -> str:
        """The pattern of this shape around one stretch."""
        ids = self._corpus.ids
        before = zip(shape.before, ids[start - len(shape.before) : start], strict=True)
        after = zip(shape.after, ids[end : end + len(shape.after)], strict=True)
        left, right = ([self._texts[self._symbols[flag][word]] for flag, word in side] for side in (before, after))
        return " ".join([*left, SLOT, *right])

    def matches(self, patterns: Sequence[str], starts: Integers, ends: Integers) -> tuple[Integers, Integers]:
        """Each pair of a stretch and a pattern that stands around it, as their places in the arguments."""
        stretches, found = [np.zeros(0, np.intp)], [np.zeros(0, np.intp)]
        for shape, (numbers, wanted) in self._by_shape(patterns).items():
            which, hashes = self.hashes(shape, starts, ends)
            places = np.searchsorted(wanted, hashes).clip(max=len(wanted) - 1)
            hit = wanted[places] == hashes
            stretches.append(which[hit])
            found.append(numbers[places[hit]])
        return np.concatenate(stretches), np.concatenate(found)

    def _by_shape(self, patterns: Sequence[str]) -> dict[Shape, tuple[Integers, Hashes]]:
        """The places and the sorted hashes of the patterns whose words this corpus has."""
        grouped: defaultdict[Shape, dict[int, int]] = defaultdict(dict)
        for number, pattern in enumerate(patterns):
            before, after = sides_of(pattern)
            value = 0
            if (before or after) and all(token in self._numbers for token in before + after):
                for token in before[::-1] + after:
                    value = (value + self._numbers[token]) * int(MULTIPLIER) % (1 << 64)
                grouped[Shape(tuple(map(is_class, before)), tuple(map(is_class, after)))].setdefault(value, number)
        return {
            shape: (np.array([known[value] for value in sorted(known)]), np.array(sorted(known), np.uint64))
            for shape, known in grouped.items()
        }


def _nearest_first(shape: Shape) -> Iterator[tuple[int, bool]]:
    yield from ((-distance, flag) for distance, flag in enumerate(reversed(shape.before), 1))
    yield from enumerate(shape.after)
