"""Text with its names highlighted."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Protocol

from .rendering import templates


class Marked(Protocol):
    """A name over `text[start:end]`, such as a tagger's `Entity`."""

    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...
    @property
    def type(self) -> str: ...
    @property
    def confidence(self) -> float: ...


Piece = tuple[str, Marked | None]


def pieces(text: str, entities: Iterable[Marked]) -> Iterator[Piece]:
    """The whole text in order, each stretch with its name if it is one. The names are in order and do not overlap."""
    done = 0
    for entity in entities:
        yield text[done : entity.start], None
        yield text[entity.start : entity.end], entity
        done = entity.end
    yield text[done:], None


def html_document(sentences: Iterable[tuple[str, Sequence[Marked]]]) -> Iterator[str]:
    """A self-contained page with a paragraph for each text, in chunks as the texts come."""
    paragraphs = (pieces(text.rstrip("\r\n"), entities) for text, entities in sentences)
    return templates.get_template("tagged.html").generate(paragraphs=paragraphs)
