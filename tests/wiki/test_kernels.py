"""The scans give the same results in C as in Python."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from naamkosh.wiki.kernels import in_python

compiled = pytest.importorskip("naamkosh.wiki.kernels.compiled", reason="needs a C compiler at install")


def made_of(*pieces):
    return st.lists(st.sampled_from(pieces), max_size=16).map(pieces[0][:0].join)


def outcome(scan, *arguments):
    try:
        return scan(*arguments)
    except UnicodeDecodeError as error:
        return str(error)


@given(made_of(b"<", b"<a", b"<a>", b"a>", b"\0"), st.integers(0, 30), st.integers(0, 60))
def test_tags_are_found_alike(xml, start, end):
    assert compiled.find_tag(xml, b"<a>", start, end) == in_python.find_tag(xml, b"<a>", start, end)


@settings(max_examples=500)
@given(
    made_of(b"a" * 40, "తె😀".encode(), b"\t\n", b"&lt;", b"&gt;", b"&quot;", b"&amp;", b"lt;"), st.binary(max_size=1)
)
def test_texts_are_read_alike(plain, odd):
    for content in plain, plain[:-1], plain + odd, odd + plain:
        assert outcome(compiled.plain_text, content) == outcome(in_python.plain_text, content)


def test_the_same_bytes_are_left_to_the_parser():
    for content in (b"a" * 40 + bytes([byte]) for byte in range(256)):
        assert outcome(compiled.plain_text, content) == outcome(in_python.plain_text, content)


@settings(max_examples=1000)
@given(made_of("{", "{{", "{{{", "}", "}}", "}}}", "a", "తె", "😀", "\0"))
def test_calls_are_matched_alike(text):
    assert compiled.outer_calls(text) == in_python.outer_calls(text)


@settings(max_examples=1000)
@given(made_of("[", "[[", "]", "|", "\n", ":", "%", "{", "a", "తె", "\ud800", "\0"), st.sampled_from([":&%", "{"]))
def test_links_are_found_alike(text, marks):
    assert compiled.marked_links(text, marks) == in_python.marked_links(text, marks)


def test_arguments_that_would_lead_outside_a_buffer_are_refused():
    with pytest.raises(ValueError, match="negative offset"):
        compiled.find_tag(b"<a>", b"<a>", -9, 3)
    with pytest.raises(ValueError, match="empty tag"):
        compiled.find_tag(b"<a>", b"", 0, 3)
    with pytest.raises(ValueError, match="not a mark"):
        compiled.marked_links("[[a", "తె")
