"""Clue words that mark their neighbours (Gorla et al., 2020, table 4), and symbols (Ekbal et al., 2007)."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import regex

from ...resources.clustering.neighbours import in_reach
from ...text.corpus import Corpus
from ..model.serialisation import storable
from ..training.training_set import TrainingSet
from .group import Column, FeatureGroup, TokenColumn, WordGroup, flag
from .lists import PhraseLists, clue_words

MARKED = {
    "surnames": (0,),
    "person_suffixes": (-2, -1, 0),
    "designations": (1,),
    "person_prefixes": (0, 1, 2),
    "months": (0,),
    "organisation_words": (-2, -1, 0),
}
"""For each clue list, the offsets from one of its words at which the feature is set."""

_SYMBOL = regex.compile(r"[\p{P}\p{S}]")


@storable("entity clues")
@dataclass(frozen=True, eq=False)
class EntityClues(FeatureGroup):
    lists: dict[str, PhraseLists]

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        for name, listed in self.lists.items():
            marked = np.zeros(len(corpus), np.bool_)
            found = listed.positions(corpus)
            for offset in MARKED[name]:
                marked[found[in_reach(corpus, found, offset)] + offset] = True
            yield TokenColumn.flag(name, marked)

    def summary(self) -> str:
        return f"{len(self.lists)} lists of entity clues"


def entity_clues(training: TrainingSet) -> EntityClues | None:
    """Surname, PerSuffix, Desig, PerPrefix, Month and OrgClue, each set on the words that the paper sets it on."""
    lists = {name: listed for name in MARKED if (listed := clue_words(training, lists=[name]))}
    return EntityClues(lists) if lists else None


@storable("symbols")
@dataclass(frozen=True)
class Symbols(WordGroup):
    def columns(self, corpus: Corpus) -> Iterator[Column]:
        yield flag("symbol", map(_SYMBOL.search, corpus.words))


def symbols(training: TrainingSet) -> Symbols:
    """Whether the word has a symbol or a punctuation mark in it."""
    return Symbols()
