"""Keys under which the spellings of a name meet. They come from Unicode's names for letters, and so fit any script."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import cache, lru_cache

import regex

LONGEST_NAME = 8
"""Words. The parts of a longer name are not looked for."""

_NUKTA = 7
"""The combining class of the dot that marks a borrowed sound."""
_BRAHMIC_BLOCKS = range(0x900, 0x1000), range(0x1B00, 0x1C50), range(0x11000, 0x11DB0)
_NASAL_SIGNS = {"SIGN CANDRABINDU": "SIGN ANUSVARA", "SIGN ADAK BINDI": "SIGN BINDI", "TIPPI": "SIGN BINDI"}
_LIKE_SOUNDS = {
    **{f"{kind} {2 * vowel}": f"{kind} {vowel}" for kind in ("LETTER", "VOWEL SIGN") for vowel in "IUEO"},
    **dict.fromkeys(("LETTER NGA", "LETTER NYA", "LETTER NNA", "SIGN ANUSVARA"), "LETTER NA"),
    "LETTER SSA": "LETTER SHA",
}
_UNSOUNDED = regex.compile(r"[.'’\p{Pd}\p{Block=Combining_Diacritical_Marks}\p{InSC=Virama}]+")


def spelling_key(key: str) -> str:
    """A name's key without nuktas, and with an anusvara for each chandrabindu. Writers use these at will.

    Example:
        >>> spelling_key("मुज़फ़्फ़रपुर") == spelling_key("मुजफ्फरपुर"), spelling_key("गाँधी") == spelling_key("गांधी")
        (True, True)
    """
    return key.translate(_optional_marks()) if _has_optional_mark()(key) else key


def loose_key(key: str) -> str:
    """A `spelling_key` that also ignores spaces, accents, viramas, the length of vowels and the kind of a nasal.

    Two different names can share one, so it counts only where no closer key fits.
    """
    return "".join(map(_loose_word, key.split()))


def parts_of(key: str) -> Iterator[str]:
    """The `loose_key` of each run of a name's words that is not the whole name."""
    words = list(filter(None, map(_loose_word, key.split())))
    for size in range(1, len(words) if len(words) <= LONGEST_NAME else 0):
        yield from ("".join(words[start : start + size]) for start in range(len(words) - size + 1))


@lru_cache(1 << 16)
def _loose_word(word: str) -> str:
    return _UNSOUNDED.sub("", unicodedata.normalize("NFD", spelling_key(word)).translate(_like_sounds()))


@cache
def _optional_marks() -> dict[int, str]:
    without_nukta = {}
    for code in (code for block in _BRAHMIC_BLOCKS for code in block):
        parts = unicodedata.normalize("NFD", chr(code))
        if unicodedata.combining(parts[-1]) == _NUKTA:
            without_nukta[code] = parts[:-1]
    return without_nukta | _counterparts(_NASAL_SIGNS)


@cache
def _has_optional_mark() -> Callable[[str], object]:
    """Most keys have none, and looking is many times as quick as translating."""
    return re.compile(f"[{''.join(map(chr, _optional_marks()))}]").search


@cache
def _like_sounds() -> dict[int, str]:
    return _counterparts(_LIKE_SOUNDS)


def _counterparts(names: dict[str, str]) -> dict[int, str]:
    """For each character that has one of these names after its script's, that script's character of the other name."""
    named = {unicodedata.name(chr(code), ""): code for block in _BRAHMIC_BLOCKS for code in block}
    pairs = (
        (code, name.removesuffix(own) + other)
        for own, other in names.items()
        for name, code in named.items()
        if name.endswith(f" {own}")
    )
    return {code: chr(named[other]) for code, other in pairs if other in named}
