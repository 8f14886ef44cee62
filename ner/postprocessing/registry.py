"""The post-processing steps that a recipe can name."""

from collections.abc import Callable

from ..old_formats import name_bias as _old_name_bias  # noqa: F401
from ..published.steps.expressions import expressions
from ..published.steps.heuristics import heuristics
from ..published.steps.patterns import accepted_patterns
from ..published.steps.second_best import second_best
from ..published.steps.unknown_words import unknown_words
from .consistency import consistency
from .name_bias import name_bias
from .other_scripts import other_scripts
from .seeds import seeds
from .step import Step
from .trimming import trimming

STEPS: dict[str, Callable[..., Step | None]] = {
    "name_bias": name_bias,
    "consistency": consistency,
    "seeds": seeds,
    "trimming": trimming,
    "other_scripts": other_scripts,
    "second_best": second_best,
    "heuristics": heuristics,
    "accepted_patterns": accepted_patterns,
    "expressions": expressions,
    "unknown_words": unknown_words,
}
