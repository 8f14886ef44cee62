"""Fit the name matcher's edit scores and ranker, and write them into the package.

It reads the Wikipedia dumps, the Hindi Wikipedia's titles and raw text. It uses no labels, and none of the test pairs.
"""

from naamkosh.resources.fuzzy.weights import WEIGHTS, Weights

from .fitting.matcher.edits import Contest, fit_edits
from .fitting.matcher.pairs import word_pairs
from .fitting.matcher.ranking import Examples, fit_ranker, tasks
from .harness import print_table

MINED_IN_ERROR = 0.3
"""The share of the mined phrases that is left out. Wrong pairs teach the ranker to be sure of poor matches."""


def main() -> None:
    mined = word_pairs()
    first = fit_edits(Contest.of(mined.values()), rounds=1)
    kinds = {name: kind.sifted(first, MINED_IN_ERROR) for name, kind in mined.items()}
    print_table(
        ["pairs", "words", "phrases"], ([name, len(kind.pairs), len(kind.phrases)] for name, kind in kinds.items())
    )
    edits = fit_edits(Contest.of(kinds.values()))
    cleaner = {name: kind.sifted(edits, MINED_IN_ERROR) for name, kind in mined.items()}
    Weights(edits, fit_ranker(Examples.of(tasks(cleaner), edits))).save()
    print(f"\nWrote {WEIGHTS}.")


if __name__ == "__main__":
    main()
