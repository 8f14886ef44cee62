"""Part-of-speech accuracy beside a plain CRF with the peer's features, in the same run."""

import importlib
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from sklearn_crfsuite import CRF

from naamkosh.db import Store
from naamkosh.ner import train_pos
from naamkosh.ner.evaluation.accuracy import evaluate_pos
from naamkosh.ner.recipe import Recipe
from naamkosh.text.formats.parsed import Tagged
from naamkosh.text.labelled import read_pos

from .harness import DATA, NAAMKOSH, SHARED, print_table, raw_files, run, scratch

SETS = {"te": "te-mtg", "bn": "bn-iitkgp", "hi": "hi-hdtb"}


def pos_set(language: str) -> tuple[list[Tagged], list[Tagged]]:
    """The training and the test sentences. Hindi trains on its dev file, and Bengali tests on its last tenth."""
    stem = DATA / "pos" / SETS[language]
    if language == "bn":
        sentences = read_pos(f"{stem}.tsv")
        cut = len(sentences) * 9 // 10
        return sentences[:cut], sentences[cut:]
    part, column = ("dev", "xpos") if language == "hi" else ("train", "upos")
    return read_pos(f"{stem}-{part}.conllu", column), read_pos(f"{stem}-test.conllu", column)


def raw_store(language: str, folder: Path) -> Store:
    """A store from the language's raw text and its pack. One that is already in the folder is used as it is."""
    path = folder / f"{language}.db"
    if not path.exists():
        run(*NAAMKOSH, "induce-patterns", "--corpus", *raw_files(language), "--lang", language, "--db", path)
    return Store(path)


def peer_accuracy(train: Sequence[Tagged], test: Sequence[Tagged], folder: Path) -> float:
    sys.path.append(str(SHARED / "tools"))
    features = importlib.import_module("peers").features
    crf = CRF(c1=0.1, c2=0.1, max_iterations=100, all_possible_transitions=True, model_filename=str(folder / "peer"))
    crf.fit([features(words) for words, _ in train], [tags for _, tags in train])
    right = [a == b for words, tags in test for a, b in zip(crf.predict_single(features(words)), tags, strict=True)]
    return 100 * sum(right) / len(right)


def rows(language: str, stores: Path, folder: Path) -> Iterator[list[object]]:
    (train, test), store, paper = pos_set(language), raw_store(language, stores), Recipe.load("ekbal2007")
    yield [SETS[language], "plain CRF", peer_accuracy(train, test, folder), ""]
    recipes = {
        "pos": Recipe.load("pos"),
        "ekbal2007-baseline": Recipe.load("ekbal2007-baseline"),
        "ekbal2007 without unknown_words": paper.with_groups(removed=["unknown_words"]),
        "ekbal2007": paper,
    }
    for name, recipe in recipes.items():
        scores = evaluate_pos(train_pos(store, train, recipe=recipe), test)
        yield [SETS[language], name, scores.overall.accuracy, scores.unknown.accuracy]


def main(stores: str = "") -> None:
    """`stores` is a folder in which the languages' stores are kept between runs."""
    with scratch() as folder:
        every = (row for language in SETS for row in rows(language, Path(stores or folder), folder))
        print_table(["set", "tagger", "accuracy", "on unknown words"], every)


if __name__ == "__main__":
    main(*sys.argv[1:])
