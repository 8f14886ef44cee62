"""Each paper's main claims, measured with its own recipes on a set in its own language."""

import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import fmean

from naamkosh.ner import Tagger, evaluate, train_ner, train_pos
from naamkosh.ner.evaluation.accuracy import evaluate_pos
from naamkosh.ner.pipeline import Pipeline
from naamkosh.ner.recipe import Recipe
from naamkosh.ner.voting import Vote
from naamkosh.text.labelled import read_sentences

from .harness import labelled_set, print_table, scratch
from .pos import pos_set, raw_store

GORLA_SPLITS = 3
Rows = Iterator[list[object]]


class Bench:
    """A language's store and part-of-speech tagger, and one labelled set at a time."""

    def __init__(self, name: str, stores: Path) -> None:
        self.name, self.store = name, raw_store(name[:2], stores)
        quick = replace(Recipe.load("pos"), options={"members": 1})
        self.pos = train_pos(self.store, pos_set(name[:2])[0], recipe=quick)
        self.use_split(0)

    def use_split(self, split: int) -> None:
        files = labelled_set(self.name, split)
        self.train, self.test = read_sentences(files.train), read_sentences(files.test)

    def trained(self, recipe: str | Recipe, learner: str | None = None) -> Tagger:
        pos = None if recipe in ("baseline", "hmm") else self.pos
        return train_ner(self.store, self.train, recipe=recipe, learner=learner, pos=pos)

    def f1(self, tagger: Tagger) -> float:
        return evaluate(tagger, self.test).f1


def first_steps(tagger: Tagger, count: int) -> Tagger:
    """The tagger, or each member of its vote, with only its first few post-processing steps."""
    if isinstance(model := tagger.model, Vote):
        members = [first_steps(Tagger(member), count).model for member in model.members]
        return replace(tagger, model=replace(model, members=members))
    assert isinstance(model, Pipeline)
    return replace(tagger, model=replace(model, steps=model.steps[:count]))


def ekbal2008(bench: Bench) -> Rows:
    recipe = Recipe.load("ekbal2008")
    plain = bench.trained(recipe.with_groups(removed=["context_information", "second_best", "heuristics"]))
    whole = bench.trained(recipe)
    stages = {"baseline": plain, "+ trigger words": first_steps(whole, 0), "+ second-best tag": first_steps(whole, 1)}
    for stage, tagger in (stages | {"+ heuristics": whole}).items():
        assert isinstance(tagger.model, Vote)
        yield [stage, *(bench.f1(Tagger(member)) for member in tagger.model.members), bench.f1(tagger)]


def ekbal2010(bench: Bench) -> Rows:
    for name in "baseline", "hmm", "ekbal2010-baseline":
        yield [name, bench.f1(bench.trained(name))]
    whole = bench.trained("ekbal2010")
    yield ["ekbal2010 without accepted_patterns", bench.f1(first_steps(whole, 0))]
    yield ["ekbal2010", bench.f1(whole)]


def saha2008(bench: Bench) -> Rows:
    for name in "saha2008-baseline", "saha2008-words", "saha2008-clusters", "saha2008":
        yield [name, bench.f1(bench.trained(name))]


def gorla2020(bench: Bench) -> Rows:
    for name in "gorla2020-baseline", "gorla2020":
        figures = []
        for split in range(GORLA_SPLITS):
            bench.use_split(split)
            figures.append([bench.f1(bench.trained(name, learner)) for learner in ("crf", "svm", "mira")])
        yield [name, *map(fmean, zip(*figures, strict=True))]


def ekbal2007(stores: Path) -> Rows:
    (train, test), store = pos_set("bn"), raw_store("bn", stores)
    recipe = replace(Recipe.load("ekbal2007"), steps={"unknown_words": {"by": ["lexicon"]}})
    plain = train_pos(store, train, recipe=recipe.with_groups(removed=["lexicon", "lexicon_class", "unknown_words"]))
    whole = train_pos(store, train, recipe=recipe)
    stages = {"no lexicon": plain, "+ as features": first_steps(whole, 0), "+ as a step": whole}
    for stage, tagger in stages.items():
        scores = evaluate_pos(tagger, test)
        yield [stage, scores.overall.accuracy, scores.unknown.accuracy]


def main(stores: str = "") -> None:
    """`stores` is a folder in which the languages' stores are kept between runs."""
    with scratch() as folder:
        kept = Path(stores or folder)
        bengali = Bench("bn-news", kept)
        print_table(["bn-news", "maxent", "crf", "svm", "vote"], ekbal2008(bengali))
        print_table(["bn-news", "F1"], ekbal2010(bengali))
        print_table(["te-news", "crf", "svm", "mira"], gorla2020(Bench("te-news", kept)))
        print_table(["hi-ilner", "F1"], saha2008(Bench("hi-ilner", kept)))
        print_table(["bn-iitkgp", "accuracy", "on unknown words"], ekbal2007(kept))


if __name__ == "__main__":
    main(*sys.argv[1:])
