"""JSON as a table: the rows may lie at any depth, and each takes the plain fields of the objects around it."""

import re
from collections.abc import Iterator
from typing import Any

KEY = "key"
"""The title of the column for the keys under which rows are grouped, as in `{"LOC": […], "PER": […]}`."""

_FIELD = re.compile(r"(?:^|[\W_])(?:names?|title|label|type|id|word|text|pattern)(?:$|[\W_])", re.IGNORECASE)
"""A key that shows an object's keys to be columns' titles, and not data."""
_TOKEN_TEXT = {"orth", "text", "lower", "norm"}

Row = dict[Any, Any]
"""Cells by their titles, or by their places where the row was a list."""


def rows_of(value: object, title: str = "name") -> Iterator[Row]:
    """The rows in a JSON value. `title` is that of the column for plain values."""
    match value:
        case {"results": {"bindings": list(rows)}} | {"type": "FeatureCollection", "features": list(rows)}:
            yield from rows_of(rows)
        case {"type": "Feature", "properties": properties}:
            yield from rows_of(properties)
        case {"pattern": [dict(), *_] as tokens}:
            yield _plain_fields(value) | {"pattern": _phrase_of(tokens)}
        case {"columns": list(titles), "data": list(rows)} if all(isinstance(row, list) for row in rows):
            yield from (dict(zip(map(str, titles), row, strict=False)) for row in rows)
        case dict():
            yield from _rows_of_object({key: _unwrapped(inner) for key, inner in value.items()})
        case list():
            for item in value:
                is_row = isinstance(item, list) and all(map(_is_plain, item))
                yield from [dict(enumerate(item))] if is_row else rows_of(item, title)
        case _ if value is not None:
            yield {title: value}


def as_pairs(row: Row) -> list[Row]:
    """The rows of a file that is one object. It may map names to their types, or codes to names."""
    is_mapping = len(row) > 1 and not any(_FIELD.search(str(key)) for key in row)
    return [{KEY: key, "value": value} for key, value in row.items()] if is_mapping else [row]


def _rows_of_object(fields: Row) -> Iterator[Row]:
    own = _plain_fields(fields)
    nested = {key: inner for key, inner in fields.items() if _has_list(inner)}
    if len(fields) > 1 and _are_records(list(fields.values())) and not any(map(_FIELD.search, fields)):
        own, nested = {}, fields
    # Beside a table, a list of plain values only describes it.
    nested = {key: inner for key, inner in nested.items() if not _is_column(inner)} or nested
    are_columns = all(map(_is_column, nested.values())) and len(set(map(len, nested.values()))) == 1
    if not nested:
        yield own
    elif are_columns and (len(nested) == 1 or any(map(_FIELD.search, nested))):
        yield from (own | dict(zip(nested, row, strict=True)) for row in zip(*nested.values(), strict=True))
    else:
        for key, inner in nested.items():
            group = {KEY: key} if len(nested) > 1 else {}
            yield from (own | group | row for row in rows_of(inner, "value"))


def _plain_fields(fields: Any, prefix: str = "") -> Row:
    """Those of the objects within it too, with titles such as `name:hi`."""
    plain: Row = {}
    for key, value in fields.items():
        if _is_plain(value := _unwrapped(value)):
            plain[prefix + key] = value
        elif isinstance(value, dict) and not _has_list(value):
            plain |= _plain_fields(value, f"{prefix}{key}:")
    return plain


def _unwrapped(value: Any) -> Any:
    """SPARQL and Wikidata wrap each value in an object, and pandas writes a list as an object with numbers for keys."""
    if not isinstance(value, dict) or not value:
        return value
    if "value" in value and _is_plain(value["value"]):
        return value["value"]
    return list(value.values()) if all(map(str.isdecimal, value)) else value


def _phrase_of(tokens: list[Any]) -> str:
    """The words of a token pattern of spaCy's, or nothing if it asks for more than fixed words."""
    tests = [list(token.items()) if isinstance(token, dict) else [] for token in tokens]
    words = [test[0][1] for test in tests if len(test) == 1 and test[0][0].lower() in _TOKEN_TEXT]
    return " ".join(words) if len(words) == len(tokens) and all(isinstance(word, str) for word in words) else ""


def _are_records(values: list[Any]) -> bool:
    return all(isinstance(value, dict) and value.keys() == values[0].keys() for value in values)


def _has_list(value: object) -> bool:
    """Whether a list with words in it lies within. One of numbers, such as a position, holds no rows."""
    if isinstance(value, dict):
        inner = list(map(_unwrapped, value.values()))
        return any(map(_has_list, inner)) or (len(inner) > 1 and _are_records(inner))
    return isinstance(value, list) and any(isinstance(item, str | dict) or _has_list(item) for item in value)


def _is_column(value: object) -> bool:
    return isinstance(value, list) and all(map(_is_plain, value))


def _is_plain(value: object) -> bool:
    return not isinstance(value, list | dict)
