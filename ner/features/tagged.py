"""Features from another tagger, which the model then carries: parts of speech for names, and names for those."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...text.corpus import Corpus
from ...text.pos import NOMINAL, POSTPOSITION, coarse_tag
from ..decoding.labelling import Labeller
from ..decoding.tags import OUTSIDE
from ..model.serialisation import storable
from ..training.training_set import TrainingSet
from .group import Column, FeatureGroup, TokenColumn
from .lists import PhraseLists, gazetteers
from .normalisation import as_written


@storable("parts of speech")
@dataclass(frozen=True, eq=False)
class PartsOfSpeech(FeatureGroup):
    tagger: Labeller
    coarse: bool

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        names, tags = self.tagger.tag_set.names, self.tagger.label(as_written(corpus)).tags
        yield TokenColumn("tag", list(map(coarse_tag, names)) if self.coarse else names, np.arange(len(tags)), tags)

    def summary(self) -> str:
        return "coarse parts of speech" if self.coarse else "parts of speech"


def pos(training: TrainingSet, *, coarse: bool = False) -> PartsOfSpeech | None:
    """The word's part of speech, or with `coarse` whether it is a nominal, a postposition or neither."""
    return PartsOfSpeech(training.resources.pos, coarse) if training.resources.pos else None


@storable("nominal before postposition")
@dataclass(frozen=True, eq=False)
class NominalBeforePostposition(FeatureGroup):
    tagger: Labeller

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        coarse = np.array(list(map(coarse_tag, self.tagger.tag_set.names)))[self.tagger.label(as_written(corpus)).tags]
        followed = np.roll(coarse == POSTPOSITION, -1) & ~corpus.starts_sentence[1:]
        yield TokenColumn.flag("NomPSP", (coarse == NOMINAL) & followed)

    def summary(self) -> str:
        return "nominals before postpositions"


def nom_psp(training: TrainingSet) -> NominalBeforePostposition | None:
    """Whether the word is a nominal and the next a postposition: NomPSP (Saha et al., 2008)."""
    return NominalBeforePostposition(training.resources.pos) if training.resources.pos else None


@storable("tagged names")
@dataclass(frozen=True, eq=False)
class TaggedNames(FeatureGroup):
    tagger: Labeller

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        tags = self.tagger.label(as_written(corpus)).tags
        inside = np.flatnonzero(tags != OUTSIDE)
        yield TokenColumn("name", self.tagger.tag_set.names, inside, tags[inside])

    def summary(self) -> str:
        return "a tagger of names"


def names(training: TrainingSet) -> TaggedNames | PhraseLists | None:
    """The word's tag from a tagger of names (Ekbal et al., 2007), or without one from the store's names."""
    return TaggedNames(training.resources.ner) if training.resources.ner else gazetteers(training)
