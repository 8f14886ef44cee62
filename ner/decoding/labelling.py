"""A model's output for a corpus: a tag for each token, and the tags' probabilities."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol, Self

import numpy as np

from ...runtime.arrays import Floats
from ...text.corpus import Corpus, Integers
from ...text.mentions import Mentions
from .lattice import Lattice, only_admissible
from .tags import TagSet

_LEAST_PROBABILITY = 1e-12


@dataclass(frozen=True, eq=False)
class Labelling:
    """Tags and probabilities are read off the lattice when first asked for, unless they were given."""

    corpus: Corpus
    tag_set: TagSet
    lattice: Lattice
    given_tags: Integers | None = None
    given_probabilities: Floats | None = None
    vouched: Mentions | None = None
    """Names that a step has added on evidence of its own. Each one's score raises the probabilities of its tags."""

    @classmethod
    def of(cls, corpus: Corpus, tag_set: TagSet, tags: Integers, probabilities: Floats) -> Self:
        """The labelling of a learner that does its own search."""
        scores = np.log(probabilities.clip(_LEAST_PROBABILITY), dtype=np.float32)
        lattice = Lattice(scores, only_admissible(0, tag_set.admissible), corpus.bounds)
        return cls(corpus, tag_set, lattice, tags, probabilities)

    @cached_property
    def tags(self) -> Integers:
        """Each token's tag."""
        return self.lattice.best_path() if self.given_tags is None else self.given_tags

    @cached_property
    def probabilities(self) -> Floats:
        """The marginal probabilities, with the shape (tokens, tags)."""
        probabilities = self.lattice.marginals() if self.given_probabilities is None else self.given_probabilities
        if (names := self.vouched) is not None:
            inside, shares = names.positions, np.repeat(names.scores, names.lengths)
            probabilities = probabilities.copy()
            probabilities[inside] *= 1 - shares[:, None]
            probabilities[inside, self.tag_set.encode(names, len(self.corpus))[inside]] += shares
        return probabilities

    @cached_property
    def mentions(self) -> Mentions:
        return self.tag_set.mentions(self.tags, self.corpus)

    @cached_property
    def well_formed_tags(self) -> Integers:
        """The tags of `mentions`. They differ from `tags` where a step left a name without its first or last tag."""
        return self.tag_set.encode(self.mentions, len(self.corpus)) if self.tag_set.types else self.tags

    def with_tags(self, tags: Integers) -> Self:
        """The same probabilities with other tags, as a post-processing step leaves them."""
        if "probabilities" in vars(self):
            return replace(self, given_tags=tags, given_probabilities=self.probabilities, vouched=None)
        return replace(self, given_tags=tags)

    def confidences(self) -> Floats:
        """For each of `mentions`, the probability of its least likely tag."""
        inside, lengths = self.mentions.positions, self.mentions.lengths
        chosen = self.probabilities[inside, self.tags[inside]]
        return np.minimum.reduceat(chosen, np.cumsum(lengths) - lengths).clip(0, 1)


class Labeller(Protocol):
    """A trained model of any kind."""

    @property
    def tag_set(self) -> TagSet: ...

    def label(self, corpus: Corpus) -> Labelling: ...
