"""Documents that are records: the objects of JSON, and the rows of CSV and Parquet."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

from ...runtime.delimited import Layout, possible_tables, table_rows
from ...runtime.errors import StrPath, display_name, file_error
from .block import Block, DocumentId
from .settings import TextSettings

TEXT_FIELDS = ("text", "content", "body", "article", "maintext", "raw_content", "document", "paragraph", "sentence")
ID_FIELDS = ("id", "_id", "doc_id", "docid", "document_id", "article_id", "uid", "uuid", "url")
PROSE_WORDS = 3
"""A field that averages this many words could be the text."""
NUMBERED_LINE = re.compile(r"\d+\t[^\t]+")

Records = list[tuple[int, Any]]

_TITLE = re.compile(r"[A-Za-z_#][\w.#:/()-]*(?: [\w.#:/()-]+){0,2}|", re.ASCII)


def table_layout(opening: str, text_field: str | None) -> Layout | None:
    """The layout, if a text opens with a table's header and rows that fit it. Comments or a title may come first."""
    by_shape = None
    for layout, titles, rows, is_on_top, is_first, is_prose in possible_tables(opening):
        if len(titles) == 1:
            if is_on_top and titles[0] in ("text", text_field):
                return layout
            continue
        # The opening may end inside the last row.
        fits = sum(len(cells) == len(titles) for cells in rows) + (len(rows) > 1) >= len(rows) > 0
        is_header = all(map(_TITLE.fullmatch, titles)) and not (is_prose and titles[-1].endswith("."))
        names_the_text = is_header and not {title.lower() for title in titles}.isdisjoint(TEXT_FIELDS)
        if (names_the_text or text_field in titles) and (is_on_top or fits):
            return layout
        if is_header and is_first and fits and not is_prose and sum(map(bool, titles)) > 1:
            by_shape = by_shape or layout
    return by_shape


def table_records(
    pieces: Iterable[str], layout: Layout, path: StrPath, header: Sequence[str] = ()
) -> Iterator[Records]:
    """Each row as a record. Without `header`, the first row is it."""
    for rows in table_rows(pieces, layout, path):
        records: Records = []
        for number, cells in rows:
            if not header:
                header = [title.strip() for title in cells]
            elif [cell.strip() for cell in cells] == header:
                continue
            elif len(header) == 1:
                records.append((number, {header[0]: layout.delimiter.join(cells)}))
            elif any(map(str.strip, cells[len(header) :])):
                problem = f"{len(cells)} cells, where the header has {len(header)}. Put the text in quotation marks"
                raise file_error(path, f"{problem}, or give --input-format text.", line=number)
            else:
                records.append((number, dict(zip(header, chain(cells, [""] * len(header)), strict=False))))
        yield records


def record_blocks(
    groups: Iterable[Records], path: StrPath, settings: TextSettings, tell: Callable[[str], None], form: str
) -> Iterator[list[Block]]:
    """A block for each record. The fields are chosen from the first records, and `tell` is given the choice."""
    file, count, empty = display_name(path), 0, 0
    fields: tuple[str, str | None] | None = None
    for group in groups:
        records = [(number, inner) for number, record in group for inner in _opened(record, settings, path, number)]
        if records and not fields:
            fields = _choose_fields([record for _, record in records], settings, path)
            ids = f"ids from '{fields[1]}'" if fields[1] else "documents numbered from 1"
            tell(f"{form}, with the text in '{fields[0]}' and {ids}. --text-field and --id-field choose others.")
        blocks = []
        for number, record in records if fields else ():
            assert fields
            text = _as_text(record.get(fields[0]))
            if text is None or fields[0] not in record:
                problem = f"the field '{fields[0]}' holds no text here. Mend the record, or give --text-field."
                raise file_error(path, problem, line=number)
            given = (number, record) if settings.keeps_spans and record.get("spans") is not None else None
            blocks.append(Block(file, count, _as_id(record.get(fields[1] or "\0"), count + 1), 0, text, (), given))
            count, empty = count + 1, empty + (not text.strip() and not given)
        yield blocks
    if empty:
        tell(f"documents without text, left out: {empty:,}")


def _opened(record: Any, settings: TextSettings, path: StrPath, number: int) -> list[dict[str, Any]]:
    """The documents in a JSON value, with nested fields under dotted names. One object may hold all in a list."""
    match record:
        case str():
            return [{"text": record}]
        case list() if all(isinstance(item, str) for item in record):
            return [{"text": item} for item in record]
        case list() if all(isinstance(item, list) for item in record):
            return [document for item in record for document in _opened(item, settings, path, number)]
        case dict():
            flat = _flat(record)
            lists = [value for value in record.values() if value and _is_list_of(value, dict)]
            has_text = settings.text_field in flat or any(_last_name(field) in TEXT_FIELDS for field in flat)
            if len(lists) == 1 and not has_text and not _prose_fields([flat]):
                return list(map(_flat, lists[0]))
            return [flat]
    raise file_error(path, 'not a document. Give objects such as {"id": 1, "text": "…"}.', line=number)


def _flat(record: dict[str, Any]) -> dict[str, Any]:
    inner = {f"{a}.{b}": value for a, part in record.items() if isinstance(part, dict) for b, value in part.items()}
    return record | inner


def _choose_fields(records: list[dict[str, Any]], settings: TextSettings, path: StrPath) -> tuple[str, str | None]:
    fields = list(dict.fromkeys(field for record in records for field in record))
    for option, given in ("--text-field", settings.text_field), ("--id-field", settings.id_field):
        if given and given not in fields:
            raise file_error(path, f"there is no field '{given}'. Give {option} one of: {', '.join(fields)}.")
    worded = [field for field in fields if any(_has_letter(record.get(field)) for record in records)]
    text_field = settings.text_field or _first_named(worded, TEXT_FIELDS) or _first_named(fields, TEXT_FIELDS[:1])
    if not text_field:
        if len(prose := _prose_fields(records)) != 1:
            problem = "several fields could be the text" if prose else "no field seems to hold running text"
            ways = f"Give --text-field one of: {', '.join(prose or fields)}; or give --input-format text."
            raise file_error(path, f"{problem}. {ways}")
        text_field = prose[0]
    return text_field, settings.id_field or _first_named(fields, ID_FIELDS)


def _first_named(fields: list[str], names: Sequence[str]) -> str | None:
    return next((field for name in names for field in fields if _last_name(field) == name), None)


def _last_name(field: str) -> str:
    return field.rpartition(".")[2].lower()


def _prose_fields(records: list[dict[str, Any]]) -> list[str]:
    words: dict[str, int] = {}
    for record in records:
        for field, value in record.items():
            if isinstance(value, str) and _has_letter(value):
                words[field] = words.get(field, 0) + len(value[:1000].split())
    return [field for field, count in words.items() if count >= PROSE_WORDS * len(records)]


def _has_letter(value: object) -> bool:
    return any(map(str.isalpha, _as_text(value) or ""))


def _is_list_of(value: object, kind: type) -> bool:
    return isinstance(value, list) and all(isinstance(item, kind) for item in value)


def _as_text(value: Any) -> str | None:
    """A list of paragraphs counts as their text, a line each, and a null as no text."""
    if value is None or isinstance(value, str):
        return value or ""
    return "\n".join(value) if _is_list_of(value, str) else None


def _as_id(value: object, number: int) -> DocumentId:
    return number if value in (None, "") else value if isinstance(value, str | int) else str(value)
