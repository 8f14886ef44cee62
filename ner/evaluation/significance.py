"""Spreads, paired t-tests and analysis of variance over a comparison's splits."""

import statistics
from collections.abc import Sequence
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
from scipy import stats

from .comparison import Comparison

MEASURES = {"precision": "precision", "recall": "recall", "f1": "F1"}


class Spread(NamedTuple):
    mean: float
    deviation: float
    """The sample standard deviation."""
    least: float
    median: float
    most: float

    @classmethod
    def of(cls, figures: Sequence[float]) -> "Spread":
        figures = figures or [0.0]
        deviation = statistics.stdev(figures) if len(figures) > 1 else 0.0
        return cls(statistics.fmean(figures), deviation, min(figures), statistics.median(figures), max(figures))

    def __str__(self) -> str:
        return f"{self.mean:.1f} ± {self.deviation:.1f}"


class PairedTest(NamedTuple):
    """A two-tailed test of the mean F1 of `second` less that of `first`. Differences that never vary have no p."""

    first: str
    second: str
    difference: float
    p: float | None
    corrected_p: float | None
    """With the variance widened because the splits share training sentences (Nadeau and Bengio's correction)."""


class Anova(NamedTuple):
    """A one-way analysis of variance of the recipes' figures."""

    f: float
    p: float


def paired_tests(comparison: Comparison) -> list[PairedTest]:
    tests = []
    for (first, ones), (second, others) in combinations(comparison.figures().items(), 2):
        differences = np.subtract(others, ones)
        count, mean, variance = len(differences), float(differences.mean()), differences.var(ddof=1)
        p, corrected = (
            float(2 * stats.t.sf(abs(mean) / np.sqrt(variance * share), count - 1)) if variance else None
            for share in (1 / count, 1 / count + comparison.test_to_train)
        )
        tests.append(PairedTest(first, second, mean, p, corrected))
    return tests


def anova(comparison: Comparison, measure: str = "f1") -> Anova | None:
    """Nothing where there is one recipe, or no figure varies."""
    groups = list(comparison.figures(measure).values())
    if len(groups) < 2 or not np.ptp(groups, axis=1).any():
        return None
    return Anova(*map(float, stats.f_oneway(*groups)))


def as_json(comparison: Comparison) -> dict[str, Any]:
    def summary(name: str, kind: str | None = None) -> dict[str, Any]:
        each = {measure: comparison.figures(measure, kind)[name] for measure in MEASURES}
        return {measure: Spread.of(figures)._asdict() | {"splits": figures} for measure, figures in each.items()}

    return {
        "recipes": {
            name: summary(name) | {"by_type": {kind: summary(name, kind) for kind in comparison.types}}
            for name in comparison.runs
        },
        "paired_tests": [test._asdict() for test in paired_tests(comparison)],
        "anova": {measure: (found := anova(comparison, measure)) and found._asdict() for measure in MEASURES},
    }
