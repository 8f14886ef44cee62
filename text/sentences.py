"""The sentence splitter. A line end always ends a sentence."""

from collections.abc import Iterable, Iterator, Set

import regex

from .keys import key
from .tokens import TOKEN, WORD_CHARACTER, Token

MAX_SENTENCE_LENGTH = 250
"""Tokens. Text without punctuation is cut into pieces of this length."""
SHORTEST_UNSPACED_END = 5
"""Characters that a word needs for a full stop with no space after it to end a sentence: shorter ones are initials."""

_DANDAS = "।॥৷|۔؟。"
_QUOTES = "\"'”’»"
_ENDING = regex.compile(
    rf"(?P<mark>[.!?{_DANDAS}]++)(?P<closers>(?:[{_QUOTES})\]]++(?!{WORD_CHARACTER}))?)(?:\[\d{{1,4}}\])*+"
    r"|[\n\r\u2028\u2029]"
)
_WORD_BEFORE = regex.compile(rf"(?r)({WORD_CHARACTER}{{0,40}}) ?")


def sentence_ranges(text: str, abbreviations: Set[str] = frozenset()) -> Iterator[tuple[int, int]]:
    """Character ranges that cover `text`, one a sentence. A full stop after a key in `abbreviations` ends none."""
    start = 0
    for ending in _ENDING.finditer(text):
        if _ends_sentence(ending, text, abbreviations):
            yield start, ending.end()
            start = ending.end()
    yield start, len(text)


def sentence_words(text: str, abbreviations: Set[str] = frozenset()) -> Iterator[list[str]]:
    """The words of each sentence."""
    return words_in_ranges(text, sentence_ranges(text, abbreviations), TOKEN)


def sentence_tokens(text: str, abbreviations: Set[str] = frozenset()) -> Iterator[list[Token]]:
    """The tokens of each sentence, with their offsets in `text`."""
    return tokens_in_ranges(text, sentence_ranges(text, abbreviations), TOKEN)


def words_in_ranges(text: str, ranges: Iterable[tuple[int, int]], token: regex.Pattern[str]) -> Iterator[list[str]]:
    """The matches of `token` in each range of `text`, in pieces of at most `MAX_SENTENCE_LENGTH`."""
    for start, end in ranges:
        found = token.findall(text[start:end])
        for first in range(0, len(found), MAX_SENTENCE_LENGTH):
            yield found[first : first + MAX_SENTENCE_LENGTH]


def tokens_in_ranges(text: str, ranges: Iterable[tuple[int, int]], token: regex.Pattern[str]) -> Iterator[list[Token]]:
    """As `words_in_ranges`, with each word's offsets in `text`."""
    for start, end in ranges:
        matches = token.finditer(text[start:end])
        found = [Token(match[0], start + match.start(), start + match.end()) for match in matches]
        for first in range(0, len(found), MAX_SENTENCE_LENGTH):
            yield found[first : first + MAX_SENTENCE_LENGTH]


def _ends_sentence(ending: regex.Match[str], text: str, abbreviations: Set[str]) -> bool:
    mark = ending["mark"]
    if not mark or mark[-1] in _DANDAS:
        return True
    if mark[-1] in "!?":
        return not ending["closers"]
    if mark != ".":
        return False
    before = _WORD_BEFORE.match(text, 0, ending.start())
    word = key(before[1]) if before else ""
    if word in abbreviations or (len(word) == 1 and word.isalpha()):
        return False
    following = text[ending.end() : ending.end() + 1]
    return not following.strip() or (len(word) >= SHORTEST_UNSPACED_END and not word[-1].isascii())
