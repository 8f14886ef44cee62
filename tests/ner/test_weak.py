import numpy as np
import pytest

from naamkosh.db import Name
from naamkosh.db.seeds import Seed
from naamkosh.db.texts import StoredText
from naamkosh.ner import train_ner
from naamkosh.ner.training.resources import Resources
from naamkosh.ner.weak import source_statistics
from naamkosh.ner.weak.training_set import WeakLabels
from naamkosh.resources import accept, reject
from naamkosh.runtime.errors import NaamkoshError
from naamkosh.text.corpus import Corpus
from naamkosh.text.mentions import Mentions
from naamkosh.text.spans import Sentence, Span

TOWNS = ["Agra", "Pune", "Goa", "Puri", "Gaya", "Kota"]


def add_text(store, *lines, links=None):
    corpus = Corpus.of(line.split() for line in lines)
    store.texts.add([StoredText("wiki", "text", corpus, links and Mentions.of(corpus, links))])


def labelled(store):
    training = WeakLabels(Resources(store)).training_set("BIOES", 0)
    return training, training.mentions.by_sentence(training.corpus)


def test_a_word_that_no_source_knows_stays_open(store):
    add_text(store, "Agra and Pune .")
    store.seeds.add([Seed("Agra", "LOC")])
    training, _ = labelled(store)
    agra, _, pune, stop = training.tag_weights[:, training.tag_set.names.index("S-LOC")] / training.tag_weights[:, 0]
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


def test_a_rejected_name_does_not_return_through_links(store):
    lines = [f"we flew to {town} today ." for town in TOWNS] * 10
    add_text(store, *lines, links=[[Span(3, 4, "LOC")]] * len(lines))
    store.names.replace("wiki", [Name(town, "LOC", 0.9, "wiki") for town in TOWNS])
    reject(store, "Pune")
    found = train_ner(store).tag("we flew to Pune today. we flew to Agra today.")
    assert [entity.text for entity in found] == ["Agra"]


def test_a_rejected_surname_is_no_name_alone_and_stays_in_full_names(store):
    add_text(store, *["Mr Rao spoke .", "Ravi Rao spoke .", "Mr Asha spoke ."] * 20)
    store.seeds.add(Seed(name, "PER") for name in ("Rao", "Ravi Rao", "Asha"))
    reject(store, "Rao")
    assert [entity.text for entity in train_ner(store).tag("Mr Rao spoke . Ravi Rao spoke .")] == ["Ravi Rao"]


def test_an_accepted_name_overrules_a_link_of_another_type(store):
    add_text(store, "Gaya spoke", links=[[Span(0, 1, "LOC")]])
    store.seeds.add([Seed("Agra", "LOC")])
    accept(store, "Gaya", type="PER")
    assert labelled(store)[1] == [[Span(0, 1, "PER")]]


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
