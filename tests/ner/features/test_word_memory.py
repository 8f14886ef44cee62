import numpy as np
import pytest

from naamkosh.ner.features import space
from naamkosh.ner.features.lists import PhraseLists
from naamkosh.ner.features.space import FeatureSpace
from naamkosh.ner.features.spelling import Affixes, Digits, Position, Words
from naamkosh.ner.features.vocabulary import Vectors
from naamkosh.ner.features.word_memory import WordFeatures, WordMemory
from naamkosh.resources.embeddings.bags import Bags
from naamkosh.resources.embeddings.vectors import WordVectors
from naamkosh.text import rules
from naamkosh.text.corpus import Corpus
from naamkosh.text.endings import NO_ENDINGS
from naamkosh.text.rules import LONGEST_REMEMBERED

TEXTS = "Asha went to New Delhi in 1999 .", "to Delhi went ‘Asha , and 12% to Pune", "unheard of", "Asha"


def by_length(words):
    lengths = np.array([len(word) for word in words])
    return WordFeatures(Bags.of(np.arange(len(words)), lengths, len(words)), lengths[:, None].astype(np.float32))


def test_only_new_words_are_worked_out():
    memory, asked = WordMemory(), []
    for words in ["a", "bb"], ["ccc", "a"], ["bb", "ccc"]:
        bags, vectors = memory.features(words, lambda new: asked.append(new) or by_length(new))
        assert bags.members.tolist() == vectors[:, 0].tolist() == list(map(len, words))
    assert asked == [["a", "bb"], ["ccc"]]


def test_it_holds_no_more_than_its_capacity_and_no_long_word():
    memory = WordMemory(capacity=4)
    for length in range(2, 30):
        assert memory.features(["a", "b" * length], by_length).attributes.members.tolist() == [1, length]
        assert 0 < len(memory) <= 4
    memory = WordMemory()
    assert memory.features(["x" * (LONGEST_REMEMBERED + 1)], by_length).vectors == LONGEST_REMEMBERED + 1
    assert len(memory) == 0


@pytest.mark.parametrize("has_vectors", [True, False])
def test_remembered_features_are_those_that_are_worked_out(monkeypatch, has_vectors):
    groups = {
        "words": Words(),
        "lists": PhraseLists({"LOC": ["new delhi", "pune"]}, NO_ENDINGS, True, ""),
        "suffixes": Affixes(True, 2, True),
        "first": Position(last=False),
        "digits": Digits(),
    }
    if has_vectors:
        groups["vectors"] = Vectors(WordVectors.learn(Corpus.of([text.split() for text in TEXTS[:2]] * 20)))
    numbers = {
        "words": {"word": {"asha": 0, "delhi": 1, "to": 2}},
        "lists": {"list": {"B-LOC": 3, "E-LOC": 4, "S-LOC": 5}},
        "suffixes": {"2": {"ha": 6, "ne": 7}},
        "first": {"first": {"yes": 8}},
        "digits": {"digits": {"contains digit": 9, "four digits": 10}},
    }
    features = FeatureSpace(groups, {}, numbers).features

    def by_token(text):
        table = features(Corpus.of([text.split()]))
        return table.attributes[table.rows].toarray().tolist(), table.vectors[table.rows].tolist()

    remembered = [by_token(text) for text in TEXTS * 2]
    for module in space, rules:
        monkeypatch.setattr(module, "FEW_WORDS", 0)
    assert remembered == [by_token(text) for text in TEXTS * 2]
    assert np.flatnonzero(remembered[0][0][0]).tolist() == [0, 6, 8]
