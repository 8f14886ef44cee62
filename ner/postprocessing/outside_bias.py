"""A bias against `O`: the papers' second-best tag, applied before decoding so that names stay well formed."""

from dataclasses import dataclass, replace

import numpy as np

from ..labelling import Labelling
from ..lesson import Lesson
from ..parts import storable
from ..tags import OUTSIDE
from .step import Trial

CANDIDATES = np.arange(-1, 3.01, 0.25)
SMOOTHING = 0.5
"""The width of the kernel that evens out held-out scores, whose peak is otherwise mostly chance."""
DOUBT = 10.0
"""Moving the bias by 1 from the recipe's must gain this many points divided by the root of the held-out names."""


@storable("outside bias")
@dataclass(frozen=True)
class OutsideBias:
    bias: float

    def apply(self, labelling: Labelling) -> Labelling:
        scores = labelling.lattice.scores.copy()
        scores[:, OUTSIDE] -= self.bias
        return Labelling(labelling.corpus, labelling.tag_set, replace(labelling.lattice, scores=scores))

    def summary(self) -> str:
        return f"a bias of {self.bias:g} against O"


def outside_bias(lesson: Lesson, trial: Trial | None, *, bias: float = 0.5) -> OutsideBias:
    """Trade precision for recall by `bias`, or by what held-out sentences show to be clearly better."""
    if trial is None or not (names := len(trial.gold.mentions)):
        return OutsideBias(bias)
    scores = np.array([trial.after(OutsideBias(float(candidate))).f1() for candidate in CANDIDATES])
    kernel = np.exp(-0.5 * ((CANDIDATES[:, None] - CANDIDATES) / SMOOTHING) ** 2)
    merits = kernel @ scores / kernel.sum(axis=1) - DOUBT / np.sqrt(names) * (CANDIDATES - bias) ** 2
    return OutsideBias(float(CANDIDATES[merits.argmax()]))
