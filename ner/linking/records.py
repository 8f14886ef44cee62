"""Records that come with their spans, as another tool or `tag` wrote them."""

import unicodedata
from collections.abc import Hashable
from typing import Any

from ...runtime.errors import NaamkoshError, file_error
from ...text.documents.block import Block
from ...text.formats.records import marks_of

_SHAPE = 'Give a list such as [{"start": 0, "end": 5, "label": "PER"}].'
_NO_LABEL = "?"


def document_of(block: Block) -> Hashable:
    """What the blocks of one document share. Records in a row with one id are one document, as `tag` writes them."""
    if not block.given:
        return block.file, block.document
    record = block.given[1]
    is_sentence = "document_start" in record
    return block.file, str(record.get("file")), str(record.get("id")) if is_sentence else block.id


def given_record(block: Block) -> tuple[dict[str, Any], list[tuple[int, int, str]]]:
    """A block's record with its `checked_spans`, and each span's offsets and label."""
    assert block.given
    line, fields = block.given
    try:
        spans, places = checked_spans(block.text, fields["spans"])
    except NaamkoshError as error:
        raise file_error(block.file, str(error), line=line) from None
    # The reader also lists the fields of a nested object under dotted names.
    own = {name: value for name, value in fields.items() if not isinstance(fields.get(name.rpartition(".")[0]), dict)}
    return own | {"spans": spans}, places


def checked_spans(text: str, given: object) -> tuple[list[dict[str, Any]], list[tuple[int, int, str]]]:
    """A copy of each span that also has `type` and `text`, and each span's offsets and label."""
    if not isinstance(given, list):
        raise NaamkoshError(f"'spans' is no list. {_SHAPE}")
    spans, places = [], []
    for number, span in enumerate(given, 1):
        try:
            start, end, label, quote = marks_of(_with_label(span) if isinstance(span, dict) else span)[0]
        except (IndexError, OverflowError, TypeError, ValueError):
            raise NaamkoshError(f"span {number} has no whole numbers for start and end. {_SHAPE}") from None
        if not 0 <= start < end <= len(text):
            problem = f"span {number}, from {start} to {end}, is empty or outside its text of {len(text):,} characters."
            raise NaamkoshError(f"{problem} Count offsets in characters, from 0.")
        if quote and _plain(quote) != _plain(text[start:end]):
            problem = f"span {number} covers '{text[start:end][:60]}', but its own text is '{quote[:60]}'."
            raise NaamkoshError(f"{problem} Count offsets in characters, and not in bytes, tokens or UTF-16 units.")
        fields = {"start": start, "end": end, "type": None if label == _NO_LABEL else label, "text": text[start:end]}
        spans.append(fields | (span if isinstance(span, dict) else {"label": label}))
        places.append((start, end, label))
    return spans, places


def _with_label(span: dict[str, Any]) -> dict[str, Any]:
    """Of the fields that `marks_of` takes a label from, `category` is the last."""
    return {"category": _NO_LABEL} | {name: value for name, value in span.items() if value not in (None, "", [])}


def _plain(text: str) -> str:
    return unicodedata.normalize("NFC", "".join(text.split()))
