import tempfile
import warnings
from dataclasses import replace

import numpy as np
import pytest

from naamkosh.ner import Tagger, evaluate, train_ner
from naamkosh.ner.learners import crf
from naamkosh.ner.recipe import Recipe
from naamkosh.runtime.errors import NaamkoshError
from naamkosh.text.corpus import Corpus
from naamkosh.text.spans import Sentence, Span

LEARNERS = ["crf", "svm", "maxent", "mira", "hmm", "baseline", "vote"]
WORDS = Recipe("words", features={"words": {"window": [-1, 1]}, "suffixes": {}})
PEOPLE, PLACES = ["asha rao", "ravi", "uma devi sen", "kiran"], ["rampur", "new alipur", "sonpur"]


def sentence(person, place):
    words = f"mr {person} went to {place} today".split()
    end = 1 + len(person.split())
    return Sentence(words, [Span(1, end, "PER"), Span(end + 2, len(words) - 1, "LOC")])


TRAIN = [sentence(person, place) for person in PEOPLE for place in PLACES] * 2


@pytest.mark.parametrize("learner", LEARNERS)
def test_a_learner_learns_without_warnings_and_survives_its_file(learner, tmp_path):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        tagger = train_ner(None, TRAIN, recipe=WORDS, learner=learner)
    tagger.save(tmp_path / "model")
    loaded, text = Tagger.load(tmp_path / "model"), "mr asha rao went to sonpur today"
    assert evaluate(loaded, TRAIN).f1 == 100
    assert loaded.tag(text) == tagger.tag(text)
    assert [(name.text, name.type) for name in loaded.tag(text)] == [("asha rao", "PER"), ("sonpur", "LOC")]
    assert all(0.5 < name.confidence <= 1 for name in loaded.tag(text))
    assert loaded.tag_words([[], ["ravi"], []])[::2] == [[], []]


@pytest.mark.parametrize("learner", ["svm", "maxent", "mira"])
def test_the_same_seed_gives_the_same_file(learner, tmp_path):
    for name in "ab":
        train_ner(None, TRAIN, recipe=WORDS, learner=learner, seed=3).save(tmp_path / name)
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()


def test_the_seed_sets_miras_order():
    one, other = (train_ner(None, TRAIN, recipe=WORDS, learner="mira", seed=seed).model.scorer for seed in (0, 1))
    assert not np.array_equal(one.weights, other.weights)


@pytest.mark.parametrize("learner", ["crf", "svm", "maxent", "mira", "hmm", "vote"])
def test_only_admissible_sequences_come_out(learner):
    tagger, random = train_ner(None, TRAIN, recipe=WORDS, learner=learner), np.random.default_rng(0)
    words = sorted({word for words, _ in TRAIN for word in words} | {"unknown"})
    corpus = Corpus.of(random.choice(words, random.integers(1, 7)).tolist() for _ in range(200))
    labelling = tagger.label(corpus)
    assert np.array_equal(labelling.tag_set.encode(labelling.mentions, len(corpus)), labelling.tags)


@pytest.mark.parametrize("learner", LEARNERS)
@pytest.mark.parametrize("words", [["ravi"], ["ravi", "came"]])
def test_one_or_two_tags_are_enough(learner, words):
    train = [Sentence(words, [Span(0, 1, "PER")])] * 3
    assert evaluate(train_ner(None, train, recipe=WORDS, learner=learner), train).f1 == 100


@pytest.mark.parametrize("decision", ["pairwise", "one-vs-rest"])
def test_only_the_second_degree_learns_an_exclusive_or(decision):
    train = [
        Sentence([a, "x", b], [Span(1, 2, "PER" if (a == "a") == (b == "c") else "LOC")]) for a in "ab" for b in "cd"
    ]

    def f1(degree):
        recipe = replace(WORDS, learner="svm", options={"degree": degree, "decision": decision})
        return evaluate(train_ner(None, train * 5, recipe=recipe), train).f1

    assert f1(2) == 100
    assert f1(1) <= 75


def test_the_svm_names_its_choices():
    with pytest.raises(NaamkoshError, match="one-vs-rest"):
        train_ner(None, TRAIN, recipe=replace(WORDS, learner="svm", options={"decision": "all"}))


def test_the_hmm_guesses_from_a_suffix_and_the_baseline_does_not():
    train = [Sentence([word], [Span(0, 1, "LOC")]) for word in ("rampur", "sonpur", "alipur")]
    train += [Sentence([word], []) for word in ("going", "coming", "eating", "seeing")]
    hmm, baseline = (train_ner(None, train, recipe=name) for name in ("hmm", "baseline"))
    assert hmm.tag_words([["nagpur"], ["running"]]) == [[Span(0, 1, "LOC")], []]
    assert baseline.tag_words([["nagpur"], ["rampur"]]) == [[], [Span(0, 1, "LOC")]]


def test_crfsuite_leaves_no_file_behind(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    train_ner(None, TRAIN, recipe=WORDS)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("kept", [None, 0, 100])
def test_crfsuite_is_never_given_a_missing_empty_or_cut_off_model(kept, monkeypatch):
    from sklearn_crfsuite import CRF

    whole_fit = CRF.fit

    def fit_on_a_full_disk(self, *data):
        whole_fit(self, *data)
        path = crf.Path(self.modelfile.name)
        path.unlink() if kept is None else path.write_bytes(path.read_bytes()[:kept])

    monkeypatch.setattr(CRF, "fit", fit_on_a_full_disk)
    with pytest.raises(NaamkoshError, match="could not write"):
        train_ner(None, TRAIN, recipe=WORDS)
