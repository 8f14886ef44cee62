import pytest
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.text.schemes import LACKS_PREFIX, LACKS_TYPE, OPENS_WITH_INSIDE, SCHEMES, decode, encode
from naamkosh.text.spans import Span


@st.composite
def labelled_sentences(draw, least_gap=0):
    spans, position = [], 0
    pieces = st.tuples(st.integers(least_gap, 2), st.integers(1, 4), st.sampled_from(["PER", "LOC", "ORG", "EVENT"]))
    for gap, length, kind in draw(st.lists(pieces, max_size=6)):
        spans.append(Span(position + gap, position + gap + length, kind))
        position += gap + length
    return position + draw(st.integers(0, 2)), spans


@pytest.mark.parametrize("scheme", SCHEMES)
@given(data=st.data())
def test_every_scheme_round_trips(scheme, data):
    # Bare tags cannot part two names that touch, and a file of one-word names in BIE has only bare tags.
    sentences = data.draw(st.lists(labelled_sentences(least_gap=int(scheme == "bare")), max_size=4))
    sentences.append((2, [Span(0, 2, "PER")]))
    decoded = decode([encode(length, spans, scheme) for length, spans in sentences])
    assert decoded.spans == [spans for _, spans in sentences]


@given(st.lists(st.lists(st.text("BIOES-_PR0", min_size=1, max_size=4), max_size=8), max_size=4))
def test_any_tags_give_ordered_spans_within_their_sentence(sentences):
    for tags, spans in zip(sentences, decode(sentences).spans, strict=True):
        edges = [0, *(edge for span in spans for edge in span[:2]), len(tags)]
        assert edges == sorted(edges)
        assert all(span.start < span.end and span.type for span in spans)


@pytest.mark.parametrize(
    ("tags", "scheme", "spans", "repairs"),
    [
        ("B-PER I-PER O B-LOC", "BIO", [(0, 2, "PER"), (3, 4, "LOC")], {}),
        ("I-PER I-PER B-PER O I-LOC", "IOB1", [(0, 2, "PER"), (2, 3, "PER"), (4, 5, "LOC")], {}),
        ("S-PER B-LOC I-LOC E-LOC", "BIOES", [(0, 1, "PER"), (1, 4, "LOC")], {}),
        ("U-PER B-LOC L-LOC", "BIOES", [(0, 1, "PER"), (1, 3, "LOC")], {}),
        ("LOC LOC B-PER E-PER NNE", "BIE", [(0, 1, "LOC"), (1, 2, "LOC"), (2, 4, "PER")], {}),
        ("B-ORG E-ORG B-ORG E-ORG", "BIE", [(0, 2, "ORG"), (2, 4, "ORG")], {}),
        ("B-LOC O-LOC 0", "BIE", [(0, 2, "LOC")], {}),
        ("LOC LOC other ORG", "bare", [(0, 2, "LOC"), (3, 4, "ORG")], {}),
        ("PER-B PER-I O", "BIO", [(0, 2, "PER")], {}),
        ("B-PER O B-PER I-LOC", "BIO", [(0, 1, "PER"), (2, 3, "PER"), (3, 4, "LOC")], {OPENS_WITH_INSIDE: 1}),
        ("-NEL I-NEL B- O", "BIO", [(0, 2, "NEL")], {LACKS_PREFIX: 1, LACKS_TYPE: 1}),
    ],
)
def test_the_scheme_is_recognised_and_repairs_are_counted(tags, scheme, spans, repairs):
    assert decode([tags.split()]) == ([spans], scheme, repairs)
