"""A few labelled sentences are learned after the store's text, unless the user says otherwise."""

import pytest

from naamkosh.bootstrap import induce_patterns
from naamkosh.ner import Tagger

NOTE = "learns from the store's text first"


@pytest.fixture
def train(run, examples, store):
    induce_patterns(store, examples / "news.txt")
    sentences = (examples / "labelled.conll").read_text("utf-8").split("\n\n")

    def train_on(*options, types=""):
        text = "\n\n".join(sentences[:4]) + "\n"
        for kind in ("PER", "LOC", "ORG") if types else ():
            text = text.replace(f"-{kind}", f"-{types}")
        (store.path.parent / "few.conll").write_text(text, "utf-8")
        outcome = run("train-ner", "--train", "few.conll", *options)
        assert outcome.status == 0
        known = Tagger.load("naamkosh.model").model.space.numbers["words"]
        return NOTE in outcome.err, sum(map(len, known.values()))

    return train_on


def test_the_tagger_also_knows_the_words_of_the_stores_text(train):
    (is_told, words), (is_told_alone, words_alone) = train(), train("--no-weak")
    assert (is_told, is_told_alone) == (True, False)
    assert words > 3 * words_alone


def test_another_recipe_or_other_types_learn_from_the_labels_alone(train):
    assert train("--without", "gazetteers") == train(types="EVENT") == train("--no-weak")
