"""What a model is trained on."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from ..text.corpus import Corpus, Integers
from ..text.mentions import Mentions
from ..text.spans import Sentence
from .lattice import Floats
from .sources import Sources
from .tags import TagSet

PASSAGE = 20
"""Sentences that are held out together, since neighbours share their names."""


@dataclass(frozen=True, eq=False)
class Lesson:
    """A corpus with a tag for each token, and the resources that features may read.

    Labels may be partial: `tag_weights` then has a row for each token, with all ones where nothing is known and a
    single one where the tag is sure, and `tags` are the best guesses, for the learners that need whole labels.
    """

    corpus: Corpus
    tag_set: TagSet
    tags: Integers
    sources: Sources = field(default_factory=Sources)
    seed: int = 0
    tag_weights: Floats | None = None
    sentence_weights: Floats | None = None

    @classmethod
    def of(cls, sentences: Sequence[Sentence], sources: Sources, *, scheme: str = "BIOES", seed: int = 0) -> Self:
        """The lesson of sentences with labelled names."""
        corpus = Corpus.of(sentence.words for sentence in sentences)
        mentions = Mentions.of(corpus, [sentence.spans for sentence in sentences])
        tag_set = TagSet.for_types(mentions.types, scheme)
        return cls(corpus, tag_set, tag_set.encode(mentions, len(corpus)), sources, seed)

    @property
    def mentions(self) -> Mentions:
        return self.tag_set.mentions(self.tags, self.corpus)

    def select(self, sentences: Integers) -> Self:
        """The lesson of these sentences alone, with the same tag set."""
        positions = self.corpus.positions_in(sentences)
        return replace(
            self,
            corpus=self.corpus.select(sentences),
            tags=self.tags[positions],
            tag_weights=None if self.tag_weights is None else self.tag_weights[positions],
            sentence_weights=None if self.sentence_weights is None else self.sentence_weights[sentences],
        )

    def folds(self, count: int) -> Integers:
        """Each sentence's fold, from 0 up to `count`. Passages are dealt out in turn."""
        passage = min(PASSAGE, max(self.corpus.sentence_count // count, 1))
        return (np.arange(self.corpus.sentence_count) // passage + self.seed) % count
