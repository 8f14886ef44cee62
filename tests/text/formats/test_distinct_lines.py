from hypothesis import given
from hypothesis import strategies as st

from naamkosh.text.corpus import Corpus
from naamkosh.text.formats import distinct_lines
from naamkosh.text.formats.distinct_lines import corpus_of_lines


def assert_like_splitting(text):
    found, wanted = corpus_of_lines(text), Corpus.of([text.split("\n")])
    assert (found.words, found.ids.tolist()) == (wanted.words, wanted.ids.tolist())
    assert found.bounds.tolist() == wanted.bounds.tolist()


@given(st.text("aaक\n\0\u0a00😀", max_size=60))
def test_lines_are_numbered_as_by_splitting(text):
    assert_like_splitting(text)


def test_lines_that_share_a_slot_stay_apart(monkeypatch):
    monkeypatch.setattr(distinct_lines, "_SLOT_BITS", 2)
    assert_like_splitting("\n".join(f"word number {number % 37}" for number in range(200)))
