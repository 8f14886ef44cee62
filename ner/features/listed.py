"""Features from Wikipedia's names and imported lists, which are large and noisy."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...resources.gazetteers.name_words import NameWords
from ...text.corpus import Corpus
from ...text.endings import Endings
from ...text.types import NOT_A_NAME
from ..model.serialisation import storable
from ..training.training_set import TrainingSet
from .group import Column, VectorColumn, WordGroup
from .lists import PhraseLists, phrase_lists
from .normalisation import normalised

SURE_SPELLING = 4
"""The most that a spelling can say, as a log of odds."""

storable("name words")(NameWords)


def listed_names(training: TrainingSet) -> PhraseLists | None:
    """The listed names, by type and by what bootstrapping made of them in the store's text, and the listed non-names.

    Names that the text has once or never make one list, so training shows how far to trust a name in a new text.
    """
    from ...resources.gazetteers.verdicts import verdicts

    resources, lists = training.resources, dict[str, list[str]]()
    judged = verdicts(resources.bootstrapped, resources.listed, resources.endings)
    for kind, forms in resources.whole_and_short_names.items():
        for untried, keys in zip(("untried", "untried and short"), forms, strict=True):
            for key in keys:
                verdict = judged.get((kind, key), "refuted" if key in resources.common_words else untried)
                lists.setdefault(f"{kind} {verdict}", []).append(key)
    lists |= {NOT_A_NAME: resources.non_names} if lists else {}
    return phrase_lists(dict(sorted(lists.items())), training, "listed names")


@storable("name word features")
@dataclass(frozen=True, eq=False)
class NameWordFeatures(WordGroup):
    name_words: NameWords
    endings: Endings
    ordinary: frozenset[str]
    """Words that are known to be common ones, however they are spelt."""

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        counts, by_stem = self.name_words.roles(corpus.keys, self.endings)
        totals = counts.sum(axis=2)
        yield VectorColumn("roles", np.log1p(counts).reshape(len(counts), counts.shape[1] * counts.shape[2]))
        yield VectorColumn("shares", 2 * totals / (totals.sum(axis=1, keepdims=True) + 0.5))
        yield VectorColumn("by stem", by_stem[:, None].astype(np.float32))
        spelling = self.name_words.spelling(corpus.keys).clip(-SURE_SPELLING, SURE_SPELLING)
        spelling[np.array([key in self.ordinary for key in corpus.keys], np.bool_)] = -SURE_SPELLING
        yield VectorColumn("spelling", spelling)

    def summary(self) -> str:
        return f"{len(self.name_words.words):,} words of listed names"


def name_words(training: TrainingSet) -> NameWordFeatures | None:
    """How often the word begins, continues and ends listed names of each type, and how like theirs it is spelt."""
    resources = training.resources
    if not resources.listed:
        return None
    listed = resources.listed | {NOT_A_NAME: resources.non_names}
    text_words = resources.lexicon.counts if resources.lexicon else dict.fromkeys(normalised(training.corpus).keys)
    return NameWordFeatures(
        NameWords.learn(listed, list(resources.listed), text_words),
        resources.endings,
        resources.common_words,
    )
