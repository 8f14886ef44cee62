"""`induce-patterns` on 7.8 million Bengali words and on ten times as many, beside one pass that only tokenises."""

import argparse
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np

from naamkosh.runtime.reading import open_text

from .costs import measure
from .harness import DATA, NAAMKOSH, PEERS, print_table, scratch

TIMES = 10
SWAPPED, COINED = 0.1, 0.025
"""The shares of a further copy's words that give way to another word of the text, and to a new one."""


def write_grown(path: Path, times: int) -> Path:
    """The text, and further copies whose lines are shuffled and altered, so that the vocabulary goes on growing."""
    words, bounds = list[str](), [0]
    for file in sorted((DATA / "raw" / "bn").iterdir()):
        with open_text(file) as lines:
            for line in lines:
                words += line.split()
                bounds.append(len(words))
    original, places, random = np.array(words, object), list(pairwise(bounds)), np.random.default_rng(0)
    with path.open("w", encoding="utf-8") as out:
        for copy in range(times):
            text = original.copy()
            if copy:
                chance = random.random(len(text))
                swapped, coined = np.flatnonzero(chance < SWAPPED), np.flatnonzero(chance < COINED)
                text[swapped] = random.choice(original, len(swapped))
                text[coined] += np.array([word[-3:] for word in random.choice(original, len(coined))], object)
                random.shuffle(places)
            out.writelines(" ".join(text[start:end]) + "\n" for start, end in places)
    return path


def rows(texts: Sequence[Path], folder: Path) -> Iterator[list[object]]:
    one_pass, first = measure(*PEERS, "tokenise", texts[0]).seconds, 0.0
    for number, text in enumerate(texts):
        store = folder / f"{number}.db"
        cost = measure(*NAAMKOSH, "induce-patterns", "--corpus", text, "--db", store, shows_progress=True)
        first = first or cost.seconds
        sizes = text.stat().st_size / 1e6, cost.largest_megabytes, cost.megabytes, store.stat().st_size / 1e6
        times = cost.seconds, cost.cpu_seconds, cost.seconds / one_pass, cost.seconds / first
        yield [text.name, *times, *map(round, sizes)]


def main(texts: Sequence[Path] = ()) -> None:
    with scratch() as folder:
        texts = texts or [write_grown(folder / f"{times}-times.txt", times) for times in (1, TIMES)]
        times = ["seconds", "CPU seconds", "passes over the first text", "against the first run"]
        sizes = ["text MB", "peak MB, largest process", "all processes", "store MB"]
        print_table(["text", *times, *sizes], rows(texts, folder))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks.large_text", description=__doc__)
    parser.add_argument("texts", nargs="*", type=Path, help="text files to measure in place of those two")
    main(parser.parse_args().texts)
