"""Tagging for a program at the other end of a pipe: exactly one line out for each line in, as soon as it has come."""

import codecs
import json
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from ...runtime.errors import NaamkoshError, StrPath, file_error
from ...runtime.reading import open_binary
from ...text.documents.block import Block
from ...text.documents.checks import check_word_lengths
from ...text.documents.settings import TextSettings
from ..tagger import Entity
from .outputs import as_json, marked, span_records
from .streaming import Annotator

READ_SIZE = 1 << 20
"""The most bytes that are tagged together. Lines that have arrived are never kept waiting for more."""
LONGEST_LINE = 1 << 24
"""Bytes. A line is one document, and is tagged whole."""


class Request(NamedTuple):
    """A line's document, or else why it has none."""

    text: str = ""
    id: Any = None
    error: str = ""


def answer_lines(
    paths: Iterable[StrPath], annotator_for: Callable[[str], Annotator], settings: TextSettings, *, inline: bool = False
) -> Iterator[str]:
    """The replies to each run of lines that has arrived. A bad line gets an `error`, and the next is still answered.

    A line is a document's text, or with the input format `jsonl` an object that holds it. `annotator_for` is given
    the first text, by which it may choose the language.
    """
    annotator = None
    for lines in (lines for path in paths for lines in _arriving_lines(path)):
        requests = [_request(line, settings) for line in lines]
        spans: list[list[dict[str, Any]]] = [[] for _ in requests]
        if (sample := "\n".join(request.text for request in requests)).strip():
            try:
                annotator = annotator or annotator_for(sample)
            except NaamkoshError as error:
                requests = [each._replace(error=str(error)) if each.text.strip() else each for each in requests]
            else:
                spans = _spans(requests, annotator)
        yield "".join(f"{(_inline if inline else _json)(*each)}\n" for each in zip(requests, spans, strict=True))


def _arriving_lines(path: StrPath) -> Iterator[list[bytes]]:
    """Only a line feed ends a line. Of a line that is too long, no more is held than shows it to be so."""
    with open_binary(path) as stream:
        if stream.peek(2).startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            raise file_error(path, "this is UTF-16, and --lines reads UTF-8. Convert it, or leave out --lines.")
        unfinished = b""
        while chunk := stream.read1(READ_SIZE):
            *lines, rest = chunk.split(b"\n")
            if lines:
                yield [unfinished + lines[0], *lines[1:]]
                unfinished = b""
            if len(unfinished) <= LONGEST_LINE:
                unfinished += rest
        if unfinished:
            yield [unfinished]


def _request(line: bytes, settings: TextSettings) -> Request:
    if len(line) > LONGEST_LINE:
        return Request(error=f"The line has over {LONGEST_LINE >> 20} MB, which is the limit. Send it in parts.")
    try:
        request = Request(line.removesuffix(b"\r").decode("utf-8-sig"))
        if settings.input_format == "jsonl" and request.text.strip():
            request = _from_record(json.loads(request.text), settings)
        check_word_lengths(Block("", 0, None, 0, request.text), "The line")
    except UnicodeDecodeError as error:
        return Request(error=f"Byte {error.start + 1} of the line is not UTF-8. Send UTF-8.")
    except (RecursionError, ValueError) as error:
        return Request(error=f"The line is not JSON ({error}). Send one object a line.")
    except NaamkoshError as error:
        return Request(id=request.id, error=str(error))
    return request


def _from_record(record: object, settings: TextSettings) -> Request:
    field = settings.text_field or "text"
    fields = record if isinstance(record, dict) else {field: record}
    given_id = fields.get(settings.id_field or "id")
    if isinstance(text := fields.get(field), str):
        return Request(text, given_id)
    return Request(id=given_id, error=f"The line has no text in the field '{field}'. --text-field names another.")


def _spans(requests: list[Request], annotator: Annotator) -> list[list[dict[str, Any]]]:
    spans: list[list[dict[str, Any]]] = [[] for _ in requests]
    for request in requests:
        annotator.tagger.check_language(request.text)
    batch = annotator.tagged([Block("", number, None, 0, request.text) for number, request in enumerate(requests)])
    for sentence in batch.sentences() if batch else ():
        for span in span_records(sentence):
            span["start"], span["end"] = sentence.block.document_span(span["start"], span["end"])
            spans[sentence.block.document].append(span)
    return spans


def _json(request: Request, spans: list[dict[str, Any]]) -> str:
    reply = {"error": request.error} if request.error else {"text": request.text, "spans": spans}
    return as_json(reply if request.id is None else reply | {"id": request.id})


def _inline(request: Request, spans: list[dict[str, Any]]) -> str:
    names = [Entity(*map(span.__getitem__, Entity._fields)) for span in spans]
    return f"Error: {request.error}" if request.error else marked(request.text, names)
