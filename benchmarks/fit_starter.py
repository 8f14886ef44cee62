"""Fit the starter's weights on the open sets of the languages that have a pack, and write them into the package."""

from naamkosh.ner.model.file import write_model
from naamkosh.ner.starter.model import WEIGHTS

from .fitting.starter_training import STARTER_SETS, fit_starter


def main() -> None:
    write_model(WEIGHTS, fit_starter(STARTER_SETS))
    print(f"Wrote {WEIGHTS}, {WEIGHTS.stat().st_size >> 10} KB, from {', '.join(STARTER_SETS)}.")


if __name__ == "__main__":
    main()
