"""A bias towards names: the papers' second-best tag, applied before decoding so that names stay well formed.

It goes to a name's first tag. A bias against `O` would grow with the name, and join neighbouring names into one.
"""

from dataclasses import dataclass, replace

import numpy as np

from ..labelling import Labelling
from ..serialisation import storable
from ..training_set import Lesson
from .step import Trial

CANDIDATES = np.arange(-1, 4.01, 0.25)
SMOOTHING = 0.5
"""The width of the kernel that evens out held-out scores, whose peak is otherwise mostly chance."""
DOUBT = 5.0
"""Moving the bias by 1 from the recipe's must gain this many points divided by the root of the held-out names."""


@storable("name bias")
@dataclass(frozen=True)
class NameBias:
    bias: float

    def apply(self, labelling: Labelling) -> Labelling:
        scores = labelling.lattice.scores + (self.bias * labelling.tag_set.having("BS")).astype(np.float32)
        return Labelling(labelling.corpus, labelling.tag_set, replace(labelling.lattice, scores=scores))

    def summary(self) -> str:
        return f"a bias of {self.bias:g} towards names"


def name_bias(lesson: Lesson, trial: Trial | None, *, bias: float = 1.0) -> NameBias:
    """Trade precision for recall by `bias`, or by what held-out sentences show to be clearly better."""
    if trial is None or not (names := len(trial.gold.mentions)):
        return NameBias(bias)
    scores = np.array([trial.after(NameBias(float(candidate))).f1() for candidate in CANDIDATES])
    kernel = np.exp(-0.5 * ((CANDIDATES[:, None] - CANDIDATES) / SMOOTHING) ** 2)
    merits = kernel @ scores / kernel.sum(axis=1) - DOUBT / np.sqrt(names) * (CANDIDATES - bias) ** 2
    return NameBias(float(CANDIDATES[merits.argmax()]))
