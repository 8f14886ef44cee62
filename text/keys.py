"""Matching keys: spellings that a reader cannot tell apart get one key. The user's text is never altered."""

import unicodedata

import regex

from .tokens import INVISIBLE, words

_ATOMIC_LETTERS = {
    "\u09a4\u09cd\u200d": "\u09ce",
    "\u0d23\u0d4d\u200d": "\u0d7a",
    "\u0d28\u0d4d\u200d": "\u0d7b",
    "\u0d30\u0d4d\u200d": "\u0d7c",
    "\u0d32\u0d4d\u200d": "\u0d7d",
    "\u0d33\u0d4d\u200d": "\u0d7e",
}
"""Khanda ta and the chillus, which Unicode first wrote with a joiner and later gave code points. NFC joins none."""

_VARIANT = regex.compile(rf"{'|'.join(_ATOMIC_LETTERS)}|[{INVISIBLE}]|[^\D0-9]")
_MAY_VARY = regex.compile(rf"[{INVISIBLE}\d]")


def key(word: str) -> str:
    """A word in NFC and lower case, with ASCII digits and without invisible characters."""
    if _MAY_VARY.search(word):
        word = _VARIANT.sub(_plain_form, word)
    return plain_key(word)


def plain_key(word: str) -> str:
    """The key of a word that has only letters and their marks."""
    return unicodedata.normalize("NFC", word.casefold())


def name_key(name: str) -> str:
    """The keys of a name's tokens, joined by single spaces."""
    return " ".join(words(key(name)))


def _plain_form(variant: regex.Match[str]) -> str:
    found = variant[0]
    if found in INVISIBLE:
        return ""
    return _ATOMIC_LETTERS.get(found) or str(unicodedata.decimal(found, found))
