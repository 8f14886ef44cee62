"""The one tokeniser for text and for name lists. Tokens are always slices of the input."""

from typing import NamedTuple

import regex

INVISIBLE = "\u00ad\u200b\u200c\u200d\u2060\ufeff"
"""Joiners and their kin: they shape a word or hint at a break in it, and never split it."""

_LETTER = r"\p{L}\p{M}\p{Nd}"
WORD_CHARACTER = rf"[{_LETTER}{INVISIBLE}]"
_WORD = rf"[{_LETTER}]{WORD_CHARACTER}*+(?:(?<=\d)[.,:/-]\d{WORD_CHARACTER}*+)*+"
_SYMBOL = r"[^\s\p{Cc}\p{Cf}][\ufe0e\ufe0f]?"
TOKEN = regex.compile(rf"{_WORD}|\.{{2,}}|{_SYMBOL}")


class Token(NamedTuple):
    """A word, a number or a mark, and its character offsets: `text[start:end]`."""

    text: str
    start: int
    end: int


def tokenise(text: str) -> list[Token]:
    """The tokens of `text`. Numbers, dates and times are whole tokens; every other mark is a token of its own."""
    return [Token(match[0], *match.span()) for match in TOKEN.finditer(text)]


def words(text: str) -> list[str]:
    """The tokens of `text` without their offsets, which is several times quicker."""
    return TOKEN.findall(text)


def is_word(token: str) -> bool:
    """Whether a token starts with a letter, and so is no number and no mark."""
    return token[:1].isalpha()
