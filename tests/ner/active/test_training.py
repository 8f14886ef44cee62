import pytest

from naamkosh.ner import evaluate, train_ner
from naamkosh.ner.active.reserve import Reserve
from naamkosh.ner.training.resources import Resources
from naamkosh.ner.weak.training_set import WeakLabels
from naamkosh.resources import add_sentences
from naamkosh.text import Sentence, Span
from naamkosh.text.spans import sentence_id


def test_weak_labels_leave_out_the_reserve_and_the_sentences_labelled_for_testing(filled, gold):
    reserved = {each.id for each in gold if Reserve(filled).has(each.id)}
    assert 10 <= len(reserved) <= 30
    tested = next(each for each in gold if each.id not in reserved)
    add_sentences(filled, [tested], for_testing=True)
    sample = set(map(sentence_id, WeakLabels(Resources(filled)).training_set("BIOES", 0).corpus.sentences()))
    assert sample == {each.id for each in gold} - reserved - {tested.id}


@pytest.mark.parametrize("learner", ["network", "crf"])
def test_training_without_labels_learns_the_corrected_sentences_and_not_those_for_testing(filled, gold, learner):
    add_sentences(filled, gold[:30])
    add_sentences(filled, [Sentence(["on", "monday"], [Span(1, 2, "DATE")])], for_testing=True)
    tagger = train_ner(filled, learner=learner)
    assert sorted(tagger.types) == ["LOC", "ORG", "PER"]
    assert evaluate(tagger, gold[100:]).by_type["ORG"].f1 > 50


def test_a_training_file_loses_the_sentences_that_the_store_keeps_for_testing(filled, gold):
    test = Sentence(["on", "monday"], [Span(1, 2, "DATE")])
    add_sentences(filled, [test], for_testing=True)
    assert "DATE" not in train_ner(filled, [*gold[:20], test], learner="crf").types


def test_with_weak_labels_a_training_file_keeps_its_spelling_of_types_and_gains_the_corrected_sentences(filled, gold):
    add_sentences(filled, gold[:30])
    people = [
        Sentence(words, [spans[0]._replace(type="NEP")]) for words, spans in gold[30:60] if spans[0].type == "PER"
    ]
    tagger = train_ner(filled, people, weak=True)
    assert sorted(tagger.types) == ["LOC", "NEP", "ORG"]
    assert evaluate(tagger, gold[100:]).f1 > 90
