"""A stretch of a document, and the way back from its text to the document's own offsets."""

from bisect import bisect_right
from collections.abc import Iterator, Set
from typing import Any, NamedTuple

from ..sentences import sentence_ranges

DocumentId = str | int | None
LOOK_BACK = 20_000
"""Characters at a long line's cutting point in which a sentence's end is looked for."""


class Block(NamedTuple):
    """Whole sentences of one document. A short document is one block."""

    file: str
    document: int
    """The document's place in its file, from 0."""
    id: DocumentId
    """The id that the file gives, or else a record's number from 1. A file of plain text is one document without."""
    start: int
    """The characters of the document before this block. Carriage returns count, and a byte-order mark does not."""
    text: str
    dropped: tuple[int, ...] = ()
    """For each character that joining wrapped lines took out, the position in `text` of the character after it."""
    given: tuple[int, dict[str, Any]] | None = None
    """The line and the fields of a record that came with `spans`, if those are kept. Such a block is never cut."""

    def document_span(self, start: int, end: int) -> tuple[int, int]:
        """Where `text[start:end]` stands in the document."""
        last = max(start, end - 1)
        return self.start + start + bisect_right(self.dropped, start), self.start + end + bisect_right(
            self.dropped, last
        )

    def part(self, start: int, end: int) -> "Block":
        """The block of `text[start:end]`."""
        inside = self.dropped[bisect_right(self.dropped, start) : bisect_right(self.dropped, end - 1)]
        dropped = tuple(position - start for position in inside)
        return Block(
            self.file, self.document, self.id, self.document_span(start, start)[0], self.text[start:end], dropped
        )


def cut_to_size(block: Block, size: int, abbreviations: Set[str]) -> Iterator[Block]:
    """The block in parts of at most `size` characters, cut at a line end, or else a sentence end or a space."""
    start = 0
    while len(block.text) - start > size and not block.given:
        end = start + last_break(block.text[start : start + size], abbreviations)
        yield block.part(start, end)
        start = end
    yield block.part(start, len(block.text)) if start else block


def last_break(text: str, abbreviations: Set[str]) -> int:
    return text.rfind("\n") + 1 or last_sentence_start(text, abbreviations) or text.rfind(" ") + 1 or len(text)


def last_sentence_start(text: str, abbreviations: Set[str]) -> int:
    """The text's last characters are left out, since what follows a mark decides whether it ends a sentence."""
    skipped = max(len(text) - LOOK_BACK, 0)
    starts = (skipped + start for start, _ in sentence_ranges(text[skipped:], abbreviations) if start)
    return max((start for start in starts if start < len(text) - 8), default=0)
