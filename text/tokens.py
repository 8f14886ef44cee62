"""The one tokeniser for text and for name lists. Tokens are always slices of the input."""

from typing import NamedTuple

import regex

INVISIBLE = "\u00ad\u200b\u200c\u200d\u2060\ufeff"
"""Joiners and their kin: they shape a word or hint at a break in it, and never split it."""

_LETTER = r"\p{L}\p{M}\p{Nd}"
WORD_CHARACTER = rf"[{_LETTER}{INVISIBLE}]"
_IN_URL = r"""[^\s\p{C}\p{Sentence_Terminal}\p{Quotation_Mark}()\[\]{}<>|,:;*]"""
REST_OF_URL = rf"(?:(?<=[A-Za-z])://|(?<=\b(?i:www))\.)(?:[.,:;!?'*]*+(?:{_IN_URL}|\([^\s()]*+\)))++"
"""What follows `https` or `www`. Marks at its end, and a bracket that it did not open, belong to the sentence."""
_REST_OF_NUMBER = r"(?<=\d)[.,:/-]\d"
_APOSTROPHE = rf"(?<!(?<!{WORD_CHARACTER})['‘][\p{{Lo}}\p{{M}}{INVISIBLE}]++)['’]\p{{L}}"
"""In a script without capitals, the quote that closes a quoted word is none, though a case ending may follow it."""
_DIRECTION_MARK = rf"\p{{Bidi_Control}}++[{_LETTER}]"
_GOES_ON = rf"(?=[.,:/'’\p{{Bidi_Control}}-])(?:{_REST_OF_NUMBER}|{_APOSTROPHE}|{REST_OF_URL}|{_DIRECTION_MARK})"
_WORD = rf"[{_LETTER}]{WORD_CHARACTER}*+(?:{_GOES_ON}{WORD_CHARACTER}*+)*+"
_HASHTAG_OR_MENTION = rf"[#@](?<!{WORD_CHARACTER}.)[\d_]*+\p{{L}}[_{_LETTER}{INVISIBLE}]*+"
_SYMBOL = r"[^\s\p{Cc}\p{Cf}][\ufe0e\ufe0f]?"
TOKEN = regex.compile(rf"{_WORD}|\.{{2,}}|\|\||।।|{_HASHTAG_OR_MENTION}|{_SYMBOL}")


class Token(NamedTuple):
    """A word, a number or a mark, and its character offsets: `text[start:end]`."""

    text: str
    start: int
    end: int


def tokenise(text: str) -> list[Token]:
    """The tokens of `text`. Numbers, dates, times, URLs, hashtags and words with an apostrophe stay whole."""
    return [Token(match[0], *match.span()) for match in TOKEN.finditer(text)]


def words(text: str) -> list[str]:
    """The tokens of `text` without their offsets, which is several times quicker."""
    return TOKEN.findall(text)


def is_word(token: str) -> bool:
    """Whether a token starts with a letter, and so is no number and no mark."""
    return token[:1].isalpha()
