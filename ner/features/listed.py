"""Features from Wikipedia's names and imported lists, which are large and noisy."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from ...resources.gazetteers.name_words import NameWords
from ...text.corpus import Corpus
from ...text.endings import Endings
from ...text.types import NOT_A_NAME
from ..model.serialisation import storable
from ..training.training_set import TrainingSet
from .group import Column, FeatureGroup, VectorColumn
from .lists import PhraseLists, phrase_lists
from .normalisation import normalised

storable("name words")(NameWords)


def listed_names(training: TrainingSet) -> PhraseLists | None:
    """The listed names, by type and by what bootstrapping made of them in the store's text, and the listed non-names.

    Names that the text has once or never make one list, so training shows how far to trust a name in a new text.
    """
    from ...resources.gazetteers.verdicts import verdicts

    resources, lists = training.resources, dict[str, list[str]]()
    judged = verdicts(resources.bootstrapped, resources.listed, resources.endings)
    for kind, keys in resources.listed.items():
        for key in keys:
            lists.setdefault(kind if kind == NOT_A_NAME else f"{kind} {judged.get((kind, key), 'untried')}", []).append(
                key
            )
    return phrase_lists(dict(sorted(lists.items())), training, "listed names")


@storable("name word features")
@dataclass(frozen=True, eq=False)
class NameWordFeatures(FeatureGroup):
    name_words: NameWords
    endings: Endings

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        counts, by_stem = self.name_words.roles(corpus.keys, self.endings)
        totals = counts.sum(axis=2)
        yield VectorColumn("roles", np.log1p(counts).reshape(len(counts), counts.shape[1] * counts.shape[2]))
        yield VectorColumn("shares", 2 * totals / (totals.sum(axis=1, keepdims=True) + 0.5))
        yield VectorColumn("by stem", by_stem[:, None].astype(np.float32))
        yield VectorColumn("spelling", self.name_words.spelling(corpus.keys).clip(-4, 4))

    def summary(self) -> str:
        return f"{len(self.name_words.words):,} words of listed names"


def name_words(training: TrainingSet) -> NameWordFeatures | None:
    """How often the word begins, continues and ends listed names of each type, and how like theirs it is spelt."""
    resources = training.resources
    listed: Mapping[str, list[str]] = resources.listed
    if not (types := sorted(listed.keys() - {NOT_A_NAME})):
        return None
    text_words = resources.lexicon.counts if resources.lexicon else dict.fromkeys(normalised(training.corpus).keys)
    return NameWordFeatures(NameWords.learn(listed, types, text_words), resources.endings)
