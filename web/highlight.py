"""Text with its names highlighted."""

from collections import Counter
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
    """Make a self-contained page that shows texts with their names highlighted, and a legend of the types.

    Args:
        sentences: each text, which becomes a paragraph, with its names in order.

    Returns:
        The page in chunks, which are made as the texts come.

    Example:
        >>> text = "ఆయన విజయవాడలో ఉన్నారు."
        >>> 'data-type="LOC"' in "".join(html_document([(text, tagger.tag(text))]))
        True
    """
    counts = Counter[str]()

    def paragraphs() -> Iterator[Iterator[Piece]]:
        for text, entities in sentences:
            counts.update(entity.type for entity in entities)
            yield pieces(text.rstrip("\r\n"), entities)

    return templates.get_template("tagged.html").generate(paragraphs=paragraphs(), counts=counts)
