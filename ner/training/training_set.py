"""What a model is trained on."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from ...runtime.arrays import Floats
from ...text.corpus import Corpus, Integers
from ...text.mentions import Mentions
from ...text.spans import Sentence
from ..decoding.tags import TagSet
from .resources import Resources

PASSAGE = 20
"""Sentences that are held out together, since neighbours share their names."""


@dataclass(frozen=True, eq=False)
class TrainingSet:
    """A corpus with a tag for each token, and the resources that features may read.

    Labels may be partial: `tag_weights`, with the shape (tokens, tags), then says how possible each tag is, from 0 to
    1. `tags` are then the best guesses, for the learners that need whole labels.
    """

    corpus: Corpus
    tag_set: TagSet
    tags: Integers
    resources: Resources = field(default_factory=Resources)
    seed: int = 0
    tag_weights: Floats | None = None
    has_soft_targets: bool = False
    """Whether `tag_weights` are a teacher's probabilities, which the network must match and not only stay within."""

    @classmethod
    def of(cls, sentences: Sequence[Sentence], resources: Resources, *, scheme: str = "BIOES", seed: int = 0) -> Self:
        """The training set of sentences with labelled names."""
        corpus = Corpus.of(sentence.words for sentence in sentences)
        mentions = Mentions.of(corpus, [sentence.spans for sentence in sentences])
        tag_set = TagSet.for_types(mentions.types, scheme)
        return cls(corpus, tag_set, tag_set.encode(mentions, len(corpus)), resources, seed)

    @property
    def mentions(self) -> Mentions:
        return self.tag_set.mentions(self.tags, self.corpus)

    def select(self, sentences: Integers) -> Self:
        """The training set of these sentences alone, with the same tag set."""
        positions = self.corpus.positions_in(sentences)
        return replace(
            self,
            corpus=self.corpus.select(sentences),
            tags=self.tags[positions],
            tag_weights=None if self.tag_weights is None else self.tag_weights[positions],
        )

    def after(self, weak: "TrainingSet") -> Self:
        """This training set, preceded by a weakly labelled one that has the same tag set."""
        assert weak.tag_weights is not None
        return replace(
            self,
            corpus=Corpus.joined([weak.corpus, self.corpus]),
            tags=np.concatenate([weak.tags, self.tags]),
            tag_weights=np.vstack([weak.tag_weights, np.eye(len(self.tag_set), dtype=np.float32)[self.tags]]),
            has_soft_targets=weak.has_soft_targets,
        )

    def folds(self, count: int) -> Integers:
        """Each sentence's fold, from 0 up to `count`. Passages are dealt out in turn."""
        passage = min(PASSAGE, max(self.corpus.sentence_count // count, 1))
        return (np.arange(self.corpus.sentence_count) // passage + self.seed) % count
