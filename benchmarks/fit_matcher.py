"""Fit the name matcher's edit scores and ranker, and write them into the package.

It reads the Wikipedia dumps, the Hindi Wikipedia's titles and raw text. It uses no labels, and none of the test pairs.
"""

from naamkosh.resources.fuzzy.weights import WEIGHTS, Weights

from .harness import print_table
from .matcher_training.edits import Contest, fit_edits
from .matcher_training.pairs import word_pairs
from .matcher_training.ranking import Examples, fit_ranker, tasks

MINED_IN_ERROR, SURELY_WRONG = 0.3, 0.2
"""Shares of the mined phrases. The edit scores learn best from clean pairs, but the ranker must also see hard ones."""


def main() -> None:
    mined = word_pairs()
    first = fit_edits(Contest.of(mined.values()), rounds=1)
    kinds = {name: kind.sifted(first, MINED_IN_ERROR) for name, kind in mined.items()}
    print_table(
        ["pairs", "words", "phrases"], ([name, len(kind.pairs), len(kind.phrases)] for name, kind in kinds.items())
    )
    edits = fit_edits(Contest.of(kinds.values()))
    harder = {name: kind.sifted(edits, SURELY_WRONG) for name, kind in mined.items()}
    Weights(edits, fit_ranker(Examples.of(tasks(harder), edits))).save()
    print(f"\nWrote {WEIGHTS}.")


if __name__ == "__main__":
    main()
