"""The `naamkosh` command with its fitted weights swapped for ones that never saw a language's labels.

    python -m benchmarks.left_out LANGUAGE induce-patterns ...

Bootstrapping's scorers come from `benchmarks.fit_scorers`, and the encoder's prior from `benchmarks.fit_prior`. Both
keep them in the cache.
"""

import sys
from collections.abc import Sequence
from pathlib import Path

from .harness import CACHE

FOLDS = ("sw", "te", "ur"), ("ha", "bn", "hi"), ("mr", "pa", "ta"), ("ne", "as")
"""The languages that are left out together."""
PRIOR_LANGUAGES = "te", "bn", "mr", "ne"
"""The languages that each have a prior without them."""


def _in_cache(name: str) -> Path:
    if CACHE is None:
        sys.exit("The left-out weights are kept in the cache. Give --cache or NAAMKOSH_CACHE a folder.")
    CACHE.mkdir(parents=True, exist_ok=True)
    return CACHE / name


def scorers_without(fold: Sequence[str]) -> Path:
    return _in_cache(f"scorers-without-{'-'.join(fold)}.npz")


def prior_without(language: str) -> Path:
    return _in_cache(f"without-{language}.prior")


def naamkosh_without(language: str) -> tuple[str, ...]:
    """The command to run in the place of `naamkosh`."""
    return sys.executable, "-m", __name__, language


def run_without(language: str, *arguments: str) -> int:
    from naamkosh.bootstrap.default import scorer
    from naamkosh.cli.main import main as naamkosh

    for fold in FOLDS:
        if language in fold:
            if not scorers_without(fold).exists():
                sys.exit("The cache has no left-out scorers. Run python -m benchmarks.fit_scorers first.")
            scorer.SCORERS = scorers_without(fold)
    if "--encoder" in arguments:
        from naamkosh.ner.encoder import cross_lingual

        cross_lingual.PRIOR = prior_without(language)
        if not cross_lingual.PRIOR.exists():
            sys.exit(f"The cache has no prior without '{language}'. List it in PRIOR_LANGUAGES, and run fit_prior.")
    return naamkosh(list(arguments))


if __name__ == "__main__":
    sys.exit(run_without(*sys.argv[1:]))
