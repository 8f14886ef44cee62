"""What a post-processing step is, and how one is tried on held-out sentences."""

from typing import NamedTuple, Protocol

import numpy as np

from ...text.mentions import Mentions
from ..decoding.labelling import Labelling
from ..training.training_set import TrainingSet


class Step(Protocol):
    """A `storable` dataclass that corrects a labelling.

    It is made by a function `(training, held_out, *, option=default, ...)` that is listed in `STEPS`, and that returns
    `None` where it has nothing to do. `held_out` is `None` unless there are held-out sentences to tune on.
    """

    def apply(self, labelling: Labelling) -> Labelling: ...

    def summary(self) -> str:
        """The step in a few words, for the training report."""


class HeldOut(NamedTuple):
    """Held-out sentences, and their labelling by the learner and the steps so far."""

    gold: TrainingSet
    labelling: Labelling

    def after(self, step: Step) -> "HeldOut":
        return HeldOut(self.gold, step.apply(self.labelling))

    def f1(self) -> float:
        """Exact-span F1 in percent."""
        wanted, found = _spans(self.gold.mentions), _spans(self.labelling.mentions)
        return 200 * len(wanted & found) / max(len(wanted) + len(found), 1)


def _spans(mentions: Mentions) -> set[tuple[int, ...]]:
    return set(map(tuple, np.column_stack([mentions.starts, mentions.ends, mentions.type_ids]).tolist()))
