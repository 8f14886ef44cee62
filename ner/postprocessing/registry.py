"""The post-processing steps that a recipe can name."""

from collections.abc import Callable

from .consistency import consistency
from .expressions import expressions
from .heuristics import heuristics
from .name_bias import name_bias
from .patterns import accepted_patterns
from .second_best import second_best
from .step import Step
from .unknown_words import unknown_words

STEPS: dict[str, Callable[..., Step | None]] = {
    "name_bias": name_bias,
    "consistency": consistency,
    "second_best": second_best,
    "heuristics": heuristics,
    "accepted_patterns": accepted_patterns,
    "expressions": expressions,
    "unknown_words": unknown_words,
}
