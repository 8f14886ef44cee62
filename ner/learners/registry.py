"""The learners that a recipe or `--learner` can name."""

from collections.abc import Callable

from ..network.learning import fit_network
from ..published.learners.counting import fit_baseline, fit_hmm
from ..published.learners.maxent import fit_maxent
from ..published.learners.mira import fit_mira
from ..published.learners.svm import fit_svm
from .crf import fit_crf
from .scorer import Scorer

LEARNERS: dict[str, Callable[..., Scorer]] = {
    "network": fit_network,
    "crf": fit_crf,
    "svm": fit_svm,
    "maxent": fit_maxent,
    "mira": fit_mira,
    "hmm": fit_hmm,
    "baseline": fit_baseline,
}
