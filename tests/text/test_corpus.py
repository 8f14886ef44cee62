import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.runtime import NaamkoshError
from naamkosh.text.corpus import Corpus
from naamkosh.text.documents.reading import read_batches
from naamkosh.text.mentions import Mentions
from naamkosh.text.raw import corpus_of_text, read_corpus
from naamkosh.text.spans import Span

SENTENCES = st.lists(st.lists(st.sampled_from(["a", "A", "b", "క"]), min_size=1, max_size=5), max_size=6)


@given(SENTENCES, SENTENCES)
def test_joining_keeps_every_sentence(first, second):
    assert list(Corpus.joined([Corpus.of(first), Corpus.of(second)]).sentences()) == first + second


@given(SENTENCES)
def test_selecting_takes_sentences_in_the_order_given(sentences):
    assert list(Corpus.of(sentences).select(np.arange(len(sentences))[::-2]).sentences()) == sentences[::-2]


def test_variant_spellings_share_an_id_once_keyed():
    keyed = Corpus.of([["ISRO", "b", "isro"]]).keyed()
    assert (keyed.words, keyed.counts.tolist()) == (["isro", "b"], [2, 1])


def test_mentions_give_their_spans_back():
    corpus = Corpus.of([["a", "b"], ["c"], ["d", "e", "f"]])
    spans = [[Span(0, 2, "PER")], [], [Span(0, 1, "LOC"), Span(2, 3, "PER")]]
    assert Mentions.of(corpus, spans).by_sentence(corpus) == spans


def test_a_book_on_one_line_is_cut_between_sentences(tmp_path):
    text = "রাম ঢাকায় থাকেন। তিনি ভালো আছেন। " * 40
    (tmp_path / "book.txt").write_text(text, "utf-8")
    blocks = ["".join(block.text for block in batch.blocks) for batch in read_batches(tmp_path / "book.txt", size=100)]
    assert max(map(len, blocks)) < 200
    assert list(Corpus.joined(map(corpus_of_text, blocks)).sentences()) == list(corpus_of_text(text).sentences())


def test_a_file_without_words_is_refused(tmp_path):
    (tmp_path / "empty.txt").write_text("\n 12 .\n")
    with pytest.raises(NaamkoshError, match=r"empty\.txt: there are no words"):
        read_corpus(tmp_path / "empty.txt")


def test_documents_survive_joining_selecting_and_keying():
    first = Corpus.of([["a"], ["b"], ["C"]], document_starts=[0, 2, 2, 3])
    running = Corpus.of([["d"], ["e"]])
    assert first.document_starts.tolist() == first.keyed().document_starts.tolist() == [0, 2]
    whole = Corpus.joined([first, Corpus.of([]), running, first])
    assert whole.document_bounds.tolist() == [0, 2, 3, 5, 7, 8]
    assert whole.document_of(np.arange(8)).tolist() == [0, 0, 1, 2, 2, 3, 3, 4]
    assert whole.select(np.array([1, 3, 4, 7])).document_starts.tolist() == [0, 1, 3]


def test_a_corpus_without_documents_is_one_running_text():
    running = Corpus.joined([Corpus.of([["a"], ["b"]])] * 2)
    assert running.document_starts is None
    assert running.select(np.array([0, 3])).document_starts is None
    assert running.document_bounds.tolist() == [0, 4]
