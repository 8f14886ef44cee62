"""The learners that a recipe or `--learner` can name."""

from collections.abc import Callable

from ..network.learning import fit_network
from .crf import fit_crf
from .scorer import Scorer

LEARNERS: dict[str, Callable[..., Scorer]] = {
    "network": fit_network,
    "crf": fit_crf,
}
