"""Where a list keeps its names and its types: which rows are a title or a header, and which rows hold no name."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...runtime.delimited import HEADER_WITHIN
from ...runtime.errors import StrPath, display_name
from ...runtime.progress import note
from ...runtime.sheets import Sheet
from ...text.types import BUILT_IN, NAME_TYPES, canonical_type
from .geonames import geonames_in
from .list_cells import (
    LATIN,
    TYPE_SHAPE,
    could_be_name,
    is_id,
    is_known_type,
    is_name_title,
    is_name_type,
    is_type_title,
    script_of,
    script_of_column,
    type_meant,
    without_numbering,
)
from .list_columns import Column, ListSettings, choose_columns

SAMPLE_ROWS = 1000
"""The rows from which a table's layout is told."""
PLACE = next(kind for kind, facts in BUILT_IN.items() if facts.is_geographic)

_TYPE_BY_HAND = re.compile(r"(.*?[^ ,;:])[ ,;:]++([A-Za-z]++)")
_RDF_LITERAL = re.compile(r'"?(.*?)"?@[a-z]{2,3}(?:-\w+)*')
"""A name in SPARQL's own TSV, such as `"Goa"@en`."""

Rows = list[tuple[int, list[str]]]


class Entry(NamedTuple):
    """A row's name, and its type as written or else nothing."""

    line: int
    name: str
    type: str


def entries_of(sheet: Sheet, path: StrPath, settings: ListSettings) -> list[Entry]:
    """The names in a sheet: one a row, or under headings that are their types."""
    if not settings.column and (places := geonames_in(sheet.rows, settings, path)):
        note(f"{display_name(path)}: {places[1]}")
        return [Entry(line, name, settings.type or PLACE) for line, name in places[0]]
    if sheet.has_header and not _is_usual(sheet.rows[0][1][0]):
        entries = list(_in_columns(sheet.rows[0][1], sheet.rows[1:], path, settings))
    else:
        entries = list(_entries(_with_types_apart(sheet.rows), path, settings))
    names = without_numbering([entry.name for entry in entries])
    if any(name != entry.name for name, entry in zip(names, entries, strict=True)):
        note(f"{display_name(path)}: a numbered or bulleted list, whose marks are taken off the names.")
    return [Entry(line, name, type_meant(kind)) for name, (line, _, kind) in zip(names, entries, strict=True)]


def _entries(rows: Rows, path: StrPath, settings: ListSettings) -> Iterator[Entry]:
    filled = [(line, [cell for cell in cells if cell]) for line, cells in rows]
    if rows and all(len(cells) == 1 for _, cells in filled):
        opens_with_type = is_name_type(filled[0][1][0])
        if opens_with_type or any(_is_usual(cell) for _, (cell,) in filled):
            yield from _under_headings(filled, opens_with_type=opens_with_type)
            return
    is_pairs = all(len(cells) == 2 for _, cells in filled) and not (settings.column or settings.type_column)
    header, rows = without_header(filled if is_pairs else rows)
    if any(header) and all(is_name_type(title) for title in header if title) and not settings.column:
        titled = [(at, title) for at, title in enumerate(header) if title]
        yield from (Entry(line, cells[at], kind) for line, cells in rows for at, kind in titled if _cell(cells, at))
    elif rows:
        yield from _in_columns(header, rows, path, settings)


def _is_usual(cell: str) -> bool:
    """Whether the cell is an English word or a code for person, place or organisation."""
    return canonical_type(cell) in NAME_TYPES


def _under_headings(rows: Rows, *, opens_with_type: bool) -> Iterator[Entry]:
    """One column, in which a type stands above its names.

    A language's own word for a type may also be a name, so it is a heading only in a list that opens with a type.
    """
    kind = ""
    for line, (cell,) in rows:
        if is_name_type(cell) if opens_with_type else _is_usual(cell):
            kind = cell
        elif kind or not (is_name_title(cell) or is_type_title(cell)):
            yield Entry(line, cell, kind)


def _in_columns(header: list[str], rows: Rows, path: StrPath, settings: ListSettings) -> Iterator[Entry]:
    if header and all(title.startswith("?") for title in header):
        rows = [(line, list(map(_without_language_tag, cells))) for line, cells in rows]
    sample = [cells for _, cells in rows[:: max(len(rows) // SAMPLE_ROWS, 1)]]
    width = max(map(len, [header, *sample]))
    columns = [Column(at, _cell(header, at), [_cell(cells, at) for cells in sample]) for at in range(width)]
    names, types = choose_columns(columns, settings, path)
    others = [column for column in columns if column not in (names, types) and column.filled]
    if others:
        typed = f", types from column {types}" if types else ""
        note(f"{display_name(path)}: names from column {names}{typed}. --column and --type-column choose others.")
    if types and not header:
        rows = _without_title(rows, types.at, path)
    # Where a table lacks a name in the language, it has an empty cell, an id, or the English name.
    script = script_of_column(names.filled) if others and not types else LATIN
    may_lack_names = others or names.title == "pattern"  # A pattern of spaCy's need not be fixed words.
    left_out = 0
    for line, cells in rows:
        name = _cell(cells, names.at)
        name = name.replace("_", " ") if names.title.lower() == "page_title" else name
        # A name with a Latin abbreviation in it is still in its own script.
        is_foreign = script != LATIN and script_of(letter for letter in name if not letter.isascii()) != script
        is_missing = not name if types else not any(map(str.isalpha, name))
        if is_id(name) or is_foreign or (may_lack_names and is_missing):
            left_out += 1
        else:
            yield Entry(line, name, _cell(cells, types.at) if types else "")
    if left_out:
        note(f"{display_name(path)}: rows with an id, another script or nothing for a name, left out: {left_out:,}")


def _without_language_tag(cell: str) -> str:
    literal = _RDF_LITERAL.fullmatch(cell)
    return literal[1] if literal else cell


def without_header(rows: Rows) -> tuple[list[str], Rows]:
    """A header is known by its words or its shape. Whatever stands above it is a title, and a repeat is dropped."""
    width = max((sum(map(bool, cells)) for _, cells in rows[:HEADER_WITHIN]), default=0)
    top = list(enumerate(cells for _, cells in rows[:HEADER_WITHIN]))
    places = [
        place
        for place, cells in top
        if _names_columns(cells, rows[place + 1 : place + HEADER_WITHIN])
        and not any(is_known_type(cell) for _, above in top[:place] for cell in above)
    ]
    widest = [place for place, cells in top if sum(map(bool, cells)) == width][:1]
    # Below the first full row of a table, a cell such as 'Name Nagar' is data.
    places = [place for place in places if width < 3 or place <= widest[0]]
    if not places and width > 1 and _differs_from_rows(top[widest[0]][1], rows[widest[0] + 1 :][:SAMPLE_ROWS]):
        places = widest
    if not places:
        return [], rows
    header = rows[places[-1]][1]
    return header, [row for row in rows[places[-1] + 1 :] if row[1] != header]


def _names_columns(cells: list[str], below: Rows) -> bool:
    """Whether a row's cells say `name` or `type`, or are all types with names below them."""
    titles = [cell for cell in cells if cell]
    if all(map(is_name_type, titles)):
        return not any(is_name_type(cell) for _, row in below[:1] for cell in row)
    return any(is_name_title(t) or is_type_title(t) for t in titles) and not any(map(is_known_type, titles))


def _differs_from_rows(cells: list[str], below: Rows) -> bool:
    """Whether a row has a word where all the rows below have an id or a number, or Latin where they have none."""
    if any(map(is_known_type, cells)) or not all(any(map(str.isalpha, cell)) for cell in cells if cell):
        return False
    for at, title in enumerate(cells):
        column = [cell for _, row in below if (cell := _cell(row, at))]
        if column and title and not is_id(title) and not any(map(str.isdecimal, title)):
            has_no_words = all(is_id(cell) or not any(map(str.isalpha, cell)) for cell in column)
            is_other_script = title.isascii() and not any(cell.isascii() and could_be_name(cell) for cell in column)
            if has_no_words or (is_other_script and script_of(column) != LATIN):
                return True
    return False


def _with_types_apart(rows: Rows) -> Rows:
    """Lines typed by hand may have a space or a comma where the others have a tab."""

    def apart(cells: list[str]) -> list[str]:
        parts = _TYPE_BY_HAND.fullmatch(cells[0]) if not any(cells[1:]) else None
        is_type = parts and _is_usual(parts[2]) and (parts[2].isupper() or not parts[1].isascii())
        return [parts[1], parts[2]] if parts and is_type else cells

    return [(line, apart(cells)) for line, cells in rows]


def _without_title(rows: Rows, type_at: int, path: StrPath) -> Rows:
    """Rows before the first with a type are a title, or a header in another language."""
    types = [type_meant(_cell(cells, type_at)) for _, cells in rows[:HEADER_WITHIN]]
    first = next((place for place, kind in enumerate(types) if TYPE_SHAPE.fullmatch(kind)), 0)
    for line, cells in rows[:first]:
        shown = " ".join(cells).strip()[:60]
        note(f"{display_name(path)}, line {line}: '{shown}' has no type, and is read as a title.")
    return rows[first:]


def _cell(cells: list[str], at: int) -> str:
    return cells[at] if at < len(cells) else ""
