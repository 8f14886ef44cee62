"""Matching keys: a word has one key, whichever of its encodings was typed. The user's text is never altered."""

import re
import unicodedata
from functools import cache
from pathlib import Path

import regex

from .tokens import ABBREVIATION_SIGNS, DASHES, NUMBER_MARKS, ROUND_ZEROS, words

_DROPPED = r"[\p{Default_Ignorable_Code_Point}[\p{Block=Arabic}&&\p{Mn}--[\u0653-\u0655\u065f]]]"
"""Invisible characters, and Arabic's optional marks. Maddah and hamza are parts of letters, and stay."""
_SHAPED = r"[\p{dt=Initial}\p{dt=Medial}\p{dt=Final}\p{dt=Isolated}\p{dt=Wide}\p{dt=Narrow}\p{dt=Font}]"
"""Presentation forms: a letter in one of its joining shapes, or in another width or font."""
_SPECIAL = regex.compile(rf"(?V1)(?P<dropped>{_DROPPED})|(?P<shaped>{_SHAPED})|(?P<digit>[\d--[0-9]])")


def _read_variants() -> dict[str, str]:
    lines = (Path(__file__).with_name("data") / "variants.tsv").read_text("utf-8").splitlines()
    rows = (line.split("\t") for line in lines if line and not line.startswith("#"))
    return {_characters(typed): _characters(plain) for typed, plain in rows}


def _characters(code_points: str) -> str:
    return "".join(chr(int(code, 16)) for code in code_points.split() if code != "-")


VARIANTS = _read_variants()
"""Each sequence that has another encoding, and the one that keys use."""
_SEQUENCES = sorted((typed for typed in VARIANTS if len(typed) > 1), key=len, reverse=True)
_SEQUENCE = re.compile("|".join(_SEQUENCES))


def _quick_test() -> re.Pattern[str]:
    """A pattern that finds every word that may vary, and few others, at one table look-up for each character.

    It looks for a character that varies by itself, or for the last two of a sequence. Every character beyond the
    Basic Multilingual Plane passes, since `re` has no table for those.
    """
    # Ideographs, Hangul syllables and private characters are most of the plane, and none of them is special.
    plane = "".join(map(chr, [*range(0x3400), *range(0xA000, 0xAC00), *range(0xFB00, 0x10000)]))
    alone = {found[0] for found in _SPECIAL.finditer(plane)} | {typed for typed in VARIANTS if len(typed) == 1}
    single, last_but_one, last = (
        re.escape("".join(sorted(character for character in group if character <= plane[-1])))
        for group in (alone, {typed[-2] for typed in _SEQUENCES}, {typed[-1] for typed in _SEQUENCES})
    )
    single += "\U00010000-\U0010ffff"
    pairs = "|".join(sorted({typed[-2:] for typed in _SEQUENCES}))
    return re.compile(f"[{last_but_one}{single}](?:[{last}](?<={pairs})|(?<=[{single}]))")


_MAY_VARY = _quick_test()


_MARK = re.compile(f"[{DASHES}{ABBREVIATION_SIGNS}]")
_IN_NUMBER = f"[.,:/{NUMBER_MARKS}]"
_ZERO_AS_SIGN = re.compile(rf"[{ROUND_ZEROS}](?<!\d.)(?<!\d{_IN_NUMBER}.)(?!{_IN_NUMBER}?\d)")


def key(word: str) -> str:
    """`letter_key`, with a hyphen for each dash and a full stop for each abbreviation sign."""
    return _MARK.sub(_plain_mark, letter_key(_ZERO_AS_SIGN.sub(".", word)))


def _plain_mark(mark: re.Match[str]) -> str:
    return "-" if mark[0] in DASHES else "."


def letter_key(word: str) -> str:
    """A word in NFC and lower case, with ASCII digits, one encoding of each letter, and no invisible characters."""
    word = unicodedata.normalize("NFC", word.casefold())
    while _MAY_VARY.search(word):
        plainer = _SEQUENCE.sub(lambda found: VARIANTS[found[0]], word)
        plainer = "".join(map(_plain_character, plainer))
        if plainer == word:
            break
        word = unicodedata.normalize("NFC", plainer.casefold())
    return word


def name_key(name: str) -> str:
    """The keys of a name's tokens, joined by single spaces."""
    return " ".join(words(key(name)))


@cache
def _plain_character(character: str) -> str:
    if (found := _SPECIAL.match(character)) is None:
        return VARIANTS.get(character, character)
    if found.lastgroup == "shaped":
        return unicodedata.normalize("NFKC", character).replace(" ", "")
    return "" if found.lastgroup == "dropped" else str(unicodedata.decimal(character, character))
