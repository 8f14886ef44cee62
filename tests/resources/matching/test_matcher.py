import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.resources.matching.matcher import NameMatcher
from naamkosh.resources.packs.pack import load_pack
from naamkosh.text.corpus import Corpus
from naamkosh.text.endings import Ending, Endings
from naamkosh.text.keys import name_key
from naamkosh.text.raw import corpus_of_text


def found(names, corpus, language=None):
    matcher = NameMatcher(map(name_key, names), load_pack(language).endings)
    matches = matcher.find(corpus_of_text(corpus) if isinstance(corpus, str) else corpus)
    return [
        (start, end, matcher.keys[entry])
        for start, end, entry in zip(matches.starts, matches.ends, matches.type_ids, strict=True)
    ]


def test_only_whole_words_match():
    assert found(["भारत"], "महाभारत", "hi") == []


@pytest.mark.parametrize(("language", "name", "word"), [("te", "హైదరాబాద్", "హైదరాబాద్\u200cలో"), ("bn", "হায়দরাবাদ", "হায়দরাবাদে")])
def test_a_name_matches_with_a_case_ending(language, name, word):
    assert found([name], word, language) == [(0, 1, name_key(name))]


def test_only_the_last_word_may_be_inflected():
    assert found(["నారా లోకేష్"], "నారాకు లోకేష్ నారా లోకేష్కు", "te") == [(2, 4, "నారా లోకేష్")]


@pytest.mark.parametrize("order", [1, -1])
def test_of_overlapping_names_the_later_wins_whatever_the_order(order):
    names = ["नई दिल्ली", "दिल्ली विश्वविद्यालय", "दिल्ली"][::order]
    assert found(names, "नई दिल्ली विश्वविद्यालय") == [(1, 3, "दिल्ली विश्वविद्यालय")]


def test_a_name_with_punctuation_matches_however_it_was_tokenised():
    name = "జమ్మూ-కాశ్మీర్"
    assert found([name], "ఇది జమ్మూ - కాశ్మీర్") == [(1, 4, name_key(name))]
    assert found([name], Corpus.of([["ఇది", name]])) == [(1, 2, name_key(name))]


PHRASES = st.lists(st.lists(st.sampled_from("abc"), min_size=1, max_size=5), max_size=6)


@given(PHRASES, PHRASES)
def test_every_match_is_found_and_none_crosses_a_sentence(names, sentences):
    corpus, matcher = Corpus.of(sentences), NameMatcher(map(" ".join, names))
    expected = {
        (first + start, first + end)
        for first, words in zip(corpus.bounds, sentences, strict=False)
        for start in range(len(words))
        for end in range(start + 1, len(words) + 1)
        if words[start:end] in names
    }
    every, chosen = matcher.find_all(corpus), matcher.find(corpus)
    assert set(zip(every.starts, every.ends, strict=True)) == expected
    assert (chosen.ends[:-1] <= chosen.starts[1:]).all()
    assert all(((chosen.starts < end) & (start < chosen.ends)).any() for start, end in expected)


def test_the_loop_for_short_texts_finds_what_the_arrays_find(monkeypatch):
    chance, words = random.Random(0), ["raam", "raamko", "nagar", "nagarko", "dr.", "dr", ".", "Raam", "\u200b"]
    names = ["raam", "raam nagar", "raam nagar raam", "dr . raam", "nagar dr .", "nagarko", "nagar nagar nagar"]
    corpus = Corpus.of(chance.choices(words, k=chance.randrange(12)) for _ in range(200))
    names_matcher = NameMatcher(names, Endings([Ending("ko", "", "ko")]))

    def found(short_text):
        monkeypatch.setattr("naamkosh.resources.matching.matcher.SHORT_TEXT", short_text)
        matches = names_matcher.find_all(corpus)
        return matches.starts.tolist(), matches.ends.tolist(), matches.type_ids.tolist()

    assert found(len(corpus)) == found(0)
    assert len(set(found(0)[2])) == len(names)
