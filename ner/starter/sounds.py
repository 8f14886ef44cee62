"""Words by their rough sound, so that a language can use the names that the other packs list in other scripts."""

from collections.abc import Iterable

import numpy as np
from anyascii import anyascii

from ...resources.packs.files import SEEDS, clue_file
from ...resources.packs.pack import LANGUAGES, pack_codes
from ...text.types import LOC, ORG, PER

KINDS = {
    "ordinary": ("ordinary_words", "designations", "location_words", "organisation_words", "peoples"),
    PER: ("first_names", "surnames"),
    LOC: ("location_names",),
    ORG: ("organisation_names",),
}
"""The clue lists that each kind of word is pooled from. The packs' seeds add to the names."""

_SOUNDS = dict(zip("bcdefgijklmnopqrstuvwxyz \n", "bcdipgijklnnupkrstubbkij \n", strict=True))
"""Each Latin letter's class. Scripts differ in where they write `a` and `h`, so those have none."""
_CONSONANTS = str.maketrans("gjdb", "kctp", "iu")
"""Tamil script shows no voicing, and Arabic script few vowels."""


def sounds_of(lines: str) -> str:
    """Text with each letter as the class of its sound, and each doubled sound once. Spaces and line ends stay."""
    codes = np.frombuffer(lines.encode("utf-32-le", "surrogatepass"), np.uint32)
    table = (np.bincount(codes) > 0).astype(np.uint8)
    for code in np.flatnonzero(table).tolist():
        table[code] = ord(_SOUNDS.get(anyascii(chr(code)).lower().removeprefix("a")[:1], "\0"))
    sounds = table[codes]
    sounds = sounds[sounds > 0]
    is_new = (sounds != np.roll(sounds, 1)) | (sounds == ord("\n")) | (np.arange(len(sounds)) == 0)
    return sounds[is_new].tobytes().decode()


def consonants_of(sounds: str) -> str:
    """Sounds without their vowels and voicing."""
    return sounds.translate(_CONSONANTS)


def pooled_sounds() -> dict[str, str]:
    """For each of `KINDS`, the sounds of its words in every pack, a word a line. A word is there once for each pack."""
    texts = {kind: [_entries(code, map(clue_file, lists)) for code in pack_codes()] for kind, lists in KINDS.items()}
    for code in pack_codes():
        for line in _entries(code, [SEEDS]).splitlines():
            name, _, kind = line.partition("\t")
            if kind == PER or (kind in texts and " " not in name):
                texts[kind].append(name.replace(" ", "\n"))
    return {
        kind: "\n".join(line for line in sounds_of("\n".join(found)).split("\n") if line and " " not in line)
        for kind, found in texts.items()
    }


def _entries(code: str, names: Iterable[str]) -> str:
    """The lines of a shipped pack's files, less the comments at their heads. They are not parsed, which is slow."""
    texts = []
    for path in (LANGUAGES / code / name for name in names):
        text = path.read_text("utf-8") if path.exists() else ""
        while text.startswith("#"):
            text = text.partition("\n")[2]
        texts.append(text)
    return "\n".join(texts)
