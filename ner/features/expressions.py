"""Features from number words, and from whole dates, times, sums of money and measures."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...resources.matching.expressions import KINDS, LIST_LETTERS, find_expressions
from ...text.corpus import Corpus
from ...text.endings import Endings
from ...text.mentions import Mentions
from ..model.serialisation import storable
from ..training.training_set import TrainingSet
from .group import Column, FeatureGroup, TokenColumn
from .lists import PhraseLists, clue_words
from .normalisation import as_written


@storable("expressions")
@dataclass(frozen=True, eq=False)
class Expressions(FeatureGroup):
    clues: dict[str, frozenset[str]]
    endings: Endings

    def find(self, corpus: Corpus) -> Mentions:
        return find_expressions(as_written(corpus), self.clues, self.endings)

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        found = self.find(corpus)
        positions, lengths = found.positions, found.lengths
        codes = 2 * np.repeat(found.type_ids, lengths) + (positions > np.repeat(found.starts, lengths))
        yield TokenColumn("expression", [f"{place}-{kind}" for kind in KINDS for place in "BI"], positions, codes)


def expressions(training: TrainingSet) -> Expressions:
    """The kind of expression that the word begins or continues."""
    clues = training.resources.clues
    return Expressions({name: clues[name] for name in LIST_LETTERS if name in clues}, training.resources.endings)


def number_words(training: TrainingSet) -> PhraseLists | None:
    """Whether the word names a number: NumWord (Saha et al., 2008)."""
    return clue_words(training, lists=["number_words"])
