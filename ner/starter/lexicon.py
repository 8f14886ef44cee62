"""What a language pack says about each word and phrase, as numbers that mean the same in every language."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import repeat
from typing import Self

import numpy as np
import regex

from ...resources.curation.clue_kinds import NAME_PARTS, acronym_test
from ...resources.matching.matcher import NameMatcher
from ...resources.packs.pack import Pack
from ...runtime.arrays import Floats
from ...text.corpus import Corpus
from ...text.endings import SHORTEST_STEM, Endings
from ...text.keys import name_key
from ...text.types import BUILT_IN, NAME_TYPES
from ..model.serialisation import storable
from .sounds import SoundLists, pooled_sounds
from .spelling import SpellingModels

WORD_LISTS = (
    *("first_names", "middle_names", "surnames", "person_suffixes", "person_prefixes", "designations", "honorifics"),
    *("function_words", "postpositions", "action_verbs", "location_words", "organisation_words", "directions"),
    *("peoples", "months", "weekdays", "time_words", "number_words", "units", "currencies", "initials"),
    *("common_words", "ordinary_words", *NAME_TYPES, *(f"in {kind}" for kind in NAME_TYPES)),
)
"""The pack's clue lists, then each type's whole names, then the words of its longer names."""
SUFFIX_LISTS = "person_endings", "location_suffixes", "noun_inflections", "verb_inflections", "adjective_inflections"
_SINGLE_NAMES = {
    kind: (*NAME_PARTS, f"in {kind}") if facts.is_personal else (kind,) for kind, facts in BUILT_IN.items()
}
"""For each type, the lists of words that can be a name by themselves."""
_ORDINARY = "ordinary_words", "function_words", "postpositions", "action_verbs", "time_words", "number_words"
_HEADS = *_SINGLE_NAMES.values(), _ORDINARY, ("location_words", "organisation_words", "designations")
"""Groups of lists whose entries are looked for at the start and the end of a longer word."""
STEM_OF_LISTED = 0.3
"""How much a stem's lists count where the word is listed itself, and so probably has no ending."""
SHORT_LENGTHS = 0, 2, 3
"""Characters. Punctuation has none, and initials and particles have few."""
LONGEST_WORD = 40
"""Characters. The rest of a longer token is not read."""

_CORE = regex.compile(r"[\p{L}\p{M}\d](?:.*[\p{L}\p{M}\d])?")
_SHAPES = {
    "digit": re.compile(r"\d"),
    "Latin letter": re.compile(r"[a-z]"),
    "full stop": re.compile(r"^\W*[.]$"),
    "dotted word": re.compile(r".[.]"),
    "comma": re.compile(r"[,،;]$"),
    "colon": re.compile(r":$"),
    "hyphen": re.compile(r"-"),
    "opening bracket": re.compile(r"[(\[]"),
    "closing bracket": re.compile(r"[)\]]"),
    "quotation mark": re.compile("[\"'‘’“”]"),
}


@storable("starter_lexicon")
@dataclass(frozen=True, eq=False)
class Lexicon:
    """A pack's lists as keys, and the sounds of all the packs' words."""

    lists: dict[str, frozenset[str]]
    endings: Endings
    sounds: dict[str, str]

    @classmethod
    def of(cls, pack: Pack) -> Self:
        """The lexicon of a pack. A list that it lacks is empty."""
        lists = {name: pack.clues.get(name, frozenset()) for name in (*WORD_LISTS, *SUFFIX_LISTS)}
        for kind, facts in BUILT_IN.items():
            listed = pack.clues.get(facts.name_list, ())
            lists[kind] = frozenset(name_key(name) for name, own in pack.seeds if own == kind).union(listed)
            lists[f"in {kind}"] = frozenset(word for name in lists[kind] if " " in name for word in name.split())
        return cls(lists, pack.endings, pooled_sounds())

    def cores(self, corpus: Corpus) -> list[str]:
        """The key of each of the corpus's words, without the punctuation that a given token may have around it."""
        return [
            key[:LONGEST_WORD] if plain else found[0] if (found := _CORE.search(key[:LONGEST_WORD])) else ""
            for key, plain in zip(corpus.keys, corpus.is_plain, strict=True)
        ]

    def stems(self, core: str) -> tuple[str, str]:
        """A word less its shortest ending and less its longest. A word without an ending is its own stem."""
        readings = self.endings.readings(core)
        return (readings[0][0], readings[-1][0]) if readings else (core, core)

    def word_evidence(self, corpus: Corpus, cores: Sequence[str]) -> Floats:
        """A row for each of the corpus's distinct words. Most evidence is given of the word, and again of its stem."""
        stems = [self.stems(core)[1] for core in cores]
        columns = [_shapes(corpus, cores), self._memberships(cores), self._compounds(cores, stems)]
        for words in cores, stems:
            columns += [self._outlines(words), self._spelling.evidence(words), self._sound_lists.evidence(words)]
        return np.hstack(columns, dtype=np.float32)

    def phrase_evidence(self, corpus: Corpus) -> Floats:
        """For each token, whether it begins, continues or ends a listed name of several words, by type."""
        evidence = np.zeros((len(corpus), len(NAME_TYPES), 3), np.float32)
        found = self._matcher.find(corpus).retyped(self._phrases, list(NAME_TYPES))
        evidence[found.positions, np.repeat(found.type_ids, found.lengths), 1] = 1
        evidence[found.starts, found.type_ids, 0] = evidence[found.ends - 1, found.type_ids, 2] = 1
        return evidence.reshape(len(corpus), -1)

    def _memberships(self, cores: Sequence[str]) -> Floats:
        """Whether each list has the word or one of its stems, then whether any has the word itself, or only a stem."""
        own = np.array([self._bits.get(core, 0) for core in cores])
        of_stems = np.zeros_like(own)
        for number, core in enumerate(cores):
            for stem, _ in self.endings.readings(core):
                of_stems[number] |= self._bits.get(stem, 0)
        bits = 1 << np.arange(len(WORD_LISTS))
        by_stem = np.where(own, STEM_OF_LISTED, 1)[:, None] * (of_stems[:, None] & bits > 0)
        is_listed = np.maximum(own[:, None] & bits > 0, by_stem)
        return np.column_stack([is_listed, own > 0, (own == 0) & (of_stems > 0)]).astype(np.float32)

    def _outlines(self, words: Sequence[str]) -> Floats:
        """Each word's length beside the language's usual one, its listed suffixes, and whether it spells letters."""
        lengths = np.log2(1 + np.array(list(map(len, words))) / self._mean_length) - 1
        suffixes = [list(map(str.endswith, words, repeat(tuple(self.lists[name])))) for name in SUFFIX_LISTS]
        return np.array([lengths, *suffixes, list(map(bool, map(self._acronym, words)))], np.float32).T

    def _compounds(self, cores: Sequence[str], stems: Sequence[str]) -> Floats:
        """For each of `_HEADS`, the share that its longest entry covers of a word's start, and of its stem's end."""
        shares, bits_of = np.zeros((len(cores), 2, len(_HEADS)), np.float32), self._bits.get
        found = [
            (number, side, length / len(word), bits)
            for side, words in enumerate([cores, stems])
            for number, word in enumerate(words)
            for length in range(SHORTEST_STEM, len(word))
            if (bits := bits_of(word[-length:] if side else word[:length]))
        ]
        if found:
            numbers, sides, covered, lists = map(np.array, zip(*found, strict=True))
            groups = [sum(1 << WORD_LISTS.index(name) for name in names) for names in _HEADS]
            np.maximum.at(shares, (numbers, sides), covered[:, None] * (lists[:, None] & groups > 0))
        return shares.reshape(len(cores), -1)

    def _words_in(self, lists: Iterable[str]) -> set[str]:
        return {word for name in lists for word in self.lists[name] if " " not in word}

    @cached_property
    def _bits(self) -> dict[str, int]:
        """For each listed word, a bit for each of `WORD_LISTS` that has it."""
        bits: dict[str, int] = {}
        for place, name in enumerate(WORD_LISTS):
            for entry in self.lists[name]:
                word = entry.removesuffix(" .")
                bits[word] = bits.get(word, 0) | 1 << place
        return bits

    @cached_property
    def _mean_length(self) -> float:
        words = self._words_in(_ORDINARY)
        return (sum(map(len, words)) + 1) / (len(words) + 1)

    @cached_property
    def _acronym(self) -> Callable[[str], object]:
        return acronym_test(self.lists)

    @cached_property
    def _spelling(self) -> SpellingModels:
        of_types = (self._words_in([*lists, f"in {kind}"]) for kind, lists in _SINGLE_NAMES.items())
        return SpellingModels([self._words_in(_ORDINARY), *of_types])

    @cached_property
    def _sound_lists(self) -> SoundLists:
        return SoundLists(self.sounds)

    @cached_property
    def _phrases(self) -> dict[str, str]:
        return {name: kind for kind in NAME_TYPES for name in self.lists[kind] if " " in name}

    @cached_property
    def _matcher(self) -> NameMatcher:
        return NameMatcher(self._phrases, self.endings)


def _shapes(corpus: Corpus, cores: Sequence[str]) -> Floats:
    """Whether each word has each of `_SHAPES`, and whether it is no longer than each of `SHORT_LENGTHS`."""
    shapes = np.zeros((len(cores), len(_SHAPES)), np.float32)
    for number, (key, plain) in enumerate(zip(corpus.keys, corpus.is_plain, strict=True)):
        if key.isascii() or not plain:
            shapes[number] = [bool(shape.search(key)) for shape in _SHAPES.values()]
    return np.hstack([shapes, np.array(list(map(len, cores)))[:, None] <= SHORT_LENGTHS])
