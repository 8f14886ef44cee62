"""The forms in which tagged text is written. Each `as_` function renders one batch."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import cycle
from typing import Any, NamedTuple

import numpy as np

from ...text.documents.block import DocumentId
from ...text.keys import name_key
from ..tagger import Entity
from .streaming import TaggedBatch, TaggedSentence

NAME_COLUMNS = "name", "type", "mentions", "confidence"

_COLOURS = 36, 32, 35, 33, 34, 31
"""The terminal's codes for cyan, green, magenta, yellow, blue and red."""
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_encoded = json.JSONEncoder(ensure_ascii=False).encode


class MentionRow(NamedTuple):
    """One place where a name was found. Given tokens have no offsets."""

    file: str
    id: DocumentId
    start: int | None
    end: int | None
    name: str
    type: str
    confidence: float


def as_json(value: object) -> str:
    """JSON that every reader takes for one line. Some also end a line at these three characters."""
    return _encoded(value).replace("\x85", r"\u0085").replace("\u2028", r"\u2028").replace("\u2029", r"\u2029")


def span_records(sentence: TaggedSentence) -> list[dict[str, Any]]:
    """Each name's fields. A quantity also has its `value`, and its `unit` if it has one."""
    records = [entity._asdict() for entity in sentence.entities]
    for record, quantity in zip(records, sentence.quantities, strict=True):
        if quantity:
            record |= {"value": quantity.value} | ({"unit": quantity.unit} if quantity.unit else {})
    return records


def marked(text: str, entities: Iterable[Entity], colours: Mapping[str, int] | None = None) -> str:
    """The text on one line, with each name as `[name TYPE]`. No character of the text can steer the terminal."""
    text, pieces, done = _CONTROL.sub(" ", text), [], 0
    for start, end, kind, *_ in entities:
        name = f"[{text[start:end]} {kind}]"
        pieces += [text[done:start], f"\x1b[1;{colours[kind]}m{name}\x1b[0m" if colours else name]
        done = end
    return "".join([*pieces, text[done:]])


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
    """An object for each sentence."""
    records = (sentence_record(each, has_given_tokens=batch.has_given_tokens) for each in batch.sentences())
    return "".join(f"{as_json(record)}\n" for record in records)


def sentence_record(tagged: TaggedSentence, *, has_given_tokens: bool = False) -> dict[str, Any]:
    """A sentence as JSON Lines has it. A span's `start` and `end` count in the sentence's `text`."""
    block = tagged.block
    place = _nowhere if has_given_tokens else block.document_span
    spans = [span | _in_document(*place(span["start"], span["end"])) for span in span_records(tagged)]
    sentence = {"text": block.text, "tokens": tagged.words, "tags": tagged.tags, "spans": spans}
    return sentence | {"file": block.file, "id": block.id} | _in_document(*place(0, len(block.text)))


def _nowhere(start: int, end: int) -> tuple[None, None]:
    return None, None


def _in_document(start: int | None, end: int | None) -> dict[str, int | None]:
    return {"document_start": start, "document_end": end}


def as_inline(batch: TaggedBatch, *, in_colour: bool = False) -> str:
    """A line for each sentence, with its names marked."""
    colours = dict(zip(batch.labelling.mentions.types, cycle(_COLOURS))) if in_colour else None
    return "".join(f"{marked(each.block.text, each.entities, colours)}\n" for each in batch.sentences())


def as_marked_texts(batch: TaggedBatch) -> list[tuple[str, list[Entity]]]:
    """Each sentence's text and names, for a page of HTML."""
    return [(sentence.block.text, sentence.entities) for sentence in batch.sentences()]


def as_mentions(batch: TaggedBatch) -> list[MentionRow]:
    """A row for each name that was found, with its offsets in its document."""
    rows = []
    for block, _, _, entities, _ in batch.sentences():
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
