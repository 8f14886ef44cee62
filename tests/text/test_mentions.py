import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.text import Sentence, Span
from naamkosh.text.mentions import Mentions


@given(st.lists(st.tuples(st.integers(0, 12), st.integers(1, 4), st.sampled_from([0.25, 0.5, 1])), unique=True))
def test_the_longer_then_the_later_then_the_surer_mention_wins(rows):
    kept = []
    for start, length, score in sorted(rows, key=lambda row: (row[1], row[0], row[2]), reverse=True):
        if all(start + length <= other or other + size <= start for other, size, _ in kept):
            kept.append((start, length, score))
    starts, lengths, scores = np.array(rows).reshape(-1, 3).T
    found = Mentions(starts.astype(int), (starts + lengths).astype(int), np.zeros(len(rows), int), ["X"], scores)
    chosen = found.without_overlaps()
    assert list(zip(chosen.starts, chosen.lengths, chosen.scores, strict=True)) == sorted(kept)


def test_labels_follow_their_sentence_into_another_tokenisation():
    labelled = Sentence(["Dr", ".", "Rao", "left", "Goa", "."], [Span(2, 3, "PER"), Span(4, 5, "LOC")])
    retokenised = Sentence(["Dr.", "Rao", "left", "Goa."], [])
    assert retokenised.id == labelled.id
    assert labelled.spans_over(retokenised.words) == [Span(1, 2, "PER")]


def test_a_sentences_id_never_changes():
    assert Sentence(["రాము", "వచ్చాడు"], []).id == "0c0007f60447b0d3"
