"""Words by their rough sound, so that a language can use the names that the other packs list in other scripts."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import repeat

import numpy as np
from anyascii import anyascii

from ...resources.packs.files import SEEDS, clue_file
from ...resources.packs.pack import LANGUAGES, pack_codes
from ...runtime.arrays import Floats, code_points
from ...text.types import BUILT_IN, facts_of
from .spelling import SpellingModels

KINDS = {
    "ordinary": ("ordinary_words", "designations", "location_words", "organisation_words", "peoples"),
    **{
        kind: ("first_names", "surnames") if facts.is_personal else (facts.name_list,)
        for kind, facts in BUILT_IN.items()
    },
}
"""The clue lists that each kind of word is pooled from. The packs' seeds add to the names."""
TELLING_LENGTH = 6
"""Fewer sounds than this are often the same by chance, so such a match counts for less."""

_SOUNDS = dict(zip("bcdefgijklmnopqrstuvwxyz", "bcdipgijklnnupkrstubbkij", strict=True))
"""Each Latin letter's class. Scripts differ in where they write `a` and `h`, so those have none."""
_CONSONANTS = str.maketrans("gjdb", "kctp", "iu")
"""Tamil script shows no voicing, and Arabic script few vowels."""


def sounds_of(lines: str) -> str:
    """Text with each letter as the class of its sound, and each doubled sound once. Spaces and line ends stay."""
    codes = code_points(lines)
    table = (np.bincount(codes) > 0).astype(np.uint8)
    for code in np.flatnonzero(table).tolist():
        latin = anyascii(chr(code)).lower().removeprefix("a")[:1]
        table[code] = code if chr(code) in " \n" else ord(_SOUNDS.get(latin, "\0"))
    sounds = table[codes]
    sounds = sounds[sounds > 0]
    is_new = (sounds != np.roll(sounds, 1)) | (sounds == ord("\n")) | (np.arange(len(sounds)) == 0)
    return str(sounds[is_new].tobytes(), "ascii")


class SoundLists:
    """The words of `pooled_sounds`, ready to be looked up."""

    def __init__(self, pooled: Mapping[str, str]) -> None:
        self._of_sounds = [Counter(lines.split("\n")) for lines in pooled.values()]
        self._of_consonants = [Counter(lines.translate(_CONSONANTS).split("\n")) for lines in pooled.values()]
        self._spelling = SpellingModels(self._of_sounds)

    def evidence(self, words: Sequence[str]) -> Floats:
        """For each word, how often each kind has its sounds or its consonants, and how like each kind it sounds."""
        lines = sounds_of("\n".join(words))
        sounds, consonants = lines.split("\n"), lines.translate(_CONSONANTS).split("\n")
        matches = _matches(sounds, self._of_sounds), _matches(consonants, self._of_consonants)
        return np.hstack([*matches, self._spelling.evidence(sounds)], dtype=np.float32)


def _matches(forms: Sequence[str], tallies: Iterable[Counter[str]]) -> Floats:
    counts = np.array([list(map(tally.get, forms, repeat(0))) for tally in tallies]).T
    lengths = np.array(list(map(len, forms))).clip(max=TELLING_LENGTH)
    weighed: Floats = np.log1p(counts) / 2 * (lengths / TELLING_LENGTH)[:, None]
    return weighed


def pooled_sounds() -> dict[str, str]:
    """For each of `KINDS`, the sounds of its single words in every pack, a word a line, as often as it is listed."""
    texts = {kind: [_in_every_pack(clue_file(name)) for name in lists] for kind, lists in KINDS.items()}
    for name, _, kind in (line.partition("\t") for line in _in_every_pack(SEEDS).splitlines()):
        if kind in texts:
            texts[kind].append(name.replace(" ", "\n") if facts_of(kind).is_personal else name)
    by_kind = {kind: sounds_of("\n".join(found)).split("\n") for kind, found in texts.items()}
    return {kind: "\n".join(line for line in lines if line and " " not in line) for kind, lines in by_kind.items()}


def _in_every_pack(name: str) -> str:
    """The shipped packs' files of this name. Parsing them would be slow, and a comment is never a single word."""
    paths = (LANGUAGES / code / name for code in pack_codes())
    return "\n".join(path.read_text("utf-8") for path in paths if path.exists())
