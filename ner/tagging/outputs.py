"""The forms in which tagged text is written. Each `as_` function renders one batch."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ...text.documents.block import DocumentId
from ...text.keys import name_key
from ..tagger import Entity
from .streaming import TaggedBatch

NAME_COLUMNS = "name", "type", "mentions", "confidence"

_COLOURS = 36, 32, 35, 33, 34, 31
"""The terminal's codes for cyan, green, magenta, yellow, blue and red."""
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_as_json = json.JSONEncoder(ensure_ascii=False).encode


class MentionRow(NamedTuple):
    """One place where a name was found. Given tokens have no offsets."""

    file: str
    id: DocumentId
    start: int | None
    end: int | None
    name: str
    type: str
    confidence: float


def as_conll(batch: TaggedBatch) -> str:
    """A line for each token with its BIO tag, and an empty line after each sentence."""
    corpus, (names, tags) = batch.labelling.corpus, batch.tags()
    ends = np.array([f"\t{name}{end}" for name in names for end in ("\n", "\n\n")], object)
    words, end_of = np.array(corpus.words, object), 2 * tags + corpus.starts_sentence[1:]
    # Most tokens have the first tag and end no sentence. Their lines are made once for each word.
    lines, others = (words + ends[0]).take(corpus.ids), np.flatnonzero(end_of)
    lines[others] = words[corpus.ids[others]] + ends[end_of[others]]
    return "".join(lines.tolist())


def as_json_lines(batch: TaggedBatch) -> str:
    """An object for each sentence. A span's `start` and `end` count in the sentence's `text`."""
    lines = []
    for block, words, tags, entities in batch.sentences():
        place = _nowhere if batch.has_given_tokens else block.document_span
        spans = [entity._asdict() | _in_document(*place(entity.start, entity.end)) for entity in entities]
        sentence = {"text": block.text, "tokens": words, "tags": tags, "spans": spans}
        source = {"file": block.file, "id": block.id} | _in_document(*place(0, len(block.text)))
        lines.append(_as_json(sentence | source) + "\n")
    return "".join(lines)


def _nowhere(start: int, end: int) -> tuple[None, None]:
    return None, None


def _in_document(start: int | None, end: int | None) -> dict[str, int | None]:
    return {"document_start": start, "document_end": end}


def as_inline(batch: TaggedBatch, *, in_colour: bool = False) -> str:
    """A line for each sentence, with each name as `[name TYPE]`. No character of the text can steer the terminal."""
    types = batch.labelling.mentions.types
    colours = {kind: _COLOURS[number % len(_COLOURS)] for number, kind in enumerate(types)}
    pieces = []
    for block, _, _, entities in batch.sentences():
        text, done = _CONTROL.sub(" ", block.text), 0
        for start, end, kind, *_ in entities:
            marked = f"[{text[start:end]} {kind}]"
            pieces += [text[done:start], f"\x1b[1;{colours[kind]}m{marked}\x1b[0m" if in_colour else marked]
            done = end
        pieces += [text[done:], "\n"]
    return "".join(pieces)


def as_marked_texts(batch: TaggedBatch) -> list[tuple[str, list[Entity]]]:
    """Each sentence's text and names, for a page of HTML."""
    return [(sentence.block.text, sentence.entities) for sentence in batch.sentences()]


def as_mentions(batch: TaggedBatch) -> list[MentionRow]:
    """A row for each name that was found, with its offsets in its document."""
    rows = []
    for block, _, _, entities in batch.sentences():
        place = _nowhere if batch.has_given_tokens else block.document_span
        for start, end, kind, name, confidence in entities:
            document_start, document_end = place(start, end)
            rows.append(MentionRow(block.file, block.id, document_start, document_end, name, kind, confidence))
    return rows


def name_rows(mentions: Iterable[MentionRow]) -> Iterator[tuple[str, str, int, float]]:
    """Each name and type once, as first spelt, with its mentions and their mean confidence, commonest first."""
    tallies: dict[tuple[str, str], tuple[str, int, float]] = {}
    for mention in mentions:
        entry = name_key(mention.name), mention.type
        spelling, count, total = tallies.get(entry, (mention.name, 0, 0.0))
        tallies[entry] = spelling, count + 1, total + mention.confidence
    for (_, kind), (spelling, count, total) in sorted(tallies.items(), key=lambda item: -item[1][1]):
        yield spelling, kind, count, round(total / count, 4)
