import random

import pytest

from naamkosh.db import Seed, Store
from naamkosh.db.texts import StoredText
from naamkosh.ner.active.learning import weak_tagger
from naamkosh.ner.training.resources import Resources
from naamkosh.text import Sentence, Span
from naamkosh.text.corpus import Corpus

PEOPLE, PLACES, FIRMS = ["ann", "bob", "cyd", "dee"], ["york", "bath", "hull", "rye"], ["acme", "zeta", "nova", "orb"]
FILLER = [first + second for first in "klmnpqst" for second in ("ip", "op", "ut", "ak", "el")]


@pytest.fixture(scope="package")
def gold():
    """Made-up sentences. The seeds know their people and places, and not their firms."""
    draw, sentences = random.Random(0), []
    for _ in range(200):
        kind, before, names = draw.choice([("PER", "mr", PEOPLE), ("LOC", "in", PLACES), ("ORG", "firm", FIRMS)])
        words = [*draw.sample(FILLER, 2), before, draw.choice(names), *draw.sample(FILLER, 2)]
        sentences.append(Sentence(words, [Span(3, 4, kind)]))
    return sentences


def fill(store, gold):
    store.texts.add([StoredText("corpus", "made-up.txt", Corpus.of(sentence.words for sentence in gold))])
    store.seeds.add([*(Seed(name, "PER") for name in PEOPLE), *(Seed(name, "LOC") for name in PLACES)])
    return store


@pytest.fixture
def filled(store, gold):
    return fill(store, gold)


@pytest.fixture(scope="package")
def start(tmp_path_factory, gold):
    """The tagger of the seeds' weak labels."""
    return weak_tagger(Resources(fill(Store(tmp_path_factory.mktemp("start") / "start.db"), gold)))
