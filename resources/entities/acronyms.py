"""Telling whether a word is made of a longer name's first letters, in any script."""

import re
from collections.abc import Set
from functools import cache

import regex
from anyascii import anyascii

from .spelling import loose_key

LONGEST = 10
"""Letters or syllables in an acronym."""
SHORT_WORD = 3
"""Characters. A word of this length or less, such as `of`, may be left out of an acronym."""

_ALIKE = str.maketrans("aeiouycqsxgzvwf", "aaaaaakkkkjjbbp")
"""Letters that one sound is spelt with, as the C of `Congress` and of `Chennai` is, or that a script does not part."""
_SYLLABLE = regex.compile(r"\X")


class Acronyms:
    """An acronym and its long form share a signature. `letters` are a language's names for the Latin letters."""

    def __init__(self, letters: Set[str]) -> None:
        self._letter = re.compile("|".join(map(re.escape, sorted(letters, key=len, reverse=True))) or "(?!)")

    def abbreviates(self, text: str, key: str, long_key: str, *, by_shape: bool) -> bool:
        """Whether a word in brackets stands for the name before it.

        `by_shape` lets any plain acronym pass, since many are made from a name in another language.
        """
        is_plain = by_shape and " " not in _joined(key) and self.spells_letters(text, key)
        return is_plain or not self.of_short_form(text, key).isdisjoint(self.of_long_form(long_key))

    def has_vowels_of(self, key: str, long_key: str) -> bool:
        """Whether each syllable of an acronym is a bare letter or starts a word, as in `भाजपा`."""
        if self._letters_in(word := _joined(key)) or word.upper() != word.lower():
            return True
        starts = [loose_key(each) for each in long_key.split()]
        syllables = map(loose_key, _SYLLABLE.findall(word))
        return all(any(start.startswith(syllable[:2]) for start in starts) for syllable in syllables)

    def spells_letters(self, text: str, key: str) -> bool:
        """Whether a word is plainly an acronym: all capitals, or the names of Latin letters, as `बीजेपी` is."""
        return (text[:2] + text[:-1]).isupper() or len(self._letters_in(_joined(key))) > 1

    def of_short_form(self, text: str, key: str) -> set[str]:
        """The signatures that a word has if it is an acronym. `key` may be that of its stem."""
        word = _joined(key)
        if " " in word or not word:
            return set()
        if word.upper() != word.lower():
            found = [word] if self.spells_letters(text, key) else []
        else:
            sounds = "".join(_sound_of_letter(name) for name in self._letters_in(word))
            found = [sounds, "".join(syllable[0] for syllable in _SYLLABLE.findall(word))]
        return {signature for signature in found if 1 < len(signature) <= LONGEST}

    @staticmethod
    def of_long_form(key: str) -> set[str]:
        """The signatures of the acronyms that a name's key may have: its words' first letters, or their sounds."""
        words = [word for word in key.split() if word[0].isalpha()]
        choices = words, [word for word in words if len(word) > SHORT_WORD]
        firsts = ["".join(word[0] for word in chosen) for chosen in choices if 1 < len(chosen) <= LONGEST]
        return {*firsts, *("".join(map(_sound, each)) for each in firsts if each.upper() == each.lower())}

    def _letters_in(self, word: str) -> list[str]:
        names = self._letter.findall(word)
        return names if "".join(names) == word else []


@cache
def _sound_of_letter(name: str) -> str:
    """That of the Latin letter which has this name, as `en` is N's."""
    return _sound(anyascii(name).lstrip("aeiou") or "a")


def _joined(key: str) -> str:
    return key.replace(" . ", "").removesuffix(" .")


@cache
def _sound(letters: str) -> str:
    return anyascii(letters[0])[:1].lower().translate(_ALIKE)
