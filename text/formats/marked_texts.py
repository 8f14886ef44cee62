"""From a text with spans over its characters to sentences with a tag for each token."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from itertools import pairwise

from ..schemes import encode
from ..sentences import sentence_ranges
from ..spans import Span
from ..tokens import Token
from .offsets import STARTS_INSIDE, MarkedText
from .parsed import SEVERAL_TYPES, Reading

OVERLAPPING = "names that overlap a longer one, left out"
LONGEST_UNSPLIT = 60
"""Tokens. A shorter line stays one sentence, since without a language's abbreviations a split may well be wrong."""


def add_marked_text(reading: Reading, marked: MarkedText, counting: str = "characters") -> None:
    """Add the text's sentences. A line end ends one, unless a name runs over it."""
    places = [(*place, mark.type) for mark in marked.marks if (place := marked.place(mark, counting))]
    tokens = _cut_at(marked.tokens, sorted({edge for start, end, _ in places for edge in (start, end)}))
    starts, spans, is_taken = [token.start for token in tokens], list[Span](), bytearray(len(tokens))
    seen: set[tuple[int, int]] = set()
    for start, end, kind in sorted(dict.fromkeys(places), key=lambda place: place[0] - place[1]):
        first, last = bisect_left(starts, start), bisect_left(starts, end)
        if is_taken.find(1, first, last) >= 0:
            reading.repairs[SEVERAL_TYPES if (start, end) in seen else OVERLAPPING] += 1
        elif first < last:
            is_taken[first:last] = b"\1" * (last - first)
            spans.append(Span(first, last, kind))
            seen.add((start, end))
            reading.repairs.update([STARTS_INSIDE] * marked.is_inside_word(start))
    firsts = _sentence_starts(marked.text, starts)
    for position, (token, tag) in enumerate(zip(tokens, encode(len(tokens), spans), strict=True)):
        if position in firsts and not tag.startswith("I-"):
            reading.end_sentence()
        reading.add(marked.line or 1, token.text, tag)
    reading.end_sentence()


def _sentence_starts(text: str, token_starts: list[int]) -> set[int]:
    """The numbers of the tokens that open a sentence."""
    firsts, offset = set[int](), 0
    for line in text.splitlines(keepends=True):
        first, last = bisect_left(token_starts, offset), bisect_left(token_starts, offset + len(line))
        firsts.add(first)
        if last - first > LONGEST_UNSPLIT:
            firsts.update(bisect_left(token_starts, offset + start) for start, _ in sentence_ranges(line))
        offset += len(line)
    return firsts


def _cut_at(tokens: Iterable[Token], edges: list[int]) -> list[Token]:
    """A name may end before a case ending, in the middle of a word."""
    return [
        Token(text[left - start : right - start], left, right)
        for text, start, end in tokens
        for left, right in pairwise([start, *edges[bisect_right(edges, start) : bisect_left(edges, end)], end])
    ]
