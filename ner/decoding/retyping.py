"""Changing the types of a labelling's names after the model has run."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...text.corpus import Corpus
from ...text.mentions import Mentions
from ..model.serialisation import storable
from .labelling import Labeller, Labelling
from .tags import TagSet


def relabelled(labelling: Labelling, names: Mentions, new_types: Mapping[str, str]) -> Labelling:
    """The labelling that has these names. A type's probability goes to its new type, if it has one."""
    old, new = labelling.tag_set, TagSet.for_types(names.types, labelling.tag_set.scheme)
    targets = [new.names.index(name[:2] + new_types.get(name[2:], name[2:])) for name in old.names]
    probabilities = labelling.probabilities @ np.eye(len(new), dtype=np.float32)[targets]
    return Labelling.of(labelling.corpus, new, new.encode(names, len(labelling.corpus)), probabilities)


@storable("retyped")
@dataclass(frozen=True, eq=False)
class Retyped:
    """A model whose types are renamed or merged. The confidence of a merged type is the sum of its parts'."""

    model: Labeller
    new_types: dict[str, str]

    @cached_property
    def tag_set(self) -> TagSet:
        return TagSet.for_types(dict.fromkeys(self.new_types.values()), self.model.tag_set.scheme)

    def label(self, corpus: Corpus) -> Labelling:
        labelling = self.model.label(corpus)
        return relabelled(labelling, labelling.mentions.retyped(self.new_types, self.tag_set.types), self.new_types)
