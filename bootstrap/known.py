"""The names that bootstrapping starts from, and the labels that they give to single stems."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Set
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..resources.curation.clues import NAME_PARTS, acronym_test
from ..resources.morphology.stems import Flags, Stemmed
from ..text.corpus import Integers
from ..text.types import ORG, PER

UNKNOWN, NOT_A_NAME = -1, 0
"""A stem's label is one of these, or 1 more than its type's place."""
SHORTEST_PART = 3
"""Characters. Shorter words of a name are initials or particles."""
LEAST_NAMES_WITH_HEAD = 2
ACRONYM_LETTERS = 3
MAX_HINTS = 1500
"""Stems of one type from the gazetteers. The commonest are taken, whose evidence is the surest."""


@dataclass(frozen=True)
class Known:
    """Names by their keys, with their types. Seeds are trusted; hints, from Wikipedia and lists, may be ambiguous."""

    seeds: Mapping[str, str]
    hints: Mapping[str, str]
    rejected: Set[str]
    """Phrases that are no names by themselves."""
    rejected_parts: Set[str] = frozenset()
    """Those of `rejected` that stand inside longer names, as a surname does."""

    @property
    def types(self) -> list[str]:
        return sorted({*self.seeds.values(), *self.hints.values()})


class Labels(NamedTuple):
    """Each stem's label from the seeds and the clue lists, and that from the hints."""

    sure: Integers
    hinted: Integers


def stem_labels(text: Stemmed, known: Known) -> Labels:
    """A name of one word labels its stem, and a person's name labels all of its words."""
    sure, hinted = np.full((2, len(text)), UNKNOWN)
    usable = text.is_word & ~text.listed("common_words", "initials")
    if PER in known.types:
        sure[text.listed(*NAME_PARTS) & usable] = known.types.index(PER) + 1
    for labels, names in (sure, known.seeds), (hinted, known.hints):
        for stem, kind in _labelled_stems(text, names):
            if usable[stem]:
                labels[stem] = known.types.index(kind) + 1
    if ORG in known.types:
        hinted[(hinted == UNKNOWN) & _long_acronyms(text) & usable] = known.types.index(ORG) + 1
    is_whole_seed = text.among(map(text.uninflected, known.seeds))
    sure[(text.is_ordinary & ~is_whole_seed) | text.among(known.rejected - known.rejected_parts)] = NOT_A_NAME
    hinted[sure != UNKNOWN] = UNKNOWN
    for label in range(1, len(known.types) + 1):
        stems = np.flatnonzero(hinted == label)
        hinted[stems[np.argsort(-text.counts[stems], kind="stable")[MAX_HINTS:]]] = UNKNOWN
    return Labels(sure, hinted)


def _long_acronyms(text: Stemmed) -> Flags:
    """Most of them name organisations, and seed lists seldom have enough organisations of one word."""
    return text.where(acronym_test(text.clues, ACRONYM_LETTERS)) & (text.counts > 1)


def _labelled_stems(text: Stemmed, names: Mapping[str, str]) -> Iterator[tuple[int, str]]:
    """Whole names come last, so that they overrule the parts of others."""
    for name, kind in sorted(names.items(), key=lambda item: " " not in item[0]):
        for word in name.split() if kind == PER or " " not in name else ():
            if (len(word) >= SHORTEST_PART or word == name) and (stem := text.number_of(word)) is not None:
                yield stem, kind


def head_words(text: Stemmed, known: Known, kind: str) -> Flags:
    """The common nouns that end a type's names, as "party" does: those of its seeds, and for `ORG` the clue list's."""
    heads = text.among(_repeated_last_words(text, (name for name, its in known.seeds.items() if its == kind)))
    return heads | text.listed("organisation_words") if kind == ORG else heads


def _repeated_last_words(text: Stemmed, names: Iterable[str]) -> list[str]:
    last = Counter(name.rpartition(" ")[2] for name in set(map(text.uninflected, names)) if " " in name)
    return [word for word, count in last.items() if count >= LEAST_NAMES_WITH_HEAD]
