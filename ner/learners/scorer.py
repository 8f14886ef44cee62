"""The interface of a trained learner, and the linear-chain model that the CRF and MIRA share."""

from dataclasses import dataclass
from typing import Protocol

from ...runtime.arrays import Floats
from ..decoding.labelling import Labelling
from ..decoding.lattice import Lattice
from ..decoding.tags import TagSet
from ..features.table import FeatureTable
from ..model.serialisation import storable


class Scorer(Protocol):
    """Learned weights, as a `storable` dataclass.

    It is made by a function `(features, training, *, option=default, ...)` that is listed in `LEARNERS`. That function
    imports its library itself, so that tagging never does. The keyword options are those that a recipe can set.
    """

    def label(self, features: FeatureTable, tag_set: TagSet) -> Labelling: ...


@storable("linear chain")
@dataclass(frozen=True, eq=False)
class LinearChain:
    """A weight for each column of `FeatureTable.matrix` and each tag, and the transitions of a `Lattice`."""

    weights: Floats
    transitions: Floats

    def label(self, features: FeatureTable, tag_set: TagSet) -> Labelling:
        corpus = features.corpus
        return Labelling(corpus, tag_set, Lattice(features.matrix() @ self.weights, self.transitions, corpus.bounds))
