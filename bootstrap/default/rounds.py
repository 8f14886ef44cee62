"""The default method's rounds: learning which stems are parts of names, without drifting.

Three learners run side by side, each with a third of the known stems held out. What they take those for tells
how precise a round is, and a type stops growing when that falls. Their beliefs are averaged.
"""

from dataclasses import dataclass

import numpy as np

from ...resources.embeddings.subwords import Floats
from ...resources.morphology.stems import Stemmed
from ...text.corpus import Integers
from ..known import NOT_A_NAME, UNKNOWN, Labels
from .evidence import Evidence, Examples

LEARNERS = 3
LEAST_TO_HOLD_OUT = 9
"""A type with fewer known stems needs them all."""
UNLABELLED = 6000
"""Stems drawn as examples of "not a name", the commoner ones more often."""
FREQUENCY_POWER = 0.7
NAME_WEIGHT = 8
BALANCE = 0.5
"""A type with few examples has them weighed up by this power of its shortfall, so that no other swallows it."""
SURE, DOUBTED = 0.6, 0.7
"""A stem is promoted above the first probability of a type, and stays an example of "not a name" above the second."""
QUOTA = 3
"""A round promotes at most this many stems of a type for each that was known, and at most `MAX_QUOTA`."""
MIN_QUOTA, MAX_QUOTA = 10, 400
PRIOR_WEIGHT = 20
"""Of the classifier's own confidence in a round's precision, counted in held-out stems."""


@dataclass(eq=False)
class Progress:
    """All that the next round needs, so that an interrupted run can go on from here."""

    beliefs: Floats
    """For each learner, stem and label."""
    promoted: Integers
    """For each learner and stem, the label that it is now an example of."""
    found_in: Integers
    """For each stem, the round in which it first looked like a name."""
    precisions: list[list[float | None]]
    """For each round and type. `None` where the type had stopped growing."""

    @property
    def rounds(self) -> int:
        return len(self.precisions)


class SelfTraining:
    def __init__(
        self, text: Stemmed, evidence: Evidence, labels: Labels, types: int, trusted: Floats, seed: int
    ) -> None:
        self._text, self._evidence, self._labels, self._types, self._trusted = text, evidence, labels, types, trusted
        random = np.random.default_rng(seed)
        known = np.bincount(np.maximum(*labels).clip(0), minlength=types + 1)
        self._quotas = (QUOTA * known).clip(MIN_QUOTA, np.clip(len(text) // 100, MIN_QUOTA, MAX_QUOTA))
        plenty = np.bincount(labels.sure.clip(0), minlength=types + 1)[labels.sure.clip(0)] >= LEAST_TO_HOLD_OUT
        folds = np.where(
            (labels.sure >= 0) & plenty & text.is_word & ~text.is_grammar, random.permutation(len(text)) % LEARNERS, -1
        )
        self._given = [np.where(folds == fold, UNKNOWN, labels.sure) for fold in range(LEARNERS)]
        self._unlabelled = [self._draw(random) for _ in range(LEARNERS)]

    def start(self) -> Progress:
        promoted = np.stack([self._labels.hinted] * LEARNERS)
        beliefs = np.eye(self._types + 1, dtype=np.float32)[np.maximum(self._given, promoted).clip(0)]
        return Progress(beliefs, promoted, np.zeros(len(self._text), np.int32), [])

    def run(self, progress: Progress, least_precision: float) -> Progress:
        """One more round."""
        number, growing = progress.rounds + 1, self.growing(progress, least_precision)
        sizes = self._quotas * [
            0,
            *(sum(p is not None for p in each) for each in zip(*progress.precisions, growing, strict=True)),
        ]
        beliefs, promoted = np.empty_like(progress.beliefs), np.empty_like(progress.promoted)
        for learner, given in enumerate(self._given):
            examples = self.examples(progress, learner)
            beliefs[learner] = self._evidence.classify(examples, progress.beliefs[learner], self._trusted)
            beliefs[learner, given >= 0] = np.eye(self._types + 1)[given[given >= 0]]
            promoted[learner] = self._promote(beliefs[learner], given, sizes)
        newly = (progress.found_in == 0) & (beliefs[:, :, NOT_A_NAME].mean(axis=0) < 0.5)
        estimates = [last and self._precision(beliefs, promoted, label) for label, last in enumerate(growing, 1)]
        return Progress(
            beliefs, promoted, np.where(newly, number, progress.found_in), [*progress.precisions, estimates]
        )

    def growing(self, progress: Progress, least_precision: float) -> list[float | None]:
        """Each type's last precision, or `None` if it has fallen too low for another round."""
        last = progress.precisions[-1] if progress.precisions else [1.0] * self._types
        return [precision if precision is not None and precision >= least_precision else None for precision in last]

    def beliefs(self, progress: Progress) -> Floats:
        """Each stem's probability of each label, by all the learners together."""
        beliefs: Floats = progress.beliefs.mean(axis=0)
        sure = self._labels.sure
        beliefs[sure >= 0] = np.eye(self._types + 1)[sure[sure >= 0]]
        return beliefs

    def examples(self, progress: Progress, learner: int = 0) -> Examples:
        labels = np.maximum(self._given[learner], progress.promoted[learner])
        drawn = self._unlabelled[learner]
        drawn = drawn[(labels[drawn] == UNKNOWN) & (progress.beliefs[learner, drawn, NOT_A_NAME] > DOUBTED)]
        stems = np.concatenate([np.flatnonzero((labels >= 0) & (self._text.is_word | (labels > 0))), drawn])
        labels = labels[stems].clip(0)
        sizes = np.bincount(labels, minlength=self._types + 1).clip(1)
        weights = NAME_WEIGHT / (1 + progress.rounds / 2) * (sizes[1:].max() / sizes) ** BALANCE
        return Examples(stems, labels, np.where(labels > 0, weights[labels], 1).astype(np.float32))

    def _draw(self, random: np.random.Generator) -> Integers:
        stems = np.flatnonzero(self._labels.sure == UNKNOWN)
        order = random.exponential(size=len(stems)) / self._text.counts[stems] ** FREQUENCY_POWER
        return stems[np.argsort(order)[:UNLABELLED]]

    def _promote(self, beliefs: Floats, given: Integers, sizes: Integers) -> Integers:
        """Types compete for each stem, and all are chosen afresh, so that an early mistake can be dropped."""
        hinted = self._labels.hinted
        promoted = np.where(beliefs[np.arange(len(hinted)), hinted] > 1 - DOUBTED, hinted, UNKNOWN)
        free = (given == UNKNOWN) & (promoted == UNKNOWN) & (self._text.counts > 1)
        for label in range(1, self._types + 1):
            sure = np.flatnonzero(free & (beliefs[:, label] > SURE))
            promoted[sure[np.argsort(-beliefs[sure, label], kind="stable")[: sizes[label]]]] = label
        return promoted

    def _precision(self, beliefs: Floats, promoted: Integers, label: int) -> float:
        """Of the held-out stems that a type has taken, the share that are its own, and not another's or no names."""
        taken = promoted == label
        if not taken.any():
            return 0.0
        known = np.broadcast_to(self._labels.sure, taken.shape)[taken]
        prior = PRIOR_WEIGHT * float(beliefs[:, :, label][taken].mean())
        return (int((known == label).sum()) + prior) / (int((known != UNKNOWN).sum()) + PRIOR_WEIGHT)
