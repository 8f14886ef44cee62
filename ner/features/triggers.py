"""Features from the trigger words of accepted patterns (Ekbal and Bandyopadhyay, 2008 and 2010)."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...text.corpus import Corpus
from ..model.serialisation import storable
from ..training.training_set import TrainingSet
from .group import Column, FeatureGroup, TokenColumn, flag

_PREFIX = "triggers."


@storable("trigger words")
@dataclass(frozen=True)
class TriggerWords(FeatureGroup):
    lists: dict[str, frozenset[str]]

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        for kind, triggers in self.lists.items():
            yield flag(kind, map(triggers.__contains__, corpus.keys))

    def summary(self) -> str:
        return f"{len(frozenset().union(*self.lists.values())):,} trigger words"


def trigger_words(training: TrainingSet) -> TriggerWords | None:
    """Whether the word is a trigger word of each type."""
    lists = {
        name.removeprefix(_PREFIX): keys for name, keys in training.resources.clues.items() if name.startswith(_PREFIX)
    }
    return TriggerWords(lists) if lists else None


@storable("context information")
@dataclass(frozen=True)
class ContextInformation(TriggerWords):
    reach: int

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        here = np.arange(len(corpus))
        sentences = corpus.sentence_of(here)
        left = np.maximum(here - self.reach, corpus.bounds[sentences])
        right = np.minimum(here + self.reach + 1, corpus.bounds[sentences + 1])
        near = np.zeros((len(corpus), len(self.lists)), np.bool_)
        for number, triggers in enumerate(self.lists.values()):
            is_trigger = np.array([key in triggers for key in corpus.keys], np.bool_)[corpus.ids]
            before = np.concatenate([[0], np.cumsum(is_trigger)])
            near[:, number] = before[right] - before[left] > is_trigger
        codes = np.where(near.sum(axis=1) > 1, len(self.lists), near.argmax(axis=1))
        positions = np.flatnonzero(near.any(axis=1))
        yield TokenColumn("near", [*self.lists, "several"], positions, codes[positions])


def context_information(training: TrainingSet, *, reach: int = 3) -> ContextInformation | None:
    """The type whose trigger words stand within `reach` words of this one, or `several`."""
    triggers = trigger_words(training)
    return ContextInformation(triggers.lists, reach) if triggers else None
