"""Versions of the rules for keys, tokens and sentence ends. A model reads text by those that it was trained with."""

from collections.abc import Callable, Iterator, Set
from typing import NamedTuple

import regex

from . import keys, sentences, tokens
from .old_formats import format_1, format_2
from .tokens import Token


class TextRules(NamedTuple):
    """The functions of `keys`, `tokens` and `sentences` as they were in one version."""

    key: Callable[[str], str]
    token: regex.Pattern[str]
    sentence_ranges: Callable[[str, Set[str]], Iterator[tuple[int, int]]]

    def words(self, text: str) -> list[str]:
        return self.token.findall(text)

    def name_key(self, name: str) -> str:
        return " ".join(self.words(self.key(name)))

    def sentence_words(self, text: str, abbreviations: Set[str]) -> Iterator[list[str]]:
        return sentences.words_in_ranges(text, self.sentence_ranges(text, abbreviations), self.token)

    def sentence_tokens(self, text: str, abbreviations: Set[str]) -> Iterator[list[Token]]:
        return sentences.tokens_in_ranges(text, self.sentence_ranges(text, abbreviations), self.token)


TEXT_RULES = {
    1: TextRules(format_1.key, format_1.TOKEN, format_1.sentence_ranges),
    2: TextRules(format_2.key, format_2.TOKEN, format_2.sentence_ranges),
    3: TextRules(keys.key, tokens.TOKEN, sentences.sentence_ranges),
}
LATEST_RULES = max(TEXT_RULES)
