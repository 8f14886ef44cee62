"""Each paper's main claims, measured with its own recipes and its own patterns, on a set in its own language.

The default bootstrapping method affects only the Hindi figures, through their part-of-speech tagger.
"""

import shutil
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from naamkosh.bootstrap import Ekbal2010
from naamkosh.bootstrap.method import SOURCE
from naamkosh.db import Store
from naamkosh.ner import Tagger, evaluate, train_ner, train_pos
from naamkosh.ner.evaluation.accuracy import evaluate_pos
from naamkosh.ner.model.pipeline import Pipeline
from naamkosh.ner.published.voting import Vote
from naamkosh.ner.recipe import Recipe
from naamkosh.resources import import_gazetteers
from naamkosh.text.labelled import read_sentences

from .harness import DATA, labelled_set, print_table, scratch
from .pos import pos_set, published_pos_model
from .published import LENIENT_2008, PublishedMethod, published_store
from .stores import small_store

Rows = Iterator[list[object]]


class Bench:
    """A labelled set, with a store and a part-of-speech tagger, which by default is the 2007 paper's CRF."""

    def __init__(self, name: str, store: Store, pos: Tagger | None = None) -> None:
        files = labelled_set(name)
        self.store, self.language = store, files.language
        self.train, self.test = read_sentences(files.train), read_sentences(files.test)
        self.pos = pos or Tagger.load(published_pos_model(files.language))

    def trained(self, recipe: str | Recipe, learner: str | None = None) -> Tagger:
        pos = None if recipe in ("baseline", "hmm") else self.pos
        return train_ner(
            self.store, self.train, recipe=recipe, learner=learner, weak=False, pos=pos, language=self.language
        )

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
    store, one_network = Store(small_store("hi")), replace(Recipe.load("pos"), options={"members": 1})
    bench = Bench("hi-ilner", store, train_pos(store, pos_set("hi")[0], recipe=one_network))
    for name in "saha2008-baseline", "saha2008-words", "saha2008-clusters", "saha2008":
        yield [name, bench.f1(bench.trained(name))]


def gorla2020(folder: Path) -> Rows:
    bench = Bench("te-news", telugu_gazetteers(folder))
    for name in "gorla2020-baseline", "gorla2020":
        yield [name, *(bench.f1(bench.trained(name, learner)) for learner in ("crf", "svm", "mira"))]


def ekbal2007() -> Rows:
    """The recipe takes the store's lexicon, and none of its names or patterns."""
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
