"""Precision, recall and F1, and how far another sample of text might move them."""

from typing import NamedTuple

import numpy as np

from ...text.corpus import Integers

RESAMPLES = 1000
"""The usual number for a bootstrap interval."""
COVERAGE = 95
"""Of the interval, in percent."""


class Scores(NamedTuple):
    """`right` of the `found` names are among the `wanted` ones. The figures are in percent, and 0 where undefined."""

    right: int
    found: int
    wanted: int

    @property
    def precision(self) -> float:
        return 100 * self.right / max(self.found, 1)

    @property
    def recall(self) -> float:
        return 100 * self.right / max(self.wanted, 1)

    @property
    def f1(self) -> float:
        return 200 * self.right / max(self.found + self.wanted, 1)

    def as_json(self) -> dict[str, float]:
        figures = {"precision": self.precision, "recall": self.recall, "f1": self.f1}
        return {name: round(figure, 2) for name, figure in figures.items()} | self._asdict()


def f1_interval(counts: Integers, seed: int = 0) -> tuple[float, float]:
    """The 95% bootstrap interval of F1, from a row of right, found and wanted for each sentence.

    Sentences with equal counts are interchangeable, so a resample is one multinomial draw over the distinct rows.
    """
    if not len(counts):
        return 0.0, 0.0
    rows, repeats = np.unique(counts, axis=0, return_counts=True)
    draws = np.random.default_rng(seed).multinomial(len(counts), repeats / len(counts), RESAMPLES)
    right, found, wanted = (draws @ rows).T
    low, high = np.percentile(200 * right / np.maximum(found + wanted, 1), [50 - COVERAGE / 2, 50 + COVERAGE / 2])
    return float(low), float(high)
