"""Each paper's main claims, measured with its own recipes and its own patterns, on a set in its own language.

No figure here draws on names or patterns from the default bootstrapping method.
"""

import shutil
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import fmean

from naamkosh.bootstrap import Ekbal2010
from naamkosh.bootstrap.method import SOURCE
from naamkosh.db import Store
from naamkosh.ner import Tagger, evaluate, train_ner, train_pos
from naamkosh.ner.evaluation.accuracy import evaluate_pos
from naamkosh.ner.pipeline import Pipeline
from naamkosh.ner.recipe import Recipe
from naamkosh.ner.voting import Vote
from naamkosh.resources import import_gazetteers
from naamkosh.text.labelled import read_sentences

from .harness import DATA, labelled_set, print_table, scratch
from .pos import pos_set, published_pos_model
from .published import LENIENT_2008, PublishedMethod, published_store
from .stores import small_store

GORLA_SPLITS = 3
Rows = Iterator[list[object]]


class Bench:
    """One split of a labelled set, with a store and the language's part-of-speech tagger."""

    def __init__(self, name: str, store: Store | None, split: int = 0) -> None:
        files = labelled_set(name, split)
        self.store, self.language = store, files.language
        self.train, self.test = read_sentences(files.train), read_sentences(files.test)
        self.pos = Tagger.load(published_pos_model(files.language))

    def trained(self, recipe: str | Recipe, learner: str | None = None) -> Tagger:
        pos = None if recipe in ("baseline", "hmm") else self.pos
        return train_ner(self.store, self.train, recipe=recipe, learner=learner, pos=pos, language=self.language)

    def f1(self, tagger: Tagger) -> float:
        return evaluate(tagger, self.test).f1


def patterns_of(method: PublishedMethod, folder: Path) -> Store:
    """A store with the method's patterns and trigger words, from a run in which the training labels play the person.

    The run's names are dropped. They are all in the training file, so as a gazetteer they would give its labels away.
    """
    store = Store(shutil.copyfile(published_store(method, attended=True), folder / f"{method.name}.db"))
    store.names.replace(SOURCE, [])
    return store


def telugu_gazetteers(folder: Path) -> Store:
    """A store with the public Telugu name lists, which stand in for the paper's gazetteers from Wikipedia."""
    store = Store(folder / "te-lists.db")
    for kind in "LOC", "PER":
        import_gazetteers(store, sorted((DATA / "names").glob(f"te_{kind.lower()}*.txt")), type=kind)
    return store


def first_steps(tagger: Tagger, count: int) -> Tagger:
    """The tagger, or each member of its vote, with only its first few post-processing steps."""
    if isinstance(model := tagger.model, Vote):
        members = [first_steps(Tagger(member), count).model for member in model.members]
        return replace(tagger, model=replace(model, members=members))
    assert isinstance(model, Pipeline)
    return replace(tagger, model=replace(model, steps=model.steps[:count]))


def ekbal2008(folder: Path) -> Rows:
    bench, recipe = Bench("bn-news", patterns_of(LENIENT_2008, folder)), Recipe.load("ekbal2008")
    plain = bench.trained(recipe.with_groups(removed=["context_information", "second_best", "heuristics"]))
    whole = bench.trained(recipe)
    stages = {"baseline": plain, "+ trigger words": first_steps(whole, 0), "+ second-best tag": first_steps(whole, 1)}
    for stage, tagger in (stages | {"+ heuristics": whole}).items():
        assert isinstance(tagger.model, Vote)
        yield [stage, *(bench.f1(Tagger(member)) for member in tagger.model.members), bench.f1(tagger)]


def ekbal2010(folder: Path) -> Rows:
    bench = Bench("bn-news", patterns_of(Ekbal2010(), folder))
    for name in "baseline", "hmm", "ekbal2010-baseline":
        yield [name, bench.f1(bench.trained(name))]
    whole = bench.trained("ekbal2010")
    yield ["ekbal2010 without accepted_patterns", bench.f1(first_steps(whole, 0))]
    yield ["ekbal2010", bench.f1(whole)]


def saha2008() -> Rows:
    bench = Bench("hi-ilner", None)
    for name in "saha2008-baseline", "saha2008-words", "saha2008-clusters", "saha2008":
        yield [name, bench.f1(bench.trained(name))]


def gorla2020(folder: Path) -> Rows:
    store = telugu_gazetteers(folder)
    splits = [Bench("te-news", store, split) for split in range(GORLA_SPLITS)]
    for name in "gorla2020-baseline", "gorla2020":
        by_learner = (
            [bench.f1(bench.trained(name, learner)) for bench in splits] for learner in ("crf", "svm", "mira")
        )
        yield [name, *map(fmean, by_learner)]


def ekbal2007() -> Rows:
    """The recipe takes only the lexicon from the store, and every bootstrapping method stores the same one."""
    (train, test), store = pos_set("bn"), Store(small_store("bn"))
    recipe = replace(Recipe.load("ekbal2007"), steps={"unknown_words": {"by": ["lexicon"]}})
    plain = train_pos(store, train, recipe=recipe.with_groups(removed=["lexicon", "lexicon_class", "unknown_words"]))
    whole = train_pos(store, train, recipe=recipe)
    stages = {"no lexicon": plain, "+ as features": first_steps(whole, 0), "+ as a step": whole}
    for stage, tagger in stages.items():
        scores = evaluate_pos(tagger, test)
        yield [stage, scores.overall.accuracy, scores.unknown.accuracy]


def main() -> None:
    with scratch() as folder:
        print_table(["bn-news", "maxent", "crf", "svm", "vote"], ekbal2008(folder))
        print_table(["bn-news", "F1"], ekbal2010(folder))
        print_table(["te-news", "crf", "svm", "mira"], gorla2020(folder))
        print_table(["hi-ilner", "F1"], saha2008())
        print_table(["bn-iitkgp", "accuracy", "on unknown words"], ekbal2007())


if __name__ == "__main__":
    main()
