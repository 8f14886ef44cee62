"""Sentences as integer arrays, so that work is done once for each distinct word and counting is NumPy's."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count, pairwise
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ..runtime.arrays import code_points
from .rules import LATEST_RULES, TEXT_RULES, TextRules

Integers = NDArray[np.integer[Any]]


@dataclass(frozen=True, eq=False)
class Corpus:
    """Token `i` is `words[ids[i]]`, and sentence `s` is the tokens from `bounds[s]` up to `bounds[s + 1]`."""

    words: list[str]
    ids: NDArray[np.int32]
    bounds: NDArray[np.int64]
    document_starts: NDArray[np.int64] | None = None
    """The number of each document's first sentence, rising from 0. Without them the corpus is one running text."""
    text_rules: int = LATEST_RULES
    """The version of the rules that give its `keys`. Only an older model asks for another than the latest."""

    @classmethod
    def of(cls, sentences: Iterable[Sequence[str]], document_starts: Iterable[int] | None = None) -> Self:
        """The corpus of these sentences, each a sequence of words. A document without sentences is dropped."""
        numbers = _numbering()
        ids, bounds = list[int](), [0]
        for sentence in sentences:
            ids += map(numbers.__getitem__, sentence)
            bounds.append(len(ids))
        starts = None if document_starts is None else _tidy_starts(document_starts, len(bounds) - 1)
        return cls(list(numbers), np.fromiter(ids, np.int32, len(ids)), np.array(bounds, np.int64), starts)

    @classmethod
    def joined(cls, parts: Iterable["Corpus"], *, as_documents: bool = False) -> Self:
        """The parts' sentences, one part after another.

        With `as_documents`, or if some parts have documents, each part that has none is one.
        """
        numbers = _numbering()
        ids, bounds, length = [np.zeros(0, np.int32)], [np.zeros(1, np.int64)], 0
        starts, sentence_count, has_documents = list[int](), 0, as_documents
        for part in parts:
            ids.append(np.fromiter(map(numbers.__getitem__, part.words), np.int32)[part.ids])
            bounds.append(part.bounds[1:] + length)
            starts += (part.document_bounds[:-1] + sentence_count).tolist()
            has_documents |= part.document_starts is not None
            length += len(part)
            sentence_count += part.sentence_count
        document_starts = _tidy_starts(starts, sentence_count) if has_documents else None
        return cls(list(numbers), np.concatenate(ids), np.concatenate(bounds), document_starts)

    def __len__(self) -> int:
        """The number of tokens."""
        return len(self.ids)

    @property
    def sentence_count(self) -> int:
        return len(self.bounds) - 1

    @property
    def document_bounds(self) -> NDArray[np.int64]:
        """Document `d` is the sentences from `document_bounds[d]` up to `document_bounds[d + 1]`."""
        starts = np.zeros(1, np.int64) if self.document_starts is None else self.document_starts
        return np.append(starts, self.sentence_count)

    @property
    def rules(self) -> TextRules:
        return TEXT_RULES[self.text_rules]

    def read_by(self, text_rules: int) -> Self:
        """The same tokens, with the keys that this version of the rules gives."""
        return self if text_rules == self.text_rules else replace(self, text_rules=text_rules)

    @cached_property
    def keys(self) -> list[str]:
        """The matching key of each of `words`. Two words may share one."""
        return self.rules.keys_of(self.words)

    @cached_property
    def is_plain(self) -> list[bool]:
        """For each of `words`, whether it has only letters and their marks. Most have, and need no closer look."""
        characters = code_points("".join(self.words))
        is_other = np.bincount(characters) > 0
        codes = np.flatnonzero(is_other).tolist()
        is_other[codes] = [unicodedata.category(chr(code))[0] not in "LM" for code in codes]
        others = np.concatenate([[0], np.cumsum(is_other[characters])])
        ends = np.cumsum(np.fromiter(map(len, self.words), np.intp))
        plain: list[bool] = (np.diff(others[ends], prepend=0) == 0).tolist()
        return plain

    @cached_property
    def counts(self) -> NDArray[np.int64]:
        """How often each of `words` occurs."""
        return np.bincount(self.ids, minlength=len(self.words))

    @cached_property
    def starts_sentence(self) -> NDArray[np.bool_]:
        """For each token, and for the place after the last, whether a sentence ends just before it."""
        starts = np.zeros(len(self) + 1, np.bool_)
        starts[self.bounds] = True
        return starts

    def keyed(self) -> "Corpus":
        """The same tokens with each word replaced by its key, so that variant spellings share an id."""
        numbers = _numbering()
        new_ids = np.fromiter(map(numbers.__getitem__, self.keys), np.int32)
        corpus = Corpus(list(numbers), new_ids[self.ids], self.bounds, self.document_starts, self.text_rules)
        vars(corpus)["keys"] = corpus.words
        return corpus

    def sentence_of(self, positions: Integers) -> NDArray[np.intp]:
        """The sentence that each token position lies in."""
        return np.searchsorted(self.bounds, positions, side="right") - 1

    def document_of(self, sentences: Integers) -> NDArray[np.intp]:
        """The document that each sentence lies in."""
        return np.searchsorted(self.document_bounds, sentences, side="right") - 1

    def words_between(self, start: int, end: int) -> list[str]:
        return [self.words[word] for word in self.ids[start:end].tolist()]

    def sentence(self, number: int) -> list[str]:
        return self.words_between(self.bounds[number], self.bounds[number + 1])

    def sentences(self) -> Iterator[list[str]]:
        return (self.words_between(start, end) for start, end in pairwise(self.bounds.tolist()))

    def positions_in(self, sentences: Integers) -> NDArray[np.int64]:
        """The positions of the tokens of these sentences, in the order given."""
        return ranges(self.bounds[sentences], self.bounds[sentences + 1])

    def select(self, sentences: Integers) -> "Corpus":
        """The corpus of these sentences alone, with only the words that they use.

        Sentences of one document stay one document where they are chosen next to each other.
        """
        ids: Integers = self.ids[self.positions_in(sentences)]
        if 8 * len(ids) > len(self.words):  # Counting is quicker than sorting, unless few of the words are used.
            is_used = np.bincount(ids, minlength=len(self.words)) > 0
            used, ids = np.flatnonzero(is_used), (np.cumsum(is_used) - 1)[ids]
        else:
            used, ids = np.unique(ids, return_inverse=True)
        bounds = np.concatenate([[0], np.cumsum(np.diff(self.bounds)[sentences])])
        starts = None
        if self.document_starts is not None:
            starts = np.flatnonzero(np.diff(self.document_of(sentences), prepend=-1))
        words = [self.words[word] for word in used.tolist()]
        return Corpus(words, ids.astype(np.int32), bounds, starts, self.text_rules)


def ranges(starts: Integers, ends: Integers) -> NDArray[np.int64]:
    """Every position from each start up to its end, in one array."""
    lengths = (ends - starts).astype(np.int64)
    positions: NDArray[np.int64] = np.repeat(starts - (np.cumsum(lengths) - lengths), lengths)
    return positions + np.arange(len(positions))


def _tidy_starts(document_starts: Iterable[int], sentence_count: int) -> NDArray[np.int64]:
    starts = np.array(sorted({0, *document_starts}), np.int64)
    return starts[starts < sentence_count]


def _numbering() -> defaultdict[str, int]:
    return defaultdict(count().__next__)
