"""Several models that vote on each token's tag (Ekbal and Bandyopadhyay, 2008, section 5.3)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...runtime.arrays import Floats
from ...text.corpus import Corpus
from ..decoding.labelling import Labeller, Labelling
from ..decoding.lattice import Lattice, only_admissible
from ..decoding.tags import TagSet
from ..model.serialisation import storable
from ..training.training_set import TrainingSet

VOTE = "vote"
DEFAULT_MEMBERS = "maxent", "crf", "svm"
TIE_BREAK = 0.01
"""The weight of a member's probabilities beside its vote."""


@storable("vote")
@dataclass(frozen=True, eq=False)
class Vote:
    """The admissible tags that gather most votes. Member `m`'s vote for the tag `t` counts `weights[m, t]`."""

    members: list[Labeller]
    weights: Floats

    @property
    def tag_set(self) -> TagSet:
        return self.members[0].tag_set

    def label(self, corpus: Corpus) -> Labelling:
        votes, probabilities = np.zeros((2, len(corpus), len(self.tag_set)), np.float32)
        for member, weights in zip(self.members, self.weights, strict=True):
            labelling = member.label(corpus)
            tags = labelling.well_formed_tags
            votes[np.arange(len(corpus)), tags] += weights[tags]
            probabilities += labelling.probabilities / len(self.members)
        admissible = only_admissible(0, self.tag_set.admissible)
        winners = Lattice(votes + np.float32(TIE_BREAK) * probabilities, admissible, corpus.bounds).best_path()
        return Labelling.of(corpus, self.tag_set, winners, probabilities)


def vote_options(*, weighted: bool = False) -> bool:
    """A vote is by majority, or `weighted` by how often each member is right about each tag on held-out sentences."""
    return weighted


def tag_precisions(members: Sequence[Labeller], held_out: TrainingSet) -> Floats:
    """Each member's precision for each tag. Rare tags are smoothed towards its precision over all names."""
    rows = []
    for member in members:
        tags = member.label(held_out.corpus).well_formed_tags
        given = np.bincount(tags, minlength=len(held_out.tag_set))
        right = np.bincount(tags[tags == held_out.tags], minlength=len(given))
        rows.append((right + (right[1:].sum() + 1) / (given[1:].sum() + 2)) / (given + 1))
    return np.array(rows, np.float32)
