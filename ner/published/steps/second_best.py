"""The second-best tag (Ekbal and Bandyopadhyay, 2008, section 5.2)."""

from dataclasses import dataclass

import numpy as np

from ...decoding.labelling import Labelling
from ...decoding.tags import OUTSIDE
from ...model.serialisation import storable
from ...postprocessing.step import HeldOut
from ...training.training_set import TrainingSet


@storable("second best")
@dataclass(frozen=True)
class SecondBest:
    threshold: float

    def apply(self, labelling: Labelling) -> Labelling:
        others = labelling.probabilities.copy()
        others[:, OUTSIDE] = 0
        likely = (labelling.tags == OUTSIDE) & (others.max(axis=1) > self.threshold)
        return labelling.with_tags(np.where(likely, others.argmax(axis=1), labelling.tags))

    def summary(self) -> str:
        return f"the second-best tag above {self.threshold:g}"


def second_best(training: TrainingSet, held_out: HeldOut | None, *, threshold: float = 0.17) -> SecondBest:
    """A word tagged `O` takes its likeliest other tag, if that one's probability is above `threshold`."""
    return SecondBest(threshold)
