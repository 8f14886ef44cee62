"""The ways in which a sentence's found names differ from its labelled ones."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Literal, NamedTuple

from ...runtime.errors import StrPath
from ...runtime.tables import write_table
from ...text.spans import Span

Kind = Literal["missed", "spurious", "wrong type", "wrong boundary"]
CONTEXT = 4
"""Words shown on each side of a mistake."""


class Mistake(NamedTuple):
    """A labelled name that was not found exactly, or a found name that touches no labelled one."""

    kind: Kind
    sentence: int
    """Counted from 1."""
    words: Sequence[str]
    wanted: Span | None
    found: Span | None

    def show(self, span: Span | None) -> str:
        """A span as `words (TYPE)`, and nothing for none."""
        return f"{' '.join(self.words[span.start : span.end])} ({span.type})" if span else ""

    @property
    def context(self) -> str:
        spans = [span for span in (self.wanted, self.found) if span]
        start, end = min(span.start for span in spans), max(span.end for span in spans)
        return " ".join(self.words[max(start - CONTEXT, 0) : end + CONTEXT])

    def as_json(self) -> dict[str, Any]:
        sides = {"wanted": self.show(self.wanted), "found": self.show(self.found)}
        return {"sentence": self.sentence, "kind": self.kind, **sides, "context": self.context}


def mistakes(sentence: int, words: Sequence[str], wanted: Sequence[Span], found: Sequence[Span]) -> Iterator[Mistake]:
    """Each wrong labelled name beside the found one that overlaps it most, then the spurious ones."""
    found, touched = sorted(found), set[Span]()
    starts, ends = [span.start for span in found], [span.end for span in found]  # A tagger's names never overlap.
    for name in wanted:
        near = found[bisect_right(ends, name.start) : bisect_left(starts, name.end)]
        touched.update(near)
        nearest = max(near, key=lambda span: _overlap(name, span), default=None)
        if nearest != name:
            kind: Kind = "missed" if not nearest else "wrong type" if nearest[:2] == name[:2] else "wrong boundary"
            yield Mistake(kind, sentence, words, name, nearest)
    yield from (Mistake("spurious", sentence, words, None, span) for span in found if span not in touched)


def write_mistakes(path: StrPath, errors: Iterable[Mistake]) -> None:
    """Write a table with a row for each mistake, as TSV or in the format that the file's extension names."""
    columns = "sentence", "kind", "wanted", "found", "context"
    write_table(path, columns, (error.as_json().values() for error in errors))


def _overlap(one: Span, other: Span) -> int:
    return min(one.end, other.end) - max(one.start, other.start)
