"""Taggers with a pretrained encoder and their pupils, beside the default: accuracy, training time, speed and size.

Each row is timed with a cache of vectors that starts empty, so run it on an idle machine. It needs the extra
naamkosh[encoder], and about an hour. Name sets to measure fewer. The scorers and the prior are those that ship.
"""

import argparse
import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from naamkosh.ner.encoder.cache import VARIABLE

from .costs import measure
from .fit_prior import ENCODER
from .fitting.open_sets import OPEN_SETS
from .harness import JUDGE, NAAMKOSH, LabelledSet, labelled_set, print_table, run, score_model, scratch
from .stores import no_labels_options, small_store

WITH_LABELS = "te-ilner", "bn-news"
WITHOUT_LABELS = {"mr-mahaner": False, "ne-ebiquity": False, "bn-news": True}
"""Each set, and whether its language's pack is used."""
TIMED_WORDS = {True: 3_000, False: 500_000}
"""What a model tags to be timed, with an encoder and without."""
HEADER = (
    "test set",
    "language in the fit",
    "tagger",
    "F1",
    "minutes to train",
    "GB at most",
    "words a second",
    "model, MB",
)


def words_a_second(model: Path, data: LabelledSet, words: int) -> int:
    """The speed of `tag` on the test file's sentences, repeated as needed, less its time on one sentence."""
    sentences, seconds, counts = run(*JUDGE, "tokens", data.test).strip().split("\n\n"), [], []
    for wanted in 1, words:
        chosen, count = list[str](), 0
        while count < wanted:
            chosen.append(sentences[len(chosen) % len(sentences)])
            count += chosen[-1].count("\n") + 1
        (tokens := model.with_suffix(".timed")).write_text("\n\n".join(chosen) + "\n", "utf-8")
        seconds.append(measure(*NAAMKOSH, "tag", "--model", model, tokens, "--input-format", "conll").seconds)
        counts.append(count)
    return round((counts[1] - counts[0]) / (seconds[1] - seconds[0]))


def row(data: LabelledSet, title: str, folder: Path, *commands: Sequence[object]) -> list[object]:
    """Run the commands, of which the last trains a model, and measure that model."""
    model, (*earlier, training) = model_path(data, title, folder), commands
    os.environ[VARIABLE] = str(model.with_suffix(".vectors"))
    costs = [measure(*NAAMKOSH, *command) for command in (*earlier, (*training, "--model", model))]
    minutes, gigabytes = sum(cost.seconds for cost in costs) / 60, max(cost.megabytes for cost in costs) / 1e3
    f1 = score_model(model, data.test, *(() if "--train" in training else ("--names-only",)))["f1"]
    speed = words_a_second(model, data, TIMED_WORDS["--encoder" in training])
    is_fitted = any(name.startswith(f"{data.language}-") for name in OPEN_SETS)
    return [data.name, "yes" if is_fitted else "no", title, f1, minutes, gigabytes, speed, model.stat().st_size / 1e6]


def model_path(data: LabelledSet, title: str, folder: Path) -> Path:
    return folder / f"{data.name}-{'-'.join(title.replace(',', '').replace('-', '').split())}.model"


def rows(folder: Path, names: Sequence[str]) -> Iterator[list[object]]:
    for data in (labelled_set(name) for name in WITH_LABELS if name in names):
        labels = "--train", data.train, *(("--dev", data.dev) if data.dev else ())
        train = "train-ner", "--db", small_store(data.language), *labels
        yield row(data, "default", folder, train)
        yield row(data, "--encoder", folder, (*train, "--encoder", ENCODER))
        yield row(data, "its pupil", folder, (*train, "--teacher", model_path(data, "--encoder", folder)))
    for data in (labelled_set(name) for name in WITHOUT_LABELS if name in names):
        text = no_labels_options(data, pack=WITHOUT_LABELS[data.name])
        for title, options in ("no labels", ()), ("no labels, --encoder", ("--encoder", ENCODER)):
            store = "--db", model_path(data, title, folder).with_suffix(".db"), *options
            yield row(data, title, folder, ("induce-patterns", *text, *store), ("train-ner", *store))


def main(names: Sequence[str] = (), keep: Path | None = None) -> None:
    before = dict(os.environ)
    with scratch() as folder:
        try:
            print_table(HEADER, rows(keep or folder, names or [*WITH_LABELS, *WITHOUT_LABELS]))
        finally:
            os.environ.clear()
            os.environ.update(before)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks.encoder", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="SET", help="the sets to measure (default: all)")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="an empty folder that keeps the models and vectors")
    args = parser.parse_args()
    main(args.names, args.keep)
