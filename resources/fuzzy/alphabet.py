"""Names of any script as bytes over one small alphabet, which `alphabet.toml` lists.

A letter that romanises to several, as ख does to `kh`, is followed by the rest of them. So each symbol stands for at
most one Latin letter, and an edit of one symbol is enough to cross scripts.
"""

import re
import tomllib
import unicodedata
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from string import ascii_uppercase, digits

import numpy as np
from anyascii import anyascii

from ...text.keys import key
from ..packs.scripts import is_in_script
from ..packs.transliteration import in_devanagari

_FACTS = tomllib.loads(Path(__file__).with_name("alphabet.toml").read_text("utf-8"))
_LAYOUT = "\0\n, "
"""Padding, the end of a name, the start of its qualifier, and the end of a word."""
_QUALIFIER_MARKS = {",", "(", "["}
_SILENT_MARKS = {"", "'", "`"}
LONGEST = 120
"""Symbols of a name that are compared. Aligning two names takes time in proportion to the product of their lengths."""

SYMBOLS = _LAYOUT + "".join(_FACTS["families"].values())
PADDING, _END, _COMMA, SPACE = (bytes([number]) for number in range(len(_LAYOUT)))
FAMILY_COUNT = len(_FACTS["families"])
FAMILIES = np.repeat([0, *range(FAMILY_COUNT)], [len(_LAYOUT), *map(len, _FACTS["families"].values())])
"""For each symbol, the number of its kind of script. The kinds differ in which vowels they write."""

_LETTER_NAMES = str.maketrans(dict(zip(ascii_uppercase, _FACTS["letter_names"].split(), strict=True)))
_SPELT_OUT = re.compile(f"(?:{'|'.join(_FACTS['letter_names'].split())}){{3,6}}")
_CAPITALS = re.compile(r"\b[A-Z]{1,5}\b")


def _romanised(letter: str) -> str:
    return "".join(filter(str.isalnum, _FACTS["romanised"].get(letter) or anyascii(letter).lower()))


LATIN = [*_LAYOUT, *(_romanised(symbol)[:1] for symbol in SYMBOLS[len(_LAYOUT) :])]
"""The Latin letter that each symbol stands for. A virama, for one, has none."""


class _Symbols(dict[int, str]):
    """A table for `str.translate`, which works out each character's symbols when it first meets it."""

    def __missing__(self, code: int) -> str:
        letters = "".join(map(self._letters, key(chr(code))))
        self[code] = "".join(chr(SYMBOLS.index(letter)) for letter in letters)
        return self[code]

    def _letters(self, character: str, *, may_cross: bool = True) -> str:
        if character == "\n" or character in SYMBOLS[len(_LAYOUT) :]:
            return character + _romanised(character)[1:]
        if unicodedata.category(character)[0] not in "LMN":
            mark = anyascii(character)
            return "," if mark in _QUALIFIER_MARKS else "" if mark in _SILENT_MARKS and character.isprintable() else " "
        if not may_cross:
            return _romanised(character)
        # A letter crosses whole, since its parts may have other sounds: ై is no ె, and ガ is no カ.
        crossed = in_devanagari(character)
        parts = unicodedata.normalize("NFD", crossed)
        letters = parts if parts[:1] in SYMBOLS else crossed
        return "".join(self._letters(each, may_cross=False) for each in letters)


_SYMBOLS = _Symbols()


def spell(names: Iterable[str]) -> tuple[list[bytes], list[bytes]]:
    """Each name's symbols, and those of its head: what stands before a comma or a bracket."""
    text = "".join([_one_line(name) + "\n" for name in names]).translate(_SYMBOLS).encode("latin-1")
    wholes = _single_spaced(text.replace(_COMMA, SPACE))
    heads = [name.partition(_COMMA)[0][:LONGEST].strip(SPACE) for name in _single_spaced(text)]
    return [name[:LONGEST].strip(SPACE) for name in wholes], heads


def _one_line(name: str) -> str:
    return unicodedata.normalize("NFC", name).replace("\n", " ")


def _single_spaced(names: bytes) -> list[bytes]:
    while SPACE * 2 in names:
        names = names.replace(SPACE * 2, SPACE)
    return names.split(_END)[:-1]


def read_out(names: Sequence[str]) -> dict[int, str]:
    """By place, the names that may be spoken otherwise than written: `BJP` as `bijepi`, and `France` as `Franse`."""
    lines = [name.replace("\n", " ") for name in names]
    text = "\n".join(lines)
    codes = np.flatnonzero(np.bincount(np.frombuffer(text.encode("utf-32-le", "replace"), np.uint32)))
    letters = [letter for letter in map(chr, codes.tolist()) if letter.isalpha()]
    for script, readings in _FACTS["readings"].items():
        if any(is_in_script(letter, script) for letter in letters):
            for pattern, sound in readings:
                text = re.sub(pattern, sound, text)
    text = _CAPITALS.sub(lambda found: found[0].translate(_LETTER_NAMES), text)
    return {at: read for at, (read, line) in enumerate(zip(text.split("\n"), lines, strict=False)) if read != line}


def is_spelt_out(spelling: bytes) -> bool:
    """Whether it is the names of several Latin letters, as `बीजेपी` is."""
    return bool(_SPELT_OUT.fullmatch("".join(LATIN[symbol] for symbol in spelling).replace(" ", "")))


def coarse(spellings: Iterable[bytes], kind: str, *, spaced: bool = False) -> list[bytes]:
    """The `skeleton` or the `outline` of each spelling: its Latin letters, grouped, with none twice in a row."""
    table, left_out = _coarse_table(kind, spaced)
    letters = np.frombuffer(_END.join([*spellings, b""]).translate(table, left_out), np.uint8)
    is_kept = letters <= ord("9")
    is_kept[:1] = True
    is_kept[1:] |= letters[1:] != letters[:-1]
    return letters[is_kept].tobytes().split(b"\n")[:-1]


@cache
def _coarse_table(kind: str, spaced: bool) -> tuple[bytes, bytes]:
    groups = [*_FACTS["keys"][kind], *digits, "\n", *" " * spaced]
    firsts = {letter: ord(group[0]) for group in groups for letter in group}
    table = bytes(firsts.get(letter, 0) for letter in LATIN).ljust(256, b"\0")
    return table, bytes(symbol for symbol in range(256) if not table[symbol])
