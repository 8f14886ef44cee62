"""Names in a sentence, as ranges of its tokens."""

from collections.abc import Iterable
from typing import NamedTuple


class Span(NamedTuple):
    """A name of a type over `words[start:end]`."""

    start: int
    end: int
    type: str


class Sentence(NamedTuple):
    """A labelled sentence. Its spans are in order and do not overlap."""

    words: list[str]
    spans: list[Span]


def bio_tags(length: int, spans: Iterable[Span]) -> list[str]:
    """One BIO tag for each of a sentence's `length` tokens."""
    tags = ["O"] * length
    for start, end, kind in spans:
        tags[start:end] = [f"B-{kind}", *[f"I-{kind}"] * (end - start - 1)]
    return tags
