"""JSON Lines: a sentence a line, as tokens with tags or as text with character offsets."""

import json
from bisect import bisect_left
from itertools import pairwise
from typing import Any

from ..schemes import encode
from ..spans import Span
from ..tokens import Token, tokenise
from .parsed import Reading

OVERLAPPING = "names that overlap a longer one, left out"

_TAG_FIELDS = {"names": ("ner_tags", "tags", "labels", "ner"), "pos": ("pos_tags", "pos", "xpos", "upos", "tags")}
_SPAN_FIELDS = "spans", "entities", "label", "labels"


def read_json_lines(reading: Reading) -> None:
    for number, line in reading.lines:
        if not line.strip():
            continue
        try:
            words, tags = _tokens_and_tags(json.loads(line), reading)
            "".join(words + tags).encode()  # JSON can spell half of a surrogate pair, which no file can hold.
        except (json.JSONDecodeError, RecursionError) as error:
            raise reading.error(f"not valid JSON ({error}). Each line needs one whole object.", number) from None
        except (AttributeError, IndexError, KeyError, OverflowError, TypeError, ValueError):
            needs = '"tokens" and as many "ner_tags" such as "B-PER", or "text" and "spans" with start, end and type'
            raise reading.error(f"not a labelled sentence. Each object needs {needs}.", number) from None
        for word, tag in zip(words, tags, strict=True):
            reading.add(number, word, tag)
        reading.end_sentence()


def _tokens_and_tags(record: dict[str, Any], reading: Reading) -> tuple[list[str], list[str]]:
    words = record.get("tokens") or record.get("words")
    fields = [reading.column] if reading.column else _TAG_FIELDS[reading.layer]
    tags = next((record[field] for field in fields if field in record), None)
    if words and tags and len(words) == len(tags) and all(isinstance(item, str) for item in (*words, *tags)):
        return words, tags
    marked = [_offsets(span) for span in next((record[field] for field in _SPAN_FIELDS if field in record), None) or ()]
    tokens = _cut_at(tokenise(record["text"]), {edge for start, end, _ in marked for edge in (start, end)})
    starts, spans = [token.start for token in tokens], list[Span]()
    for start, end, kind in sorted(marked, key=lambda span: span.start - span.end):
        if not 0 <= start < end <= len(record["text"]):
            raise ValueError
        first, last = bisect_left(starts, start), bisect_left(starts, end)
        if any(other.start < last and first < other.end for other in spans):
            reading.repairs[OVERLAPPING] += 1
        elif first < last:
            spans.append(Span(first, last, kind))
    return [token.text for token in tokens], encode(len(tokens), spans)


def _offsets(span: Any) -> Span:
    start, end, kind = (
        (span["start"], span["end"], span.get("type") or span["label"]) if isinstance(span, dict) else span
    )
    return Span(int(start), int(end), str(kind).strip())


def _cut_at(tokens: list[Token], edges: set[int]) -> list[Token]:
    """A name may end before a case ending, in the middle of a word."""
    return [
        Token(text[left - start : right - start], left, right)
        for text, start, end in tokens
        for left, right in pairwise([start, *sorted(edges.intersection(range(start + 1, end))), end])
    ]
