"""A bias towards names: the papers' second-best tag, applied before decoding so that names stay well formed.

It goes to a name's first tag. A bias against `O` would grow with the name, and join neighbouring names into one.
"""

from dataclasses import dataclass, replace

import numpy as np

from ...runtime.arrays import Floats
from ..decoding.labelling import Labelling
from ..decoding.lattice import Lattice
from ..model.serialisation import storable
from ..training.training_set import TrainingSet
from .step import HeldOut

CANDIDATES = np.arange(-1, 4.01, 0.25)
SMOOTHING = 0.5
"""The width of the kernel that evens out held-out scores, whose peak is otherwise mostly chance."""
DOUBT = 5.0
"""Moving the bias by 1 from the recipe's must gain this many points divided by the root of the held-out names."""
PINNED = 100.0
"""Added to the score of a tag that an earlier step chose, so that decoding keeps it."""


@storable("name bias", version=2)
@dataclass(frozen=True)
class NameBias:
    """Changes the tags and never the probabilities, so a name that only the bias admits has a low confidence."""

    bias: float

    def apply(self, labelling: Labelling) -> Labelling:
        if labelling.given_tags is None:  # Added to the moves into those tags, the bias needs no copy of the scores.
            moves = labelling.lattice.transitions + np.append(self._bonus(labelling), np.float32(0))
            return labelling.with_tags(replace(labelling.lattice, transitions=moves).best_path())
        lattice, tags = self._biased(labelling), labelling.well_formed_tags
        changed = np.flatnonzero(tags != labelling.lattice.best_path())
        lattice.scores[changed, tags[changed]] += PINNED
        return labelling.with_tags(lattice.best_path())

    def summary(self) -> str:
        return f"a bias of {self.bias:g} towards names"

    def _biased(self, labelling: Labelling) -> Lattice:
        return replace(labelling.lattice, scores=labelling.lattice.scores + self._bonus(labelling))

    def _bonus(self, labelling: Labelling) -> Floats:
        return (self.bias * labelling.tag_set.having("BS")).astype(np.float32)


def name_bias(training: TrainingSet, held_out: HeldOut | None, *, bias: float = 1.0) -> NameBias:
    """Trade precision for recall by `bias`, or by what held-out sentences show to be clearly better."""
    if held_out is None or not (names := len(held_out.gold.mentions)):
        return NameBias(bias)
    scores = np.array([held_out.after(NameBias(float(candidate))).f1() for candidate in CANDIDATES])
    kernel = np.exp(-0.5 * ((CANDIDATES[:, None] - CANDIDATES) / SMOOTHING) ** 2)
    merits = kernel @ scores / kernel.sum(axis=1) - DOUBT / np.sqrt(names) * (CANDIDATES - bias) ** 2
    return NameBias(float(CANDIDATES[merits.argmax()]))
