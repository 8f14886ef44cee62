import numpy as np
import pytest

from naamkosh.db import Name
from naamkosh.db.seeds import Seed
from naamkosh.db.texts import StoredText
from naamkosh.ner import train_ner
from naamkosh.ner.sources import Sources
from naamkosh.ner.weak import source_statistics
from naamkosh.ner.weak.training_set import weak_lesson
from naamkosh.runtime.errors import NaamkoshError
from naamkosh.text.corpus import Corpus
from naamkosh.text.mentions import Mentions
from naamkosh.text.spans import Sentence, Span

TOWNS = ["Agra", "Pune", "Goa", "Puri", "Gaya", "Kota"]


def add_text(store, *lines, links=None):
    corpus = Corpus.of(line.split() for line in lines)
    store.texts.add([StoredText("wiki", "text", corpus, links and Mentions.of(corpus, links))])


def labelled(store):
    lesson = weak_lesson(Sources(store), "BIOES", 0)
    return lesson, lesson.mentions.by_sentence(lesson.corpus)


def test_a_word_that_no_source_knows_stays_open(store):
    add_text(store, "Agra and Pune .")
    store.seeds.add([Seed("Agra", "LOC")])
    lesson, _ = labelled(store)
    agra, _, pune, stop = lesson.tag_weights[:, lesson.tag_set.names.index("S-LOC")] / lesson.tag_weights[:, 0]
    assert agra > 1000
    assert 1 > pune > 10 * stop


def test_the_surer_source_wins_and_the_conflict_is_counted(store):
    add_text(store, "Gaya spoke", "New Agra grew", links=[[Span(0, 1, "PER")], []])
    names = [("Gaya", "LOC", 0.7), ("Agra", "LOC", 0.9), ("New Agra", "LOC", 0.8), ("Ravi", "PER", 1)]
    store.names.replace("wiki", [Name(*name, "wiki") for name in names])
    assert labelled(store)[1] == [[Span(0, 1, "PER")], [Span(0, 2, "LOC")]]
    links = source_statistics(store)[0]
    assert links == ("links", 1, 0.2, 1.0, 1.0)


def test_a_rejected_name_labels_nothing(store):
    add_text(store, "Agra and Pune")
    store.seeds.add([Seed("Agra", "LOC"), Seed("Pune", "LOC")])
    store.decisions.reject("name", "Pune")
    assert labelled(store)[1] == [[Span(0, 1, "LOC")]]


def test_the_tagger_finds_names_that_no_source_knew(store):
    add_text(
        store, *[line.format(town) for town in TOWNS for line in ("we flew to {} today .", "it rains a lot .")] * 10
    )
    store.seeds.add(Seed(town, "LOC") for town in TOWNS)
    assert [entity.text for entity in train_ner(store).tag("we flew to Leh today. it rains a lot.")] == ["Leh"]


def test_a_few_labels_keep_their_types_and_gain_the_stores_names(store):
    add_text(store, *[f"the mayor of {town} spoke ." for town in TOWNS] * 20)
    store.seeds.add(Seed(town, "LOC") for town in TOWNS)
    few = [Sentence(["in", "Agra", "on", "Monday"], [Span(1, 2, "NEL"), Span(3, 4, "NETI")])] * 5
    tagger = train_ner(store, few, weak=True)
    assert tagger.types == ["NEL", "NETI"]
    assert Span(3, 4, "NEL") in tagger.tag_words([["the", "mayor", "of", "Puri", "spoke", "."]])[0]
    assert np.isfinite(tagger.label(Corpus.of([["Puri"]])).probabilities).all()


def test_a_store_without_text_or_without_names_is_refused(store):
    store.seeds.add([Seed("Agra", "LOC")])
    with pytest.raises(NaamkoshError, match="Run induce-patterns first"):
        train_ner(store)
    add_text(store, "nothing here")
    with pytest.raises(NaamkoshError, match="None of the store's names"):
        train_ner(store)
