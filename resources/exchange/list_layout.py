"""Where a list keeps its names and its types: which rows are a title or a header, and which column is which."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...runtime.errors import StrPath, display_name
from ...runtime.progress import note
from ...runtime.sheets import Sheet
from ...text.tokens import is_word, words
from ...text.types import NAME_TYPES, canonical_type

HEADER_WITHIN = 10
SAMPLE_ROWS = 1000
TYPE_SHAPE = re.compile(r"[A-Za-z][A-Za-z0-9_-]{0,30}(?: [A-Za-z]{1,15})?")

_NAME_HEADER = re.compile(r"(?:\w+[ _])?(?:names?|titles?)|seeds?|entity|entities|words?|text", re.IGNORECASE)
_TYPE_HEADER = re.compile(r"(?:\w+[ _])?(?:types?|labels?|tags?|class|category|kind)", re.IGNORECASE)
_TYPE_BY_HAND = re.compile(r"(.+?)[ ,;:]+([A-Za-z]+)")

Rows = list[tuple[int, list[str]]]


class Entry(NamedTuple):
    """A row's name, and its type as written or else nothing."""

    line: int
    name: str
    type: str


def entries_of(sheet: Sheet, path: StrPath) -> Iterator[Entry]:
    """The names in a sheet: one a row, or under headings that are their types."""
    rows = _with_types_apart(sheet.rows)
    filled = [(line, [cell for cell in cells if cell]) for line, cells in rows]
    if all(len(cells) == 1 for _, cells in filled) and any(_is_known_type(cells[0]) for _, cells in filled):
        yield from _under_headings(filled)
        return
    header, rows = _without_header(filled if all(len(cells) == 2 for _, cells in filled) else rows)
    if any(header) and all(_is_known_type(title) for title in header if title):
        columns = [(at, title) for at, title in enumerate(header) if title]
        yield from (Entry(line, cells[at], kind) for line, cells in rows for at, kind in columns if _cell(cells, at))
        return
    name_at, type_at = _columns(header, [cells for _, cells in rows[:SAMPLE_ROWS]])
    if type_at is not None and not header:
        rows = _without_title(rows, type_at, path)
    has_page_titles = _cell(header, name_at).lower() == "page_title"
    for line, cells in rows:
        name = _cell(cells, name_at)
        yield Entry(line, name.replace("_", " ") if has_page_titles else name, _cell(cells, type_at))


def _under_headings(rows: Rows) -> Iterator[Entry]:
    """One column, in which a type stands above its names."""
    kind = ""
    for line, (cell,) in rows:
        if _is_known_type(cell):
            kind = cell
        elif kind or not (_NAME_HEADER.fullmatch(cell) or _TYPE_HEADER.fullmatch(cell)):
            yield Entry(line, cell, kind)


def _without_header(rows: Rows) -> tuple[list[str], Rows]:
    """A header is known by its words. Whatever stands above it is a title, and a repeat of it is dropped."""
    for place, (_, cells) in reversed(list(enumerate(rows[:HEADER_WITHIN]))):
        titles, above = [cell for cell in cells if cell], [cell for _, row in rows[:place] for cell in row]
        names_a_column = any(_NAME_HEADER.fullmatch(title) or _TYPE_HEADER.fullmatch(title) for title in titles)
        known = sum(map(_is_known_type, titles))
        if (known == len(titles) or (names_a_column and not known)) and not any(map(_is_known_type, above)):
            return cells, [row for row in rows[place + 1 :] if row[1] != cells]
    return [], rows


def _with_types_apart(rows: Rows) -> Rows:
    """Lines typed by hand may have a space or a comma where the others have a tab."""

    def apart(cells: list[str]) -> list[str]:
        parts = _TYPE_BY_HAND.fullmatch(cells[0]) if not any(cells[1:]) else None
        is_type = parts and _is_known_type(parts[2]) and (parts[2].isupper() or not parts[1].isascii())
        return [parts[1], parts[2]] if parts and is_type else cells

    return [(line, apart(cells)) for line, cells in rows]


def _columns(header: list[str], sample: list[list[str]]) -> tuple[int, int | None]:
    """The columns of names and of types: those that the header names, or else those that look the part."""
    columns = [[_cell(cells, at) for cells in sample] for at in range(max(map(len, sample), default=0))]
    wordy = [at for at, cells in enumerate(columns) if sum(map(_has_word, cells)) > sum(map(bool, cells)) / 2]

    def type_likeness(at: int) -> tuple[int, int, int, int]:
        cells = columns[at]
        shaped = sum(bool(TYPE_SHAPE.fullmatch(cell)) for cell in cells)
        return sum(map(_is_known_type, cells)), shaped, -len(set(cells)), at

    name_at, type_at = _headed(header, _NAME_HEADER), _headed(header, _TYPE_HEADER)
    if type_at is None and len(wordy) > 1:
        type_at = max((at for at in wordy if at != name_at), key=type_likeness)
    return next((at for at in wordy if at != type_at), 0) if name_at is None else name_at, type_at


def _without_title(rows: Rows, type_at: int, path: StrPath) -> Rows:
    """Rows before the first with a type are a title, or a header in another language."""
    typed = (place for place, row in enumerate(rows[:HEADER_WITHIN]) if TYPE_SHAPE.fullmatch(_cell(row[1], type_at)))
    first = next(typed, 0)
    for line, cells in rows[:first]:
        note(
            f"{display_name(path)}, line {line}: '{' '.join(cells).strip()[:60]}' has no type, and is read as a title."
        )
    return rows[first:]


def _headed(header: list[str], pattern: re.Pattern[str]) -> int | None:
    return next((at for at, title in enumerate(header) if pattern.fullmatch(title)), None)


def _cell(cells: list[str], at: int | None) -> str:
    return cells[at] if at is not None and at < len(cells) else ""


def _has_word(cell: str) -> bool:
    return any(map(is_word, words(cell)))


def _is_known_type(cell: str) -> bool:
    return cell.isascii() and canonical_type(cell) in NAME_TYPES
