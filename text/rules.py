"""Versions of the rules for keys, tokens and sentence ends. A model reads text by those that it was trained with."""

from collections.abc import Callable, Iterator, Set
from functools import cache, lru_cache
from typing import NamedTuple

import regex

from . import keys, sentences, tokens
from .old_formats import format_1, format_2
from .tokens import Token

FEW_WORDS = 2000
"""A text with more distinct words has too many rare ones to gain from what is remembered of earlier texts."""
REMEMBERED_WORDS = 1 << 14
"""So many of the latest words are nine tenths of running text. Their features take about ten megabytes."""
LONGEST_REMEMBERED = 40
"""Characters. A longer word seldom comes again, and could be of any size."""


class TextRules(NamedTuple):
    """The functions of `keys`, `tokens` and `sentences` as they were in one version."""

    key: Callable[[str], str]
    token: regex.Pattern[str]
    sentence_ranges: Callable[[str, Set[str]], Iterator[tuple[int, int]]]

    def words(self, text: str) -> list[str]:
        return self.token.findall(text)

    def keys_of(self, words: list[str]) -> list[str]:
        is_short = len(words) <= FEW_WORDS and max(map(len, words), default=0) <= LONGEST_REMEMBERED
        return list(map(_remembering(self.key) if is_short else self.key, words))

    def name_key(self, name: str) -> str:
        return " ".join(self.words(self.key(name)))

    def sentence_words(self, text: str, abbreviations: Set[str]) -> Iterator[list[str]]:
        return sentences.words_in_ranges(text, self.sentence_ranges(text, abbreviations), self.token)

    def sentence_tokens(self, text: str, abbreviations: Set[str]) -> Iterator[list[Token]]:
        return sentences.tokens_in_ranges(text, self.sentence_ranges(text, abbreviations), self.token)


@cache
def _remembering(key: Callable[[str], str]) -> Callable[[str], str]:
    return lru_cache(REMEMBERED_WORDS)(key)


TEXT_RULES = {
    1: TextRules(format_1.key, format_1.TOKEN, format_1.sentence_ranges),
    2: TextRules(format_2.key, format_2.TOKEN, format_2.sentence_ranges),
    3: TextRules(keys.key, tokens.TOKEN, sentences.sentence_ranges),
}
LATEST_RULES = max(TEXT_RULES)
