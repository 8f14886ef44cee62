"""Names from one Brahmic script into another, letter by letter, by way of Devanagari.

Unicode lays the nine main scripts' blocks out alike, and names the letters of the others alike. What it leaves open is
in `languages/letters.toml`.
"""

import tomllib
import unicodedata
from functools import cache
from pathlib import Path
from typing import Any

import regex

from .scripts import is_in_script, main_script

PIVOT = "Devanagari"
BLOCK_SIZE = 0x80
"""Code points in each Brahmic block of Unicode. Like letters have the same place in all."""


@cache
def _facts() -> dict[str, Any]:
    return tomllib.loads((Path(__file__).parent.with_name("languages") / "letters.toml").read_text("utf-8"))


def is_brahmic(script: str) -> bool:
    """Whether a script has Devanagari's consonants, vowel signs and virama, so that names can cross into it."""
    return all(_counterpart(letter, script) for letter in "कनि्")


def spellings(name: str, source: str, target: str) -> list[str]:
    """How the script `target` may write a name of the script `source`. There are none if it lacks a letter.

    A script that marks a final consonant with a virama gets both spellings from one that does not.
    """
    letters = [_crossed(letter, source, target) for letter in unicodedata.normalize("NFC", name)]
    if None in letters:
        return []
    forms = _with_final_viramas("".join(filter(None, letters)), source, target)
    for pattern, replacement in _facts()["habits"].get(target, ()):
        forms = [regex.sub(pattern, replacement, form) for form in forms]
    return list(dict.fromkeys(unicodedata.normalize("NFC", form) for form in forms))


def in_devanagari(letter: str) -> str:
    """The Devanagari for a letter of any Brahmic script. Any other character comes back as it is."""
    script = main_script(letter)
    crossed = _crossed(letter, script, PIVOT) if is_brahmic(script) else None
    return letter if crossed is None else crossed


def _with_final_viramas(written: str, source: str, target: str) -> list[str]:
    source_marks, target_marks = (script in _facts()["spelling"]["final_virama"] for script in (source, target))
    if source_marks == target_marks:
        return [written]
    virama = _counterpart("्", target)
    if source_marks:
        return [regex.sub(rf"{virama}(?= |$)", "", written)]
    return [written, regex.sub(r"(?<=\p{InSC=Consonant})(?= |$)", virama, written)]


@cache
def _crossed(letter: str, source: str, target: str) -> str | None:
    if not is_in_script(letter, source):
        return letter
    in_pivot = _facts()["own_letters"].get(letter, _pivot_letters(source).get(letter))
    return None if in_pivot is None else _from_pivot(in_pivot, target)


def _from_pivot(letters: str, target: str) -> str | None:
    written = ""
    for letter in letters:
        found: str | None = "" if letter in _facts()["unused"].get(target, "") else _counterpart(letter, target)
        if not found:
            stand_in = _facts()["stand_ins"].get(letter)
            found = None if stand_in is None else _from_pivot(stand_in, target)
        if found is None:
            return None
        written += found
    return written


@cache
def _pivot_letters(script: str) -> dict[str, str]:
    """The Devanagari letter for each of a script's."""
    start = _facts()["blocks"][PIVOT]
    return {_counterpart(letter, script): letter for letter in map(chr, range(start, start + BLOCK_SIZE))}


def _counterpart(letter: str, script: str) -> str:
    """The letter of a script that has a Devanagari letter's place in the block, or else its name. It may have none."""
    blocks = _facts()["blocks"]
    if script in blocks:
        found = chr(ord(letter) - blocks[PIVOT] + blocks[script])
        return found if unicodedata.name(found, "") else ""
    name = unicodedata.name(letter).replace(PIVOT.upper(), script.upper().replace("_", " "))
    try:
        return unicodedata.lookup(name)
    except KeyError:
        return ""
