"""The learners that a recipe or `--learner` can name."""

from collections.abc import Callable

from .crf import fit_crf
from .scorer import Scorer

LEARNERS: dict[str, Callable[..., Scorer]] = {
    "crf": fit_crf,
}
