"""Names in a sentence, as ranges of its tokens."""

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
