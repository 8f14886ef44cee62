"""What requests hold, checked. A fault is a `NaamkoshError` that says which item has it and how to mend it."""

import json
import re
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from ...ner.linking.records import checked_spans
from ...runtime.errors import NaamkoshError
from ...text.documents.block import Block
from ...text.documents.checks import check_word_lengths

Item = TypeVar("Item")
Record = dict[str, Any]

MAX_ITEMS = 10_000
"""Documents or names in one request, which holds up the others until it is done."""
MAX_TOP = 25
"""The most matches that a request may ask for one name, which bounds its time."""

_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")


class Document(NamedTuple):
    """A text, with its spans if they came with it, each as a record and as its start, end and label."""

    text: str
    id: Any = None
    spans: list[tuple[Record, tuple[int, int, str]]] | None = None

    def reply(self, spans: list[Record]) -> Record:
        return {"text": self.text, "spans": spans} | ({} if self.id is None else {"id": self.id})


class Query(NamedTuple):
    """A name to match."""

    name: str
    top: int = 1
    types: tuple[str, ...] = ()


def parse_json(content: bytes | str, what: str = "The body") -> Any:
    try:
        text = content.decode("utf-8-sig") if isinstance(content, bytes) else content
        value = _decode(text)
        if _SURROGATE.search(text):
            json.dumps(value, ensure_ascii=False).encode()
    except UnicodeDecodeError as error:
        raise NaamkoshError(f"{what} is not UTF-8 at byte {error.start + 1}. Send JSON in UTF-8.") from None
    except UnicodeEncodeError:
        raise NaamkoshError(f"{what} has half of a surrogate pair. Cut text only between characters.") from None
    except RecursionError:
        raise NaamkoshError(f"{what} is nested too deeply. Send an object, or a list of objects.") from None
    except ValueError as error:
        raise NaamkoshError(f"{what} is not JSON: {error}. /openapi.json shows what to send.") from None
    return value


def _refuse_constant(word: str) -> None:
    raise ValueError(f"{word} is no JSON value")


_decode = json.JSONDecoder(parse_constant=_refuse_constant).decode


def items_of(value: Any, read: Callable[[Any], Item]) -> list[Item]:
    """One item, or each of a list."""
    if not isinstance(value, list):
        return [read(value)]
    if len(value) > MAX_ITEMS:
        raise NaamkoshError(f"The list has {len(value):,} items, and the limit is {MAX_ITEMS:,}. Send it in parts.")
    items = []
    for number, each in enumerate(value, 1):
        try:
            items.append(read(each))
        except NaamkoshError as error:
            raise NaamkoshError(f"Item {number}: {error}") from None
    return items


def document(record: Any) -> Document:
    if not isinstance(record, dict) or not isinstance(text := record.get("text"), str):
        raise NaamkoshError('There is no string under "text". Send {"text": "…"}, or a list of such objects.')
    check_word_lengths(Block("", 0, None, 0, text), "text")
    return Document(text, record.get("id"))


def document_with_spans(record: Any) -> Document:
    plain, spans = document(record), record.get("spans") if isinstance(record, dict) else None
    if spans is None:
        return plain
    return plain._replace(spans=list(zip(*checked_spans(plain.text, spans), strict=True)))


def query(record: Any) -> Query:
    fields = {"query": record} if isinstance(record, str) else record if isinstance(record, dict) else {}
    name = fields.get("query", fields.get("name", fields.get("text")))
    if not isinstance(name, str):
        raise NaamkoshError('There is no string under "query". Send {"query": "…"}, or a list of such objects.')
    return Query(name, whole_number(fields, "top", 1), strings(fields, "type"))


def whole_number(fields: Record, field: str, default: int) -> int:
    """How many matches are wanted. No name has more than `MAX_TOP` that are worth giving."""
    if type(number := default if fields.get(field) is None else fields[field]) is not int or number < 1:
        raise NaamkoshError(f'"{field}" must be a whole number of 1 or more.')
    return min(number, MAX_TOP)


def strings(fields: Record, field: str) -> tuple[str, ...]:
    """A field that holds a string, or a list of them, or nothing."""
    given = fields.get(field) or []
    listed = given if isinstance(given, list) else [given]
    if not all(isinstance(each, str) for each in listed):
        raise NaamkoshError(f'"{field}" must be a string, or a list of strings.')
    return tuple(listed)
