"""Texts are stored and read in parts, and wait on disk until a job writes."""

import gc
import weakref

import pytest
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.db import text_parts
from naamkosh.db.texts import StoredText
from naamkosh.resources.sampling import in_parts, stored_sample
from naamkosh.runtime.errors import NaamkoshError
from naamkosh.text.corpus import Corpus
from naamkosh.text.mentions import Mentions
from naamkosh.text.spans import Span

SENTENCES = [["in", f"town{number}", "."] for number in range(1000)]
CORPUS = Corpus.of(SENTENCES)
TEXT = StoredText("wiki", "dump", CORPUS, Mentions.of(CORPUS, [[Span(1, 2, "LOC")]] * 1000), ["Town"], "2026")


@pytest.mark.parametrize("is_stored_whole", [False, True])
def test_a_long_text_comes_back_in_parts_with_its_links(store, monkeypatch, is_stored_whole):
    if not is_stored_whole:
        monkeypatch.setattr(text_parts, "LARGEST_PART", 600)
    store.texts.add([TEXT])
    monkeypatch.setattr(text_parts, "LARGEST_PART", 600)
    assert len(store.texts.summaries()) == (1 if is_stored_whole else 5)
    for parts in list(store.texts.all()), list(store.texts.merged_with([])):
        assert [len(part.corpus) for part in parts] == [600] * 5
        assert [words for part in parts for words in part.corpus.sentences()] == SENTENCES
        assert all(part.links.by_sentence(part.corpus) == [[Span(1, 2, "LOC")]] * 200 for part in parts)
        assert [title for part in parts for title in part.titles] == ["Town"]
    assert 600 <= len(stored_sample(store, 1000)) <= 1500


def test_new_text_waits_outside_memory_and_the_store(store):
    given_out = []

    def texts():
        for sentence in SENTENCES[:5]:
            given_out.append(weakref.ref(corpus := Corpus.of([sentence])))
            yield StoredText("corpus", "file", corpus)

    merged = store.texts.merged_with(texts())
    gc.collect()
    assert [corpus() for corpus in given_out] == [None] * 5
    assert not store.path.exists()
    assert [text.corpus.sentence(0) for text in merged] == SENTENCES[:5]
    merged.save()
    assert store.texts.summaries() == merged.summaries


def test_text_that_another_job_takes_away_is_told_of(store):
    store.texts.add([TEXT])
    merged = store.texts.merged_with([])
    store.texts.clear()
    with pytest.raises(NaamkoshError, match="another job has just replaced the text of dump"):
        list(merged)


@given(st.lists(st.lists(st.lists(st.sampled_from("abc"), min_size=1, max_size=4))), st.integers(1, 30))
def test_parts_hold_every_sentence_in_order(texts, largest):
    corpora = [Corpus.of(text) for text in texts]
    parts = list(in_parts(corpora, sum(map(len, corpora)), largest))
    assert [words for part in parts for words in part.sentences()] == [words for text in texts for words in text]
    assert all(0 < len(part) < largest + 4 for part in parts)


@pytest.mark.parametrize("old", [[*SENTENCES, ["N'Djamena"]], [*SENTENCES, ["N", "'", "Djamena"]]])
def test_a_text_that_was_stored_whole_or_in_other_tokens_is_known_under_a_new_path(store, old):
    other = [*SENTENCES[1:], ["in", "Goa", "."]]
    store.texts.add([StoredText("corpus", "old", Corpus.of(old)), StoredText("corpus", "other", Corpus.of(other))])
    parts = SENTENCES[:600], [*SENTENCES[600:], ["N'Djamena"]]
    store.texts.add(StoredText("corpus", "new", Corpus.of(part)) for part in parts)
    assert [summary.origin for summary in store.texts.summaries()] == ["other", "new", "new"]
