"""The words that quantities are made of in one language, each under its role.

They come from CLDR and from the files `quantities.toml`. The one in `languages/` explains each role.
"""

import tomllib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import regex
from babel.numbers import get_decimal_symbol

from ...text.endings import Ending, Endings
from ...text.keys import key, letter_key
from ...text.tokens import words
from ..packs.pack import LANGUAGES, lenders_of, load_pack
from .cldr import Entry, entries_of, locale_of

FILE = "quantities.toml"
ENGLISH = "en"
STEM_MARK = "*"
START_LENGTH = 2
"""Characters at a word's start that no ending changes."""

_OPTIONAL_MARK = regex.compile(r"\p{Indic_Syllabic_Category=Nukta}")
_NASAL_MARK = regex.compile(r"\p{Indic_Syllabic_Category=Bindu}")


def keys_of(text: str) -> list[str]:
    """The tokens of a text as the lexicon has them. A zero that opens a longer token is no abbreviation's sign."""
    return words(_folded(key(letter_key(text) if text[:1].isdecimal() and text[1:] else text)))


def _folded(text: str) -> str:
    """Writers differ over the nukta, and over which sign marks a nasal."""
    return _NASAL_MARK.sub("\N{DEVANAGARI SIGN ANUSVARA}", _OPTIONAL_MARK.sub("", text))


class Lexicon:
    """What each word or phrase means in each role, and how the language writes numbers and dates in digits."""

    def __init__(self, language: str) -> None:
        self.roles: dict[str, dict[str, str]] = defaultdict(dict)
        self._stems: dict[str, dict[str, str]] = defaultdict(dict)
        self._longest: dict[str, int] = defaultdict(int)
        self._starts: dict[str, set[str]] = defaultdict(set)
        pack, locale = load_pack(language), locale_of(language)
        self._endings = Endings(Ending(*map(_folded, rule)) for rule in pack.endings.rules)
        self._add(_entries_in(shared_settings()["words"]))
        # Text in another script, or in an unknown language, may have English words among its own.
        english = [ENGLISH] if pack.script or not locale else []
        for code in *english, *lenders_of(language)[:1], language:
            if own := locale_of(code):
                self._add(entries_of(own, shared_settings()["cldr_units"].split()))
            self._add(_entries_in(_read(LANGUAGES / code / FILE)) if code.isalpha() else ())
        common = {" ".join(keys_of(word)) for word in pack.clues.get("function_words", ())}
        short = {word: unit for word, unit in self.roles.pop("short_units", {}).items() if word not in common}
        self._add(("units", word, unit) for word, unit in short.items() if word not in self.roles["units"])
        for word in self.roles["no_units"]:
            self.roles["units"].pop(word, None)
        self.has_decimal_comma = bool(locale) and get_decimal_symbol(locale) == ","
        self.has_month_first = locale is not None and locale.date_formats["short"].pattern.startswith("M")

    def _add(self, entries: Iterable[Entry]) -> None:
        for role, text, meaning in entries:
            if keys := keys_of(text.removesuffix(STEM_MARK)):
                (self._stems if text.endswith(STEM_MARK) else self.roles)[role][" ".join(keys)] = meaning
                self._longest[role] = max(self._longest[role], len(keys))
                self._starts[role].add(keys[0][:START_LENGTH])

    def may_be_in(self, roles: Iterable[str], word: str) -> bool:
        """A quick test that most words fail: whether any phrase in these roles starts as the word does."""
        return any(word[:START_LENGTH] in self._starts[role] or word[:1] in self._starts[role] for role in roles)

    def longest(self, role: str) -> int:
        """The number of tokens in the role's longest phrase."""
        return self._longest[role]

    def meaning(self, role: str, phrase: str) -> str | None:
        """What a phrase means in a role. Its last word may have a case ending, or go on from a listed stem."""
        listed = self.roles[role]
        for form in phrase, *self.stems_of(phrase):
            if form in listed:
                return listed[form]
        stems = self._stems[role].items()
        return next((own for stem, own in stems if phrase.startswith(stem) and " " not in phrase[len(stem) :]), None)

    def stems_of(self, phrase: str) -> list[str]:
        """What a phrase may be without a case ending."""
        return [stem for stem, _ in self._endings.readings(phrase)]


@cache
def shared_settings() -> Mapping[str, Any]:
    """The file that holds for every language."""
    return _read(LANGUAGES / FILE)


def _read(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text("utf-8")) if path.is_file() else {}


def _entries_in(roles: Mapping[str, Any]) -> Iterator[Entry]:
    for role, listed in roles.items():
        meanings: Sequence[tuple[object, str]]
        if role == "counting":
            role, meanings = "numbers", list(enumerate(word.replace("/", " ") for word in listed.split()))
        else:
            meanings = [("", listed)] if isinstance(listed, str) else list(listed.items())
        yield from ((role, word.replace("_", " "), str(meaning)) for meaning, own in meanings for word in own.split())
