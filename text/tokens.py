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
DASHES = "\u2010\u2011\u2012\u2013\u2014\u2015\u2212\ufe58\ufe63\uff0d"
"""Unicode's hyphens, dashes and minus signs, which writers use for one another and for ASCII's hyphen."""
ABBREVIATION_SIGNS = "\u0970\u09fd\u0a76\u0af0"
"""The small circles of Devanagari, Bengali, Gurmukhi and Gujarati, which stand where others put a full stop."""
ROUND_ZEROS = "\u0966\u0ae6"
"""The zeros of Devanagari and Gujarati. Outside a number they are typed for the sign, which keyboards lack."""
NUMBER_MARKS = f"{DASHES}{ABBREVIATION_SIGNS}-"

_APOSTROPHE = rf"(?<!(?<!{WORD_CHARACTER})['‘][\p{{Lo}}\p{{M}}{INVISIBLE}]++)['’]\p{{L}}"
"""In a script without capitals, the quote that closes a quoted word is none, though a case ending may follow it."""
_HASHTAG_OR_MENTION = rf"[#@](?<!{WORD_CHARACTER}.)[\d_]*+\p{{L}}[_{_LETTER}{INVISIBLE}]*+"
_SYMBOL = r"[^\s\p{Cc}\p{Cf}][\ufe0e\ufe0f]?"


def token_pattern(number_marks: str, signs: str) -> regex.Pattern[str]:
    """`number_marks` join digits as a full stop does. `signs` are digits that are tokens when they are in no number."""
    marks, rest = regex.escape(f".,:/{number_marks}"), rf"[\p{{L}}\p{{M}}{INVISIBLE}]*+"
    digits = rf"(?![{signs}](?![{marks}]?\d))\d++" if signs else r"\d++"
    links = rf"{digits}|(?<=\d)[{marks}]\d++|{_APOSTROPHE}|{REST_OF_URL}|\p{{Bidi_Control}}++(?:\d++|[{_LETTER}])"
    word = rf"(?:[\p{{L}}\p{{M}}]|{digits}){rest}(?:(?=[\d{marks}'’\p{{Bidi_Control}}])(?:{links}){rest})*+"
    return regex.compile(rf"{word}|\.{{2,}}|\|\||।।|{_HASHTAG_OR_MENTION}|{_SYMBOL}")


TOKEN = token_pattern(NUMBER_MARKS, ROUND_ZEROS)


class Token(NamedTuple):
    """A word, a number or a mark, and its character offsets: `text[start:end]`."""

    text: str
    start: int
    end: int


def tokenise(text: str) -> list[Token]:
    """Split text into tokens. Numbers, dates, times, URLs, hashtags and words with an apostrophe stay whole.

    Args:
        text: text in any script.

    Returns:
        The tokens, each with its offsets in `text`.

    Example:
        >>> [token.text for token in tokenise("Sa'ad, 10:30.")]
        ["Sa'ad", ',', '10:30', '.']
    """
    return [Token(match[0], *match.span()) for match in TOKEN.finditer(text)]


def words(text: str) -> list[str]:
    """The tokens of `text` without their offsets, which is several times quicker."""
    return TOKEN.findall(text)


def is_word(token: str) -> bool:
    """Whether a token starts with a letter, and so is no number and no mark."""
    return token[:1].isalpha()
