"""The default method, on an invented language without a pack whose names are known."""

import random

import pytest

from naamkosh.bootstrap import DefaultMethod, induce_patterns
from naamkosh.bootstrap.default.run import DefaultRun
from naamkosh.db import Store
from naamkosh.db.seeds import Seed
from naamkosh.resources.embeddings.vectors import WordVectors
from naamkosh.resources.morphology.lexicon import Lexicon
from naamkosh.runtime.errors import NaamkoshError
from naamkosh.text.spans import Sentence, Span

FRAMES = {
    "DISEASE": ["she suffers from {} again", "a cure for {} was found", "the {} outbreak spread"],
    "LOC": ["they travelled to {} by train", "the mayor of {} spoke", "rain fell in {} today"],
    "": ["he bought some {} cheaply", "we cooked the {} slowly", "a heap of {} lay there"],
}
_random = random.Random(0)
WORDS = {kind: sorted({"".join(_random.choices("bdgklmnprstaeiou", k=7)) for _ in range(60)}) for kind in FRAMES}
SEEDS = [Seed(word, kind) for kind in ("DISEASE", "LOC") for word in WORDS[kind][:15]]


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    lines = [frame.format(word) for kind in FRAMES for frame in FRAMES[kind] for word in WORDS[kind]] * 3
    random.Random(0).shuffle(lines)
    path = tmp_path_factory.mktemp("text") / "text.txt"
    path.write_text("\n".join(lines))
    return path


def found(store, kind):
    return {name.name for name in store.names.all("patterns") if name.type == kind and name.score > 0.5}


def snapshot(store):
    return list(store.names.all()), list(store.patterns.all()), store.rounds.all(), store.arrays.names()


def test_a_users_own_type_is_learned_like_the_others(store, corpus):
    summary = induce_patterns(store, corpus, seeds=SEEDS)
    for kind in "DISEASE", "LOC":
        assert found(store, kind) == set(WORDS[kind][15:])
    accepted = {(row.pattern, row.type): row for row in store.patterns.accepted()}
    cure = accepted["for <NAME>", "DISEASE"]
    assert (cure.positive, cure.negative, cure.error, cure.estimated) == (60, 0, 0, True)
    assert cure.example.startswith("for ")
    assert ("cure for <NAME>", "DISEASE") not in accepted
    assert ("of <NAME>", "LOC") not in accepted
    assert "outbreak" in store.clues.all()["triggers.DISEASE"]
    assert store.names.find(WORDS["LOC"][20])[0].evidence["patterns"]
    assert sum(row.names for row in store.rounds.all()) == sum(summary.names.values())
    assert Lexicon.load(store).counts["mayor"] == 180
    assert "mayor" in WordVectors.load(store).words


def test_a_second_run_leaves_what_one_leaves_and_needs_no_file(store, corpus):
    induce_patterns(store, corpus, seeds=SEEDS)
    first = snapshot(store)
    induce_patterns(store, corpus, seeds=SEEDS)
    assert snapshot(store) == first
    induce_patterns(store)
    assert snapshot(store) == first


def test_more_text_adds_to_the_old(store, corpus, tmp_path):
    before = induce_patterns(store, corpus, seeds=SEEDS)
    (tmp_path / "more.txt").write_text("".join(frame.format("zanzibar") + "\n" for frame in FRAMES["LOC"] * 3))
    assert induce_patterns(store, tmp_path / "more.txt").tokens > before.tokens
    assert found(store, "LOC") == {*WORDS["LOC"][15:], "zanzibar"}


def test_decisions_outlive_a_run_and_steer_it(store, corpus):
    store.decisions.reject("name", WORDS["LOC"][30])
    store.decisions.reject("pattern", "<NAME> outbreak")
    store.decisions.accept("pattern", "cooked the <NAME>", "LOC")
    induce_patterns(store, corpus, seeds=SEEDS)
    assert not store.names.find(WORDS["LOC"][30])
    assert "<NAME> outbreak" not in {row.pattern for row in store.patterns.accepted()}
    assert found(store, "LOC") >= set(WORDS[""])


def test_an_interrupted_run_goes_on_from_its_last_round(store, corpus, tmp_path, monkeypatch, caplog):
    induce_patterns(whole := Store(tmp_path / "whole.db"), corpus, seeds=SEEDS)
    next_round, calls = DefaultRun.next_round, []

    def interrupted(run):
        calls.append(run)
        if len(calls) == 3:
            raise KeyboardInterrupt
        return next_round(run)

    monkeypatch.setattr(DefaultRun, "next_round", interrupted)
    with pytest.raises(KeyboardInterrupt):
        induce_patterns(store, corpus, seeds=SEEDS)
    assert not list(store.names.all())
    with caplog.at_level("INFO", "naamkosh"):
        induce_patterns(store, corpus, seeds=SEEDS)
    assert "Going on from round 2" in caplog.text
    assert "Round 1:" not in caplog.text
    assert snapshot(store) == snapshot(whole)


def test_seeds_that_contradict_each_other_stop_the_run(store, corpus, caplog):
    muddled = [Seed(word, "AB"[number % 2]) for number, word in enumerate(WORDS["LOC"][:40])]
    summary = induce_patterns(store, corpus, seeds=muddled, method=DefaultMethod(max_rounds=9))
    assert summary.rounds <= 2
    assert all(name.score < 0.5 for name in store.names.all())
    assert all(f"Few new names were learned for {kind}:" in caplog.text for kind in "AB")


def test_labelled_sentences_measure_the_patterns(store, corpus):
    words = ["a", "cure", "for", "pox", "was", "found"]
    gold = [Sentence(words, [Span(3, 4, "disease")]), *[Sentence(words, [])] * 3]
    induce_patterns(store, corpus, seeds=SEEDS, gold=gold)
    (row,) = store.patterns.find("for <NAME>")
    assert (row.precision, row.estimated, row.accepted) == (0.25, False, False)


@pytest.mark.parametrize("text", ["word", "one two three.", "నరేంద్ర మోదీ", "హైదరాబాద్ లో ( ) పార్టీ"])
def test_the_smallest_texts_run(store, tmp_path, text):
    (tmp_path / "tiny.txt").write_text(text, "utf-8")
    assert induce_patterns(store, tmp_path / "tiny.txt", language="te").patterns == 0


def test_without_seeds_or_text_it_says_what_to_give(store, corpus):
    with pytest.raises(NaamkoshError, match="Give --seeds"):
        induce_patterns(store, corpus)
    with pytest.raises(NaamkoshError, match="Give --corpus"):
        induce_patterns(store, seeds=SEEDS)
    assert not store.path.exists()


@pytest.mark.parametrize(
    ("setting", "told"),
    [("rounds=3", "max_rounds=2"), ("max_rounds=x", "whole number"), ("stop_precision=7", "0 to 1")],
)
def test_a_wrong_setting_is_named(run, corpus, setting, told):
    outcome = run("induce-patterns", "--corpus", corpus, "--set", setting)
    assert outcome.status == 1
    assert told in outcome.err
