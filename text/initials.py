"""Telling an initial or a title from a sentence's last word, in any script and without a language pack."""

import tomllib
from functools import lru_cache
from pathlib import Path

import regex

from .keys import key

_TABLES = tomllib.loads((Path(__file__).with_name("data") / "short_words.toml").read_text("utf-8"))
ABBREVIATIONS, INITIALS, _LAST_WORDS, _SHORT_FORMS, _CUT_ENDINGS = (
    frozenset(key(word) for words in _TABLES[name].values() for word in words.split())
    for name in ("abbreviations", "initials", "last_words", "short_forms", "cut_endings")
)

_CONSONANT = r"\p{InSC=Consonant}\p{InSC=Nukta}?"
_VIRAMA = r"[\p{InSC=Virama}\p{InSC=Pure_Killer}]"
_SYLLABLE = rf"(?:{_CONSONANT}{_VIRAMA})*\p{{L}}\p{{M}}*"
"""One letter with its marks, or in an Indic script one conjunct: `J`, `மு`, `श्री`."""
_VOWEL_AND_CONSONANT = rf"\p{{InSC=Vowel_Independent}}\p{{M}}?(?:{_CONSONANT}{_VIRAMA}?|\p{{InSC=Consonant_Dead}})"
"""How Indic scripts spell the names of F, L, M, N, R and S: `एम`, `ఎన్`, `ആർ`."""
_INITIAL = regex.compile(f"{_SYLLABLE}|{_VOWEL_AND_CONSONANT}")
_CLOSED_SYLLABLE = regex.compile(rf"{_SYLLABLE}(?:{_CONSONANT}{_VIRAMA})+")
_LAST_VIRAMA = regex.compile(rf"{_VIRAMA}$")


@lru_cache(1 << 14)
def is_initial(word: str) -> bool:
    """Whether a key that stands before a full stop is an initial, by its shape or by the lists."""
    return word not in _LAST_WORDS and (word in INITIALS or _INITIAL.fullmatch(word) is not None)


@lru_cache(1 << 14)
def is_short_form(word: str) -> bool:
    """Whether a key is an abbreviation that is no title, or a listed one that is spelt with a closing virama."""
    bare = _LAST_VIRAMA.sub("", word)
    is_listed = word in _SHORT_FORMS or (
        bare != word and (bare in ABBREVIATIONS or bare in INITIALS or bare in _SHORT_FORMS)
    )
    return is_listed or (word[-2:] in _CUT_ENDINGS and is_closed_syllable(word))


def is_closed_syllable(word: str) -> bool:
    """Whether a key is one syllable that ends in a virama, as a word that was cut short does: `ప్రొఫ్`, `காங்`."""
    return word not in _LAST_WORDS and _CLOSED_SYLLABLE.fullmatch(word) is not None
