"""The learners that a recipe or `--learner` can name."""

from collections.abc import Callable

from ..network.learning import fit_network
from .counting import fit_baseline, fit_hmm
from .crf import fit_crf
from .maxent import fit_maxent
from .mira import fit_mira
from .scorer import Scorer
from .svm import fit_svm

LEARNERS: dict[str, Callable[..., Scorer]] = {
    "network": fit_network,
    "crf": fit_crf,
    "svm": fit_svm,
    "maxent": fit_maxent,
    "mira": fit_mira,
    "hmm": fit_hmm,
    "baseline": fit_baseline,
}
