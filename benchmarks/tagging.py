"""The default tagger with labelled data, with a store and with an empty one, beside the plain CRF."""

from collections.abc import Iterator
from pathlib import Path
from statistics import mean

from .harness import (
    NAAMKOSH,
    LabelledSet,
    labelled_set,
    labelled_sets,
    print_table,
    run,
    score_crf,
    score_model,
    scratch,
)
from .stores import small_store

SPLITS = 10


def score_default(data: LabelledSet, store: Path, folder: Path) -> float:
    dev = ("--dev", data.dev) if data.dev else ()
    run(*NAAMKOSH, "train-ner", "--train", data.train, *dev, "--db", store, "--model", folder / "model")
    return score_model(folder / "model", data.test)["f1"]


def rows(folder: Path) -> Iterator[list[object]]:
    for data in labelled_sets():
        stores = folder / "empty.db", small_store(data.language)
        crf = score_crf(data.train, data.test, folder)["f1"]
        scores = [crf, *(score_default(data, store, folder) for store in stores)]
        yield [data.name + (", split 0" if data.name == "te-news" else ""), *scores]
        if data.name == "te-news":
            others = [labelled_set(data.name, split) for split in range(1, SPLITS)]
            crfs = [score_crf(split.train, split.test, folder)["f1"] for split in others]
            defaults = [score_default(split, stores[1], folder) for split in others]
            yield ["te-news, mean of ten splits", mean([crf, *crfs]), "", mean([scores[2], *defaults])]


def main() -> None:
    with scratch() as folder:
        print_table(["test set", "plain CRF", "default, empty store", "default"], rows(folder))


if __name__ == "__main__":
    main()
