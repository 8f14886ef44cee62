"""Part-of-speech accuracy beside the plain CRF, in the same run."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from naamkosh.db import Store
from naamkosh.ner import train_pos
from naamkosh.ner.evaluation.accuracy import evaluate_pos
from naamkosh.ner.recipe import Recipe
from naamkosh.text.formats.parsed import Tagged
from naamkosh.text.labelled import read_pos

from .harness import DATA, print_table, scratch
from .reference.baselines import fit_crf, load_crf
from .stores import kept, small_store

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


def published_pos_model(language: str) -> Path:
    """The CRF of Ekbal et al. (2007) without its lexicon. It needs no store, so no bootstrapping method affects it."""

    def train(path: Path) -> None:
        train_pos(None, pos_set(language)[0], recipe="ekbal2007-baseline", language=language).save(path)

    return kept(f"{SETS[language]}-ekbal2007-baseline.model", train)


def plain_crf_accuracy(train: Sequence[Tagged], test: Sequence[Tagged], folder: Path) -> float:
    fit_crf(train, folder / "plain.crf")
    tag = load_crf(folder / "plain.crf")
    right = [found == wanted for words, tags in test for found, wanted in zip(tag(words), tags, strict=True)]
    return 100 * sum(right) / len(right)


def rows(language: str, folder: Path) -> Iterator[list[object]]:
    (train, test), store, paper = pos_set(language), Store(small_store(language)), Recipe.load("ekbal2007")
    yield [SETS[language], "plain CRF", plain_crf_accuracy(train, test, folder), ""]
    recipes = {
        "pos": Recipe.load("pos"),
        "ekbal2007-baseline": Recipe.load("ekbal2007-baseline"),
        "ekbal2007 without unknown_words": paper.with_groups(removed=["unknown_words"]),
        "ekbal2007": paper,
    }
    for name, recipe in recipes.items():
        scores = evaluate_pos(train_pos(store, train, recipe=recipe), test)
        yield [SETS[language], name, scores.overall.accuracy, scores.unknown.accuracy]


def main() -> None:
    with scratch() as folder:
        every = (row for language in SETS for row in rows(language, folder))
        print_table(["set", "tagger", "accuracy", "on unknown words"], every)


if __name__ == "__main__":
    main()
