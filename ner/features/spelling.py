"""Features of a word's letters and digits, and of its place in the sentence."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import regex

from ...text.corpus import Corpus
from ..model.serialisation import storable
from ..training.training_set import TrainingSet
from .group import Column, FeatureGroup, TokenColumn, WordColumn, WordGroup, flag

_LENGTHS = {length: str(length) for length in range(12)}
_LETTERS = regex.compile(r"[\p{L}\p{M}]+")
_DIGIT = regex.compile(r"\d")
_SHAPE_RUNS = regex.compile(r"(?P<A>\p{Lu}+)|(?P<a>\p{Ll}+)|(?P<x>[\p{L}\p{M}][\p{L}\p{M}\p{Cf}]*)")
_DIGIT_FORMS = {
    "contains digit": regex.compile(r".*\d.*"),
    "only digits": regex.compile(r"\d+"),
    "two digits": regex.compile(r"\d\d"),
    "four digits": regex.compile(r"\d{4}"),
    "digits and comma": regex.compile(r"\d+(?:,\d*)+"),
    "digits and period": regex.compile(r"\d+(?:\.\d*)+"),
    "digits and slash": regex.compile(r"\d+(?:/\d*)+"),
    "digits and hyphen": regex.compile(r"\d+(?:-\d*)+"),
    "digits and percentage": regex.compile(r"[\d.,]*\d%"),
}


@storable("words")
@dataclass(frozen=True)
class Words(WordGroup):
    def columns(self, corpus: Corpus) -> Iterator[Column]:
        yield WordColumn("word", corpus.keys)


def words(training: TrainingSet) -> Words:
    """The word itself."""
    return Words()


@storable("affixes")
@dataclass(frozen=True)
class Affixes(WordGroup):
    from_end: bool
    longest: int
    letters_only: bool

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        keys = [key if _LETTERS.fullmatch(key) else "" for key in corpus.keys] if self.letters_only else corpus.keys
        for length in range(1, self.longest + 1):
            part = slice(-length, None) if self.from_end else slice(length)
            yield WordColumn(str(length), [key[part] if len(key) >= length else "" for key in keys])


def prefixes(training: TrainingSet, *, longest: int = 3, letters_only: bool = True) -> Affixes:
    """The first one, two, ... characters. With `letters_only`, a word with a digit or a mark has none."""
    return Affixes(False, longest, letters_only)


def suffixes(training: TrainingSet, *, longest: int = 3, letters_only: bool = True) -> Affixes:
    """The last one, two, ... characters."""
    return Affixes(True, longest, letters_only)


@storable("shape")
@dataclass(frozen=True)
class WordShape(WordGroup):
    def columns(self, corpus: Corpus) -> Iterator[Column]:
        pairs = zip(corpus.words, corpus.is_plain, strict=True)
        yield WordColumn("shape", ["x" if plain and word == word.swapcase() else _shape(word) for word, plain in pairs])
        yield WordColumn("length", [_LENGTHS.get(length, "long") for length in map(len, corpus.keys)])


def shape(training: TrainingSet) -> WordShape:
    """The word's length, and its outline in capitals, other letters, digits and marks, such as `00:00x`."""
    return WordShape()


def _shape(word: str) -> str:
    return _DIGIT.sub("0", _SHAPE_RUNS.sub(lambda run: run.lastgroup or "", word))


@storable("short")
@dataclass(frozen=True)
class Short(WordGroup):
    below: int

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        yield flag("short", (len(key) < self.below for key in corpus.keys))


def length(training: TrainingSet, *, below: int = 3) -> Short:
    """Whether the word has fewer than `below` characters, as names seldom do."""
    return Short(below)


@storable("digits")
@dataclass(frozen=True)
class Digits(WordGroup):
    def columns(self, corpus: Corpus) -> Iterator[Column]:
        numbers = [(number, word) for number, word in enumerate(corpus.words) if _DIGIT.search(word)]
        found = [
            (name, number) for number, word in numbers for name, form in _DIGIT_FORMS.items() if form.fullmatch(word)
        ]
        yield WordColumn("digits", [name for name, _ in found], np.array([number for _, number in found], np.intp))


def digits(training: TrainingSet) -> Digits:
    """Whether the word has digits, how many, and with which mark, in any script."""
    return Digits()


@storable("position")
@dataclass(frozen=True)
class Position(FeatureGroup):
    last: bool

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        if not self.last:
            yield TokenColumn.flag("first", corpus.starts_sentence[:-1])
            return
        is_mark = np.array([not key[:1].isalnum() for key in corpus.keys], np.bool_)[corpus.ids]
        at_end = corpus.starts_sentence[1:]
        yield TokenColumn.flag("last", ~is_mark & (at_end | np.roll(at_end & is_mark, -1)))


def first_word(training: TrainingSet) -> Position:
    """Whether the word starts its sentence."""
    return Position(last=False)


def last_word(training: TrainingSet) -> Position:
    """Whether the word ends its sentence, a closing mark aside."""
    return Position(last=True)
