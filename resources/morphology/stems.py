"""A corpus read as stems, so that a name's inflected forms are counted together."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from ...runtime.arrays import Flags
from ...text.corpus import Corpus, Integers
from ...text.endings import Endings
from ...text.tokens import is_word
from ..curation.clue_kinds import GRAMMAR, NOT_NAMES, words_in
from .lexicon import Lexicon

COMMONEST = 40
"""Without a list of function words, this many of the commonest words stand in for it."""


class Stemmed:
    """Token `i` of `corpus` has the stem `stems[ids[i]]`. Flags are for each stem unless they say otherwise."""

    def __init__(self, corpus: Corpus, lexicon: Lexicon, clues: Mapping[str, frozenset[str]]) -> None:
        self.corpus, self.lexicon, self.clues = corpus, lexicon, clues
        self.endings = Endings(lexicon.endings.rules, remembers=math.inf)
        """The lexicon's, which work out the readings of each of this text's words only once."""
        lexicon = replace(lexicon, endings=self.endings)
        self.numbers: dict[str, int] = {}
        splits = [lexicon.split_key(key) for key in corpus.keys]
        self.stem_of = np.array([self.numbers.setdefault(stem, len(self.numbers)) for stem, _ in splits], np.int32)
        """For each of the corpus's words."""
        self.has_ending = np.array([bool(ending) for _, ending in splits], np.bool_)
        """For each of the corpus's words."""
        self.stems = list(self.numbers)
        self.ids = self.stem_of[corpus.ids]
        self.counts = np.bincount(self.stem_of, corpus.counts, len(self.stems)).astype(np.int64)

    def __len__(self) -> int:
        return len(self.stems)

    @cached_property
    def goes_on(self) -> Flags:
        """For each token, whether a name can run on into the next: an ending or the sentence's end closes it."""
        return ~self.has_ending[self.corpus.ids] & ~self.corpus.starts_sentence[1:]

    @cached_property
    def is_word(self) -> Flags:
        return self.where(is_word)

    @cached_property
    def is_grammar(self) -> Flags:
        """Marks, numbers, function words and the like, which neither start nor end a name."""
        flags = self.listed(*GRAMMAR) | ~self.is_word
        if "function_words" not in self.clues:
            flags[np.argsort(-self.counts, kind="stable")[: min(COMMONEST, len(self) // 200)]] = True
        return flags

    @cached_property
    def is_ordinary(self) -> Flags:
        """Those, and the titles, months, common nouns and so on that are no names by themselves."""
        return self.is_grammar | self.listed(*NOT_NAMES)

    def where(self, test: Callable[[str], object]) -> Flags:
        return np.fromiter((bool(test(stem)) for stem in self.stems), np.bool_, len(self))

    def listed(self, *lists: str) -> Flags:
        return self.among(words_in(self.clues, lists))

    def among(self, keys: Iterable[str]) -> Flags:
        flags = np.zeros(len(self), np.bool_)
        flags[[self.numbers[key] for key in keys if key in self.numbers]] = True
        return flags

    def number_of(self, key: str) -> int | None:
        return self.numbers.get(self.lexicon.split_key(key)[0])

    def uninflected(self, name_key: str) -> str:
        """A name's key without its last word's ending."""
        return self.lexicon.uninflected(name_key)

    def key_of(self, start: int, end: int) -> str:
        """The key of the name over these tokens."""
        words = [self.corpus.keys[word] for word in self.corpus.ids[start : end - 1].tolist()]
        return " ".join([*words, self.stems[self.ids[end - 1]]])

    def spelling_of(self, start: int, end: int) -> str:
        """The name over these tokens as the text spells it, without its ending."""
        words = self.corpus.words_between(start, end)
        if self.has_ending[self.corpus.ids[end - 1]]:
            stem, bare = self.stems[self.ids[end - 1]], self._commonest_bare_word[self.ids[end - 1]]
            if words[-1][:1].isupper() and (cut := words[-1][: len(stem)]).lower() == stem:
                words[-1] = cut
            else:
                words[-1] = self.corpus.words[bare] if bare >= 0 else stem
        return " ".join(words).replace(" .", ".").replace(" - ", "-")

    @cached_property
    def _commonest_bare_word(self) -> Integers:
        words = np.argsort(self.corpus.counts, kind="stable")
        words = words[~self.has_ending[words]]
        commonest = np.full(len(self), -1)
        commonest[self.stem_of[words]] = words
        return commonest


def runs(inside: Flags, goes_on: Flags) -> tuple[Integers, Integers]:
    """The start and end of each longest stretch of tokens that are `inside`, of which all but the last go on."""
    joined = np.zeros(len(inside) + 1, np.bool_)
    joined[1:-1] = inside[:-1] & inside[1:] & goes_on[:-1]
    return np.flatnonzero(inside & ~joined[:-1]), np.flatnonzero(inside & ~joined[1:]) + 1
