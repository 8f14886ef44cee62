"""Records that come with their spans, as another tool or `tag` wrote them."""

import unicodedata
from collections.abc import Hashable
from typing import Any

from ...runtime.errors import NaamkoshError, file_error
from ...text.documents.block import Block
from ...text.formats.records import marks_of

_SHAPE = 'Give a list such as [{"start": 0, "end": 5, "label": "PER"}].'
_NO_LABEL = {"category": "?"}
"""Of the fields that `marks_of` takes a label from, this is the last."""


def document_of(block: Block) -> Hashable:
    """What the blocks of one document share. Records in a row with one id are one document, as `tag` writes them."""
    if not block.given:
        return block.file, block.document
    record = block.given[1]
    is_sentence = "document_start" in record
    return block.file, str(record.get("file")), str(record.get("id")) if is_sentence else block.id


def given_record(block: Block) -> tuple[dict[str, Any], list[tuple[int, int, str]]]:
    """A block's record, with a copy of its spans that has `type` and `text`, and each span's offsets and label."""
    assert block.given
    fields = block.given[1]
    if not isinstance(fields["spans"], list):
        raise _error(block, f"'spans' is no list. {_SHAPE}")
    spans, places = [], []
    for number, span in enumerate(fields["spans"], 1):
        try:
            start, end, label, quote = marks_of(_NO_LABEL | span if isinstance(span, dict) else span)[0]
        except (IndexError, OverflowError, TypeError, ValueError):
            raise _error(block, f"span {number} has no whole numbers for start and end. {_SHAPE}") from None
        text = block.text[start:end]
        if not 0 <= start < end <= len(block.text):
            problem = f"span {number}, from {start} to {end}, is empty or outside its text of {len(block.text):,}"
            raise _error(block, f"{problem} characters. Count offsets in characters, from 0.")
        if quote and _plain(quote) != _plain(text):
            problem = f"span {number} covers '{text[:60]}', but its own text is '{quote[:60]}'."
            raise _error(block, f"{problem} Count offsets in characters, and not in bytes, tokens or UTF-16 units.")
        own = span if isinstance(span, dict) else {"label": label}
        spans.append({"start": start, "end": end, "type": None if label == "?" else label, "text": text} | own)
        places.append((start, end, label))
    # The reader also lists the fields of a nested object under dotted names.
    record = {
        name: value for name, value in fields.items() if not isinstance(fields.get(name.rpartition(".")[0]), dict)
    }
    return record | {"spans": spans}, places


def _plain(text: str) -> str:
    return unicodedata.normalize("NFC", "".join(text.split()))


def _error(block: Block, problem: str) -> NaamkoshError:
    return file_error(block.file, problem, line=block.given[0] if block.given else None)
